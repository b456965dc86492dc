using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <summary>Builds the message that is shown for a jury program's run.</summary>
internal static class JuryMessage
{
    public const int LongestMessage = 2000;

    /// <summary>
    /// Joins the parts that are not empty, one to a line, and cuts the text to a length that suits a page.
    /// </summary>
    public static string Join(params IEnumerable<string?> parts)
    {
        var text = RunResults.Printable(
            string.Join('\n', parts.Select(part => part?.Trim()).Where(part => !string.IsNullOrEmpty(part)))
        );
        return text.Length > LongestMessage ? string.Concat(text.EnumerateRunes().Take(LongestMessage)) + "…" : text;
    }
}
