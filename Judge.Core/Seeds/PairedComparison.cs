using Judge.Core.Problems;

namespace Judge.Core.Seeds;

/// <summary>How a program did on one input.</summary>
/// <param name="Value">The raw value of an accepted output, on a scored problem.</param>
public readonly record struct RunValue(bool IsAccepted, double? Value);

/// <summary>Two programs on the same inputs. The counts are the first program's.</summary>
/// <param name="Change">
/// The mean of its advantage on each input, from -1 to 1. An advantage is the difference as a part of the larger value,
/// and 1 where only one of the two is accepted.
/// </param>
/// <param name="PValue">The chance of a change this large between two programs that are equally good.</param>
public sealed record PairedComparison(int Wins, int Losses, int Ties, double Change, double PValue)
{
    private const double Level = 0.05;

    /// <summary>With this many differences or fewer, every choice of signs is tried.</summary>
    private const int MostExact = 16;

    private const int Draws = 1 << MostExact;

    public bool IsSignificant => PValue < Level;

    public static PairedComparison Of(Better better, IEnumerable<(RunValue First, RunValue Second)> pairs)
    {
        double[] all = [.. pairs.Select(pair => Advantage(better, pair.First, pair.Second))];
        return new PairedComparison(
            all.Count(one => one > 0),
            all.Count(one => one < 0),
            all.Count(one => one == 0),
            all.DefaultIfEmpty().Average(),
            PValueOf(Array.FindAll(all, one => one != 0))
        );
    }

    /// <param name="input">The word for what they were compared on, such as "seed".</param>
    public string InWords(string first, string second, string input) =>
        $"{first} wins on {Format.Count(Wins, input)}, loses on {Losses} and ties on {Ties}. "
        + (
            Wins + Losses == 0
                ? $"It does exactly as well as {second}."
                : $"It is {100 * Math.Abs(Change):0.##}% {(Change < 0 ? "worse" : "better")} "
                    + $"than {second} on average, which "
                    + (IsSignificant ? "is beyond noise" : "may be noise")
                    + (PValue < 0.001 ? " (p < 0.001)." : $" (p = {PValue:0.###}).")
        );

    /// <summary>Positive where the first did better.</summary>
    public static double Advantage(Better better, RunValue first, RunValue second) =>
        (first, second) switch
        {
            ({ IsAccepted: true, Value: { } a }, { IsAccepted: true, Value: { } b }) when a != b => Math.Clamp(
                (better == Better.Higher ? a - b : b - a) / Math.Max(Math.Abs(a), Math.Abs(b)),
                -1,
                1
            ),
            _ => first.IsAccepted.CompareTo(second.IsAccepted),
        };

    /// <summary>
    /// A two-sided paired permutation test. If the programs are equally good, each difference is as likely to have the
    /// other sign. It assumes nothing about how the differences are distributed.
    /// </summary>
    private static double PValueOf(double[] differences)
    {
        var isExact = differences.Length <= MostExact;
        var (trials, observed) = (isExact ? 1 << differences.Length : Draws, Math.Abs(differences.Sum()));
        var (random, asLarge) = (new Random(1), 0);
        for (var trial = 0; trial < trials; trial++)
        {
            // The first trial has the signs that were observed, so the result is never 0.
            var (sum, signs) = (0.0, (long)trial);
            for (var index = 0; index < differences.Length; index++, signs >>= 1)
            {
                signs = !isExact && trial > 0 && index % 32 == 0 ? random.NextInt64() : signs;
                sum += (1 - (2 * (signs & 1))) * differences[index];
            }

            asLarge += Math.Abs(sum) >= observed * (1 - 1e-9) ? 1 : 0;
        }

        return (double)asLarge / trials;
    }
}
