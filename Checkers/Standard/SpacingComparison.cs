namespace Judge.Checkers.Standard;

/// <summary>
/// Requires the same whitespace before, between and after the tokens, and ignores the tokens themselves. It runs after
/// another comparison has checked those.
/// </summary>
public sealed class SpacingComparison : Checker
{
    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        var (own, jury) = (output.Cursor, answer.Cursor);
        while (own.Peek() != ByteCursor.End || jury.Peek() != ByteCursor.End)
        {
            own.SkipSameWith(jury);
            while (ByteCursor.IsSpace(own.Peek()) && own.Peek() == jury.Peek())
            {
                own.Advance();
                jury.Advance();
            }

            if (ByteCursor.IsSpace(own.Peek()) || ByteCursor.IsSpace(jury.Peek()))
            {
                throw Wrong(
                    $"Line {own.Line}: the spacing differs from the answer's. Every space and line break counts here."
                );
            }

            SkipToken(own);
            SkipToken(jury);
        }

        return CheckResult.Accepted;
    }

    private static void SkipToken(ByteCursor cursor)
    {
        while (!ByteCursor.EndsToken(cursor.Peek()))
        {
            cursor.Advance();
        }
    }
}
