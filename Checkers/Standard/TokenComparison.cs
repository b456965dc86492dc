namespace Judge.Checkers.Standard;

/// <summary>Requires the same tokens in the same order, however they are spaced.</summary>
public sealed class TokenComparison(bool ignoreCase = false) : Checker
{
    // Vector comparisons first skip identical bytes, and then text that differs only in spacing. Bytes are compared one
    // at a time only where both of those stop.
    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        var (own, jury) = (output.Cursor, answer.Cursor);
        var insideToken = false;
        while (true)
        {
            var ahead = own.Ahead();
            if (ahead.CommonPrefixLength(jury.Ahead()) is > 0 and var same)
            {
                insideToken = !ByteCursor.IsSpace(ahead[same - 1]);
                own.Advance(same);
                jury.Advance(same);
                continue;
            }

            if (SqueezedText.SkipAgreement(own, jury, ignoreCase, ref insideToken))
            {
                continue;
            }

            if (!insideToken || (ByteCursor.EndsToken(own.Peek()) && ByteCursor.EndsToken(jury.Peek())))
            {
                own.SkipSpace();
                jury.SkipSpace();
                insideToken = false;
            }

            if (Fold(own.Peek()) != Fold(jury.Peek()))
            {
                throw Difference(output, answer, insideToken);
            }

            if (own.Peek() == ByteCursor.End)
            {
                return CheckResult.Accepted;
            }

            own.Advance();
            jury.Advance();
            insideToken = true;
        }
    }

    private static CheckFailedException Difference(TokenReader output, TokenReader answer, bool insideToken)
    {
        var expected = insideToken || !answer.AtEnd ? answer.Cursor.QuoteTokenHere() : "nothing more";
        return insideToken || !output.AtEnd
            ? Wrong($"Line {output.Cursor.Line}: expected {expected}, found {output.Cursor.QuoteTokenHere()}.")
            : output.Unexpected([], expected);
    }

    private int Fold(int value) => ignoreCase ? ByteCursor.ToLower(value) : value;
}
