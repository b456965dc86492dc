using System.Text;
using System.Text.Unicode;

namespace Judge.Core.Text;

/// <summary>Turns a text file, as people save it, into a string with LF line ends and no byte-order mark.</summary>
public static class TextFile
{
    /// <param name="what">The file's name for error messages.</param>
    public static string Decode(byte[] bytes, string what)
    {
        var encoding = MarkedEncoding(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePage.Guess(bytes));
        var text = encoding.GetString(bytes);
        return LooksBinary(text)
            ? throw new BadInputException(
                $"{what} is a binary file, not text. "
                    + "Send the text itself, not a compiled program, an archive or a word-processor document."
            )
            : Normalise(text);
    }

    /// <summary>Drops a byte-order mark and DOS's end-of-file mark, and turns CRLF and CR into LF.</summary>
    public static string Normalise(string text) =>
        text.TrimStart('\uFEFF').TrimEnd('\x1A').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    public static bool LooksBinary(string text) =>
        text.Contains('\0', StringComparison.Ordinal)
        || (HasControls(text) && text.Count(c => c < ' ' && !char.IsWhiteSpace(c)) > 2 + (text.Length / 20));

    /// <summary>
    /// The Unicode encoding that a file's first bytes show, by a byte-order mark or by UTF-16's zero bytes.
    /// </summary>
    public static Encoding? MarkedEncoding(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [> 0 and < 0x80, 0, > 0 and < 0x80, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0 and < 0x80, 0, > 0 and < 0x80, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>Far quicker than counting them, and most texts have none.</summary>
    private static bool HasControls(ReadOnlySpan<char> text) =>
        text.ContainsAnyInRange('\0', '\b') || text.ContainsAnyInRange('\x0E', '\x1F');
}
