using System.Globalization;
using System.Security.Cryptography;
using Judge.Core.Text;

namespace Judge.Core.Seeds;

/// <summary>
/// A seed is a number that stands for one input of a problem. It says which of the problem's generated tests is drawn
/// again, and it seeds that test's random numbers. A secret seed has 19 digits, so nobody finds it by counting.
/// </summary>
public static class SeedNumbers
{
    private const long LeastSecret = 1_000_000_000_000_000_000;

    /// <summary>Seed 1 draws the first test, seed 2 the second, and so on round the list.</summary>
    public static int TestOf(long seed, int tests) => (int)(((seed % tests) + tests - 1) % tests);

    /// <summary>A new secret seed for which <see cref="TestOf"/> gives this test.</summary>
    public static long NewSecret(int test, int tests)
    {
        var any = LeastSecret + (long)(BitConverter.ToUInt64(RandomNumberGenerator.GetBytes(8)) % (8 * LeastSecret));
        return any + ((test - TestOf(any, tests) + tests) % tests);
    }

    /// <summary>The seed that replaces one whose input cannot be used. It is the same on every site.</summary>
    public static long Next(long seed) =>
        (long)(BitConverter.ToUInt64(SHA256.HashData(BitConverter.GetBytes(seed))) % LeastSecret);

    /// <exception cref="BadInputException">The text is not one seed.</exception>
    public static long Parse(string text) =>
        long.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var seed)
            ? seed
            : throw new BadInputException(
                $"A seed is a whole number from 0 to {long.MaxValue}, and '{Shown(text)}' is not."
            );

    /// <summary>Reads seeds and ranges of them, such as <c>1-50,77</c>. Each seed is kept once, in its order.</summary>
    /// <exception cref="BadInputException">The text has another form, or too many seeds.</exception>
    public static List<long> ParseList(string text)
    {
        List<long> seeds = [];
        foreach (var part in text.Split([',', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            var (first, last) = part.Split('-') is [not "" and var from, not "" and var to]
                ? (Parse(from), Parse(to))
                : (Parse(part), Parse(part));
            if (last < first)
            {
                throw new BadInputException($"The seeds {part} run backwards. Write {last}-{first}.");
            }

            if (last - first >= Bounds.Seeds - seeds.Count)
            {
                throw new BadInputException($"Give at most {Bounds.Seeds:N0} seeds at a time.");
            }

            seeds.AddRange(Enumerable.Range(0, (int)(last - first) + 1).Select(step => first + step));
        }

        return seeds.Count > 0 ? [.. seeds.Distinct()] : throw new BadInputException("Give seeds, such as 1-50.");
    }

    private static string Shown(string text) => text.Length > 40 ? $"{text.Head(40)}…" : text;
}
