namespace Judge.Checkers.Standard;

/// <summary>
/// Requires the same tokens on each line, however they are spaced within it. Blank lines count, except at the end.
/// </summary>
public sealed class LineComparison : Checker
{
    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        var (own, jury) = (output.Cursor, answer.Cursor);
        while (true)
        {
            own.SkipSameWith(jury);
            var (ownEnds, juryEnds) = (EndsLine(own), EndsLine(jury));
            if (own.Peek() == '\n' && jury.Peek() == '\n')
            {
                own.Advance();
                jury.Advance();
            }
            else if (ownEnds || juryEnds)
            {
                var line = own.Line;
                return output.AtEnd && answer.AtEnd
                    ? CheckResult.Accepted
                    : throw Wrong(
                        $"Line {line} has {(ownEnds ? "fewer" : "more")} words than the answer's. "
                            + "Line breaks count here."
                    );
            }
            else if (!TakeSameToken(own, jury))
            {
                throw Wrong($"Line {own.Line}: expected {jury.QuoteTokenHere()}, found {own.QuoteTokenHere()}.");
            }
        }
    }

    private static bool EndsLine(ByteCursor cursor)
    {
        while (cursor.Peek() is not ('\n' or ByteCursor.End) && ByteCursor.IsSpace(cursor.Peek()))
        {
            cursor.Advance();
        }

        return ByteCursor.EndsToken(cursor.Peek());
    }

    private static bool TakeSameToken(ByteCursor own, ByteCursor jury)
    {
        while (own.Peek() == jury.Peek() && !ByteCursor.EndsToken(own.Peek()))
        {
            own.Advance();
            jury.Advance();
        }

        return ByteCursor.EndsToken(own.Peek()) && ByteCursor.EndsToken(jury.Peek());
    }
}
