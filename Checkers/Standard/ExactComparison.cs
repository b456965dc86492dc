namespace Judge.Checkers.Standard;

/// <summary>
/// Requires the same lines, including their spacing. Only whitespace at the end of a line or of the file is ignored.
/// </summary>
public sealed class ExactComparison : Checker
{
    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        var (own, jury) = (output.Cursor, answer.Cursor);
        while (true)
        {
            var insideToken = false;
            while (own.Ahead().CommonPrefixLength(jury.Ahead()) is > 0 and var same)
            {
                insideToken = !ByteCursor.IsSpace(own.Ahead()[same - 1]);
                own.Advance(same);
                jury.Advance(same);
            }

            if (insideToken && !(ByteCursor.EndsToken(own.Peek()) && ByteCursor.EndsToken(jury.Peek())))
            {
                throw DifferentTokens(own, jury);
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
                _ when spacingDiffers => throw Wrong(
                    $"Line {line} differs from the answer at or before {own.QuoteTokenHere()}. "
                        + "Spaces and line breaks count here."
                ),
                _ => throw DifferentTokens(own, jury),
            };
        }
    }

    private static CheckFailedException DifferentTokens(ByteCursor own, ByteCursor jury) =>
        Wrong($"Line {own.Line}: expected {jury.QuoteTokenHere()}, found {own.QuoteTokenHere()}.");

    private static int SkipBlanks(ByteCursor cursor)
    {
        while (cursor.Peek() is ' ' or '\t' or '\r')
        {
            cursor.Advance();
        }

        return cursor.Peek();
    }
}
