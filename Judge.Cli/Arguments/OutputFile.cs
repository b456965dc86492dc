using Judge.Core;
using Judge.Data.Storage;

namespace Judge.Cli.Arguments;

/// <summary>A file that a command is asked to write.</summary>
internal static class OutputFile
{
    /// <summary>
    /// Refuses, before any work is done, a path that cannot be written or that has another extension. The second rule
    /// keeps a misplaced argument from overwriting a source.
    /// </summary>
    public static void Require(string path, string option, params string[] extensions)
    {
        var cause =
            !extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
                ? $"does not end in {extensions[0]}"
            : Directory.Exists(path) ? "is a folder"
            : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "is in a folder that does not exist"
            : null;
        if (cause is not null)
        {
            throw new BadInputException($"{option} names the file to write, and '{path}' {cause}.");
        }
    }

    /// <summary>The file appears whole or not at all.</summary>
    public static async Task WriteWholeAsync(string path, Func<FileStream, Task> write)
    {
        var partial = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, $".{Guid.NewGuid():N}.part");
        try
        {
            using var unfinished = new ScratchFile(partial);
            await using (var file = File.Create(partial))
            {
                await write(file);
            }

            File.Move(partial, path, overwrite: true);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new BadInputException($"Cannot write {path}: you may not write in its folder.", error);
        }
    }

    /// <summary>A path that the user may not write to is their mistake, and no fault of the judge.</summary>
    public static void Write(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"Cannot write {path}: {error.Message}", error);
        }
    }
}
