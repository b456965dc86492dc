namespace Judge.Checkers;

/// <summary>
/// Checks an average of integers that is rounded to two decimals. Only the nearest hundredth passes, or either
/// neighbour of an exact half. A tolerance cannot express that, so the exact average is recovered from the jury's
/// answer and compared in integers.
/// </summary>
internal static class RoundedAverage
{
    /// <summary>
    /// Up to this count, different sums round to different hundredths, so the sum can be recovered from the jury's
    /// answer.
    /// </summary>
    private const int MostValues = 100;

    /// <summary>Far above any answer, and low enough that no product overflows.</summary>
    private const long LargestWholePart = 1_000_000_000_000;

    /// <param name="input">The test's input, which starts with the number of values that are averaged.</param>
    public static CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        var count = input.ReadInt("N", 1, MostValues);
        var jury = ReadHundredths(answer);
        var sum = ((jury * count) + 50) / 100;
        if (!IsNearest(jury, sum, count))
        {
            throw answer.Failure($"No average of {count} integers rounds to {Show(jury)}.");
        }

        var printed = ReadHundredths(output);
        output.ReadEnd();
        if (!IsNearest(printed, sum, count))
        {
            var right = new[] { jury - 1, jury, jury + 1 }
                .Where(hundredths => IsNearest(hundredths, sum, count))
                .Select(Show);
            throw Checker.Wrong(
                $"The best average is {sum}/{count}, which rounds to {string.Join(" or ", right)}, not {Show(printed)}."
            );
        }

        return CheckResult.Accepted;
    }

    /// <summary>|hundredths / 100 - sum / count| ≤ 1 / 200, multiplied out.</summary>
    private static bool IsNearest(long hundredths, long sum, int count) =>
        2 * Math.Abs((hundredths * count) - (100 * sum)) <= count;

    /// <summary>
    /// Reads a number as hundredths. Only its value matters: 32.5, 32.50 and 32.500 are equal, and so are 0.00 and
    /// -0.00.
    /// </summary>
    private static long ReadHundredths(TokenReader reader)
    {
        var token = reader.Next();
        var negative = token is [(byte)'-', ..];
        var number = negative ? token[1..] : token;
        var point = number.IndexOf((byte)'.');
        var fraction = point < 0 ? "0"u8 : number[(point + 1)..];
        if (
            !TokenReader.TryParseInteger(point < 0 ? number : number[..point], out var whole)
            || whole is < 0 or > LargestWholePart
            || fraction.IsEmpty
            || fraction.ContainsAnyExceptInRange((byte)'0', (byte)'9')
        )
        {
            throw reader.Unexpected(token, "the average, a decimal number such as 32.50");
        }

        if (fraction.TrimEnd((byte)'0').Length > 2)
        {
            throw reader.Unexpected(token, "the average rounded to two decimals");
        }

        var hundredths = (100 * whole) + (10 * (fraction[0] - '0')) + (fraction.Length > 1 ? fraction[1] - '0' : 0);
        return negative && hundredths != 0
            ? throw reader.Unexpected(token, "the average, which is never negative")
            : hundredths;
    }

    private static string Show(long hundredths) => $"{hundredths / 100}.{hundredths % 100:00}";
}
