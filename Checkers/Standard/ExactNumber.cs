using System.Globalization;
using System.Numerics;

namespace Judge.Checkers.Standard;

/// <summary>A decimal number with nothing rounded: <c>Digits</c> times ten to the power <c>Exponent</c>.</summary>
internal readonly record struct ExactNumber(BigInteger Digits, int Exponent)
{
    /// <summary>
    /// An exponent below that of every double. Smaller numbers are raised to it, so that an output such as 1e-999999999
    /// cannot force a huge calculation.
    /// </summary>
    private const int SmallestExponent = -400;

    /// <param name="text">Must parse as a finite double.</param>
    public static ExactNumber Parse(string text)
    {
        var parts = text.Split('e', 'E');
        var digits = BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture);
        if (double.Parse(text, CultureInfo.InvariantCulture) == 0)
        {
            return new ExactNumber(digits.Sign, SmallestExponent);
        }

        var decimals = parts[0].IndexOf('.') is >= 0 and var point ? parts[0].Length - point - 1 : 0;
        return new ExactNumber(
            digits,
            (parts is [_, var exponent] ? int.Parse(exponent, CultureInfo.InvariantCulture) : 0) - decimals
        );
    }

    /// <summary>The shortest decimal that gives this double, which is the one that a person typed.</summary>
    public static ExactNumber From(double value) =>
        Parse(Math.Min(value, double.MaxValue).ToString(CultureInfo.InvariantCulture));

    public ExactNumber Times(ExactNumber other) => new(Digits * other.Digits, Exponent + other.Exponent);

    /// <summary>
    /// Whether the distance to <paramref name="other"/> is at most the magnitude of <paramref name="bound"/>.
    /// </summary>
    public bool IsWithin(ExactNumber bound, ExactNumber other)
    {
        var unit = Math.Min(Exponent, Math.Min(bound.Exponent, other.Exponent));
        return BigInteger.Abs(In(unit) - other.In(unit)) <= BigInteger.Abs(bound.In(unit));
    }

    private BigInteger In(int unit) => Digits * BigInteger.Pow(10, Exponent - unit);
}
