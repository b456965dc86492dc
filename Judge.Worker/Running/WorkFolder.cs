using Judge.Core;
using Judge.Roslyn;
using Judge.Worker.Concurrency;
using Judge.Worker.Languages;

namespace Judge.Worker.Running;

/// <summary>
/// A new folder on the host for one compilation, deleted with this object. No sandboxed process can write to it.
/// </summary>
internal sealed class WorkFolder : IDisposable
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
    private const UnixFileMode Readable =
        OwnerOnly
        | UnixFileMode.GroupRead
        | UnixFileMode.GroupExecute
        | UnixFileMode.OtherRead
        | UnixFileMode.OtherExecute;

    private readonly string outer;

    /// <summary>
    /// Creates two nested folders. The outer one keeps the host's other users out. The inner one is mounted directly
    /// into the sandbox, and is readable by the user that runs there.
    /// </summary>
    public WorkFolder(
        string parent,
        IEnumerable<(string Name, string Text)> files,
        IEnumerable<SourceFile>? copies = null
    )
    {
        outer = System.IO.Path.GetFullPath(System.IO.Path.Join(parent, $"program-{Guid.NewGuid():N}"));
        Path = System.IO.Path.Join(outer, "files");
        try
        {
            File.SetUnixFileMode(Directory.CreateDirectory(outer).FullName, OwnerOnly);
            File.SetUnixFileMode(Directory.CreateDirectory(Path).FullName, Readable);
            Files =
            [
                .. (copies ?? []).Select(file => Place(file.Name, path => File.Copy(file.Path, path, overwrite: true))),
                // WriteAllText would throw on half of a surrogate pair. GetBytes replaces it instead.
                .. files.Select(file =>
                    Place(file.Name, path => File.WriteAllBytes(path, System.Text.Encoding.UTF8.GetBytes(file.Text)))
                ),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Dispose();
            throw new JudgeFaultException($"Cannot write to {parent}: {error.Message}", error);
        }
    }

    public string Path { get; }

    public IReadOnlyList<(string Host, string Name)> Files { get; }

    /// <summary>Writes a warm compiler's results into the folder.</summary>
    /// <returns>False when one of them cannot be written under its name.</returns>
    public bool TryAdd(IEnumerable<NamedBytes> results)
    {
        try
        {
            foreach (var result in results)
            {
                Place(result.Name, path => File.WriteAllBytes(path, result.Bytes));
            }

            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    /// <summary>Hands the folder over to a program, which deletes it when it is disposed of.</summary>
    public CompiledProgram ToProgram(Toolchain toolchain, string entry)
    {
        // A cached program lives long, so it keeps only the path, and not this object with its list of files.
        var owned = outer;
        return new CompiledProgram(toolchain, Path, entry, new Lease(() => Delete(owned)));
    }

    public void Dispose() => Delete(outer);

    private static void Delete(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private (string Host, string Name) Place(string name, Action<string> write)
    {
        var path = System.IO.Path.GetFullPath(System.IO.Path.Join(Path, name));
        if (!path.StartsWith(Path + "/", StringComparison.Ordinal))
        {
            throw new IOException($"'{name}' lies outside the program's folder.");
        }

        for (
            var folder = Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
            folder.FullName != Path;
            folder = folder.Parent!
        )
        {
            folder.UnixFileMode = Readable;
        }

        write(path);
        File.SetUnixFileMode(path, Readable);
        return (path, name);
    }
}
