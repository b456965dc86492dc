using Judge.Core;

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
