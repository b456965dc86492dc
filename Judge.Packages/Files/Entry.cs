using System.Text;
using Judge.Core;
using Judge.Core.Text;

namespace Judge.Packages.Files;

/// <summary>A file or a symbolic link, as a folder or an archive lists it.</summary>
/// <param name="Path">Relative, with forward slashes, and free of "." and "..".</param>
/// <param name="Link">Where a link points; null for a file.</param>
internal sealed record Entry(string Path, long Size, Func<Stream> Open, string? Link = null)
{
    /// <summary>Whether a Unix file mode is that of a symbolic link.</summary>
    public static bool IsLinkMode(int mode) => (mode & 0xF000) == 0xA000;

    public static List<Entry> OfTexts(IEnumerable<(string Name, string Text)> files) =>
        [
            .. from file in files
            let bytes = Encoding.UTF8.GetBytes(file.Text)
            select new Entry(file.Name, bytes.Length, () => new MemoryStream(bytes)),
        ];

    public static BadInputException Encrypted(string archive) =>
        new($"{archive} is protected by a password. Make it again without one.");

    /// <summary>Cleans a path that came with an upload, and refuses one that leaves it.</summary>
    public static string CleanPath(string given, UploadLimits limits)
    {
        if (given.Length > limits.PathLength)
        {
            throw new BadInputException($"The path '{given.Head(80)}…' has more than {limits.PathLength} characters.");
        }

        var parts = given.Split('/', '\\');
        return
            parts.Contains("..")
            || parts is ["", _, ..] or [[_, ':'], _, ..]
            || given.Contains('\0', StringComparison.Ordinal)
            ? throw new BadInputException(
                $"The path '{given}' leaves the archive. Make the archive again from inside the folder with the tests."
            )
            : string.Join('/', parts.Where(part => part is not ("" or ".")));
    }
}
