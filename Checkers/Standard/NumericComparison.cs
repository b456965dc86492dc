using System.Buffers;
using System.Globalization;
using System.Text;

namespace Judge.Checkers.Standard;

/// <summary>Numbers may differ from the answer by either tolerance, bounds included. Other tokens must match.</summary>
public sealed class NumericComparison(double absoluteTolerance, double relativeTolerance, bool ignoreCase = false)
    : Checker
{
    private static readonly SearchValues<byte> NumberBytes = SearchValues.Create("0123456789+-.eE"u8);

    /// <summary>Whether both tokens are numbers, and the first is within the tolerance of the second.</summary>
    public bool AreClose(ReadOnlySpan<byte> found, ReadOnlySpan<byte> expected) =>
        TryParse(found, out var own) && TryParse(expected, out var jury) && IsClose(own, jury, found, expected);

    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        // Only numbers that are written differently are parsed.
        for (output.Cursor.SkipSameWith(answer.Cursor); !answer.AtEnd; output.Cursor.SkipSameWith(answer.Cursor))
        {
            var expected = answer.Next();
            var found = output.Next();
            if (!answer.TokenContinues && !found.SequenceEqual(expected) && TryParse(expected, out var jury))
            {
                if (output.TokenContinues || !TryParse(found, out var own) || !IsClose(own, jury, found, expected))
                {
                    throw output.Unexpected(found, $"a number within the tolerance of {ByteCursor.Quote(expected)}");
                }

                continue;
            }

            RequireSameWord(output, answer, found, expected);
        }

        output.ReadEnd();
        return CheckResult.Accepted;
    }

    // The set of allowed bytes rejects nan, inf and hexadecimal floats. The test for a finite value rejects 1e999.
    private static bool TryParse(ReadOnlySpan<byte> token, out double value)
    {
        value = 0;
        return !token.ContainsAnyExcept(NumberBytes)
            && double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    private void RequireSameWord(
        TokenReader output,
        TokenReader answer,
        ReadOnlySpan<byte> found,
        ReadOnlySpan<byte> expected
    )
    {
        while (output.TokenContinues == answer.TokenContinues && IsSameText(found, expected))
        {
            if (!answer.TokenContinues)
            {
                return;
            }

            expected = answer.Next();
            found = output.Next();
        }

        throw output.Unexpected(found, ByteCursor.Quote(expected));
    }

    private bool IsSameText(ReadOnlySpan<byte> found, ReadOnlySpan<byte> expected)
    {
        if (!ignoreCase || found.Length != expected.Length)
        {
            return found.SequenceEqual(expected);
        }

        for (var i = 0; i < found.Length; i++)
        {
            if (ByteCursor.ToLower(found[i]) != ByteCursor.ToLower(expected[i]))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsClose(double own, double jury, ReadOnlySpan<byte> ownText, ReadOnlySpan<byte> juryText)
    {
        var allowed = Math.Max(absoluteTolerance, relativeTolerance * Math.Abs(jury));
        var excess = Math.Abs(own - jury) - allowed;
        var roundingError = (1e-15 * (Math.Abs(own) + Math.Abs(jury) + allowed)) + 1e-300;
        if (Math.Abs(excess) > roundingError)
        {
            return excess <= 0;
        }

        // The difference is too close to the tolerance for doubles to decide: in binary, 1.1 - 1.0 is more than 0.1. So
        // the decimal digits are compared exactly.
        return ownText.SequenceEqual(juryText)
            || IsExactlyClose(
                ExactNumber.Parse(Encoding.ASCII.GetString(ownText)),
                ExactNumber.Parse(Encoding.ASCII.GetString(juryText))
            );
    }

    private bool IsExactlyClose(ExactNumber own, ExactNumber jury) =>
        own.IsWithin(ExactNumber.From(absoluteTolerance), jury)
        || own.IsWithin(ExactNumber.From(relativeTolerance).Times(jury), jury);
}
