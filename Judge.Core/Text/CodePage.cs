using System.Text;
using System.Text.RegularExpressions;
using UtfUnknown;

namespace Judge.Core.Text;

/// <summary>
/// Guesses the legacy encoding of text that is not Unicode. The statistical detector needs a few sentences, but source
/// code often has only a word or two outside ASCII. For so little text, the byte ranges are the better guide.
/// </summary>
internal static partial class CodePage
{
    private const int Western = 1252,
        Cyrillic = 1251,
        Chinese = 936;
    private const int EnoughForStatistics = 60;

    static CodePage() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Guess(byte[] bytes)
    {
        // Latin-1 maps each byte to one character. Only the words outside ASCII are kept, because the code between them
        // would dilute the statistics.
        var words = string.Join(
            ' ',
            Encoding.Latin1.GetString(bytes).Split([' ', '\t', '\r', '\n']).Where(word => !Ascii.IsValid(word))
        );
        var detected = CharsetDetector.DetectFromBytes(Encoding.Latin1.GetBytes(words)).Detected?.Encoding;
        var byShape = ByShape(words) is { } page ? Encoding.GetEncoding(page) : null;
        return (words.Count(c => !char.IsAscii(c)) < EnoughForStatistics ? byShape ?? detected : detected ?? byShape)
            ?? Encoding.GetEncoding(Western);
    }

    private static int? ByShape(string words)
    {
        var runs = NotAscii().Matches(words).Select(run => run.Value).ToList();
        return runs.TrueForAll(EverydayChinese().IsMatch) ? Chinese
            : runs.TrueForAll(CyrillicWord().IsMatch) && runs.Exists(run => run.Length > 2) ? Cyrillic
            : runs.TrueForAll(AccentsOrQuotes().IsMatch) ? Western
            : null;
    }

    [GeneratedRegex(@"[\x80-\xFF]+")]
    private static partial Regex NotAscii();

    // Matches byte pairs from the rows of GB 2312 that hold punctuation and the common characters. Lower-case Cyrillic
    // letters have higher bytes, so they do not match.
    [GeneratedRegex(@"^([\xA1\xA3\xB0-\xD7][\xA1-\xFE])+$")]
    private static partial Regex EverydayChinese();

    // Matches Windows-1251's Russian alphabet, the extra letters of related languages, and its dashes and quotes.
    [GeneratedRegex(
        @"^[\xC0-\xFF\x80\x8A\x8C\x8E-\x97\x9A\x9C\x9E\x9F\xA1-\xA5\xA8\xAA\xAB\xAF\xB2-\xB4\xB8-\xBC\xBF]+$"
    )]
    private static partial Regex CyrillicWord();

    [GeneratedRegex(@"^[\x91-\x97\xA0-\xFF]{1,2}$")]
    private static partial Regex AccentsOrQuotes();
}
