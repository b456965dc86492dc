namespace Judge.Core.Text;

/// <summary>Cuts text without splitting a surrogate pair, since half of one cannot be stored or sent.</summary>
public static class Shortening
{
    /// <summary>The text's start, of at most this length.</summary>
    public static string Head(this string text, int length) =>
        text.Length <= length ? text : text[..(SplitsPair(text, length) ? length - 1 : length)];

    /// <summary>The text's end, of at most this length.</summary>
    public static string Tail(this string text, int length) =>
        text.Length <= length ? text : text[^(SplitsPair(text, text.Length - length) ? length - 1 : length)..];

    private static bool SplitsPair(string text, int at) => at > 0 && char.IsSurrogatePair(text, at - 1);
}
