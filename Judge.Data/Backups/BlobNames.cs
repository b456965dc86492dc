using System.Text.RegularExpressions;

namespace Judge.Data.Backups;

/// <summary>
/// Finds all that looks like a blob's hash in a text of any format. False matches, such as a token's hash or a number
/// in a source, are harmless: they name no file.
/// </summary>
internal static partial class BlobNames
{
    public static IEnumerable<string> In(string text) =>
        text.Length < 64 ? [] : Hash().Matches(text).Select(match => match.Value);

    [GeneratedRegex("(?<![0-9a-f])[0-9a-f]{64}(?![0-9a-f])")]
    private static partial Regex Hash();
}
