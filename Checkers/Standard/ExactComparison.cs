namespace Judge.Checkers.Standard;

/// <summary>The same lines, spacing included. Only what no one can see is forgiven: space at the end of a line or of the file.</summary>
public sealed class ExactComparison : Checker
{
    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        var (own, jury) = (output.Cursor, answer.Cursor);
        while (true)
        {
            while (own.Ahead().CommonPrefixLength(jury.Ahead()) is > 0 and var same)
            {
                own.Advance(same);
                jury.Advance(same);
            }

            var spacingDiffers = ByteCursor.IsSpace(own.Peek()) || ByteCursor.IsSpace(jury.Peek());
            var (ownNext, juryNext) = (SkipBlanks(own), SkipBlanks(jury));
            if (ownNext == '\n' && juryNext == '\n')
            {
                continue;
            }

            var line = own.Line;
            return (output.AtEnd, answer.AtEnd) switch
            {
                (true, true) => CheckResult.Accepted,
                (true, false) => throw output.Unexpected([], jury.QuoteTokenHere()),
                (false, true) => throw Wrong($"Line {own.Line}: expected nothing more, found {own.QuoteTokenHere()}."),
                _ when spacingDiffers => throw Wrong($"Line {line} differs from the answer at or before {own.QuoteTokenHere()}. Spaces and line breaks count here."),
                _ => throw Wrong($"Line {line}: expected {jury.QuoteTokenHere()}, found {own.QuoteTokenHere()}."),
            };
        }
    }

    private static int SkipBlanks(ByteCursor cursor)
    {
        while (cursor.Peek() is ' ' or '\t' or '\r')
        {
            cursor.Advance();
        }

        return cursor.Peek();
    }
}
