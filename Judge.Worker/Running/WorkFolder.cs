using Judge.Core;

namespace Judge.Worker.Running;

/// <summary>A new folder on the host for one compilation, deleted with this object. No sandboxed process can write to it.</summary>
internal sealed class WorkFolder : IDisposable
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
    private const UnixFileMode Readable = OwnerOnly | UnixFileMode.GroupRead | UnixFileMode.GroupExecute | UnixFileMode.OtherRead | UnixFileMode.OtherExecute;

    private readonly string outer;

    /// <summary>The outer folder keeps the host's other users out. The inner one, mounted directly, is open to a run's user.</summary>
    public WorkFolder(string parent, IEnumerable<(string Name, string Text)> files)
    {
        outer = System.IO.Path.Join(parent, $"program-{Guid.NewGuid():N}");
        Path = System.IO.Path.Join(outer, "files");
        try
        {
            File.SetUnixFileMode(Directory.CreateDirectory(outer).FullName, OwnerOnly);
            File.SetUnixFileMode(Directory.CreateDirectory(Path).FullName, Readable);
            Files = [.. files.Select(Write)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Dispose();
            throw new JudgeFaultException($"Cannot write to {parent}: {error.Message}", error);
        }
    }

    public string Path { get; }

    public IReadOnlyList<string> Files { get; }

    public void Dispose()
    {
        if (Directory.Exists(outer))
        {
            Directory.Delete(outer, recursive: true);
        }
    }

    private string Write((string Name, string Text) file)
    {
        var path = System.IO.Path.Join(Path, file.Name);

        // GetBytes replaces half a surrogate pair, on which WriteAllText would throw.
        File.WriteAllBytes(path, System.Text.Encoding.UTF8.GetBytes(file.Text));
        File.SetUnixFileMode(path, Readable);
        return path;
    }
}
