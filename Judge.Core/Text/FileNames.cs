using System.Text.RegularExpressions;

namespace Judge.Core.Text;

/// <summary>
/// Turns any texts into names for one folder that Windows, macOS and Linux all accept and keep apart.
/// </summary>
public sealed partial class FileNames
{
    /// <summary>Even in Chinese, that is well below the 255 bytes that a name may have.</summary>
    private const int Longest = 60;

    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Keeps letters, digits and a few harmless signs. The result is never empty, "." or "..".</summary>
    public static string Safe(string text)
    {
        var name = Unsafe().Replace(text, "_").Head(Longest).Trim(' ', '.');
        return name.Length == 0 || name[0] == '-' || Device().IsMatch(name) ? $"_{name}" : name;
    }

    /// <summary>A safe name that differs from all earlier ones, in more than the case of its letters.</summary>
    /// <param name="ending">A safe text to put after it, such as an extension.</param>
    public string Take(string text, string ending = "")
    {
        var stem = Safe(text);
        var name = stem + ending;
        for (var copy = 2; !taken.Add(name); copy++)
        {
            name = $"{stem} {copy}{ending}";
        }

        return name;
    }

    [GeneratedRegex(@"[^\p{L}\p{M}\p{Nd} ._()-]")]
    private static partial Regex Unsafe();

    // Windows takes these for devices, even with an extension.
    [GeneratedRegex(@"^(CON|PRN|AUX|NUL|COM\d|LPT\d) *(\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Device();
}
