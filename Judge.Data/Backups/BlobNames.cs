using System.Text.RegularExpressions;

namespace Judge.Data.Backups;

/// <summary>
/// Finds the blobs that a text may name, whatever its format. It errs on the safe side: a token's hash, or a number in
/// a source, is found too, and names no file.
/// </summary>
public static partial class BlobNames
{
    public static IEnumerable<string> In(string text) =>
        text.Length < 64 ? [] : Hash().Matches(text).Select(match => match.Value);

    [GeneratedRegex("(?<![0-9a-f])[0-9a-f]{64}(?![0-9a-f])")]
    private static partial Regex Hash();
}
