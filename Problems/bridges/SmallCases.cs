using Judge.Problems.Kit;
using static Judge.Problems.Bridges.Limits;

namespace Judge.Problems.Bridges;

internal sealed class SmallCases : CaseGenerator
{
    public override void Write(InputWriter input, SeededRandom random, int size)
    {
        if (size > 2 && size <= UsualSize && random.Chance(15))
        {
            WriteAboutMostListed(input, random);
            return;
        }

        var spread = new ValueSpread(random, size, MaxLength);
        var lengths = spread.Row(CountFor(random, size), 1);
        int[] limits =
        [
            .. lengths.Select(length =>
                random.Chance(10)
                    ? random.Next(2 * length, Math.Min(MaxLimit, 3 * length))
                    : random.NextFavouringEnds(length, 2 * length)
            ),
        ];
        if (random.Chance(10) && random.Next(0, lengths.Length - 1) is var tooLong && lengths[tooLong] > 1)
        {
            limits[tooLong] = lengths[tooLong] - 1;
        }

        input.Line(
            lengths.Length,
            random.Chance(12) ? random.Pick(MaxDuration, (1L << 32) + 1) : spread.Kindred(size, MaxLength).Next(1)
        );
        input.Row(lengths);
        input.Row(limits);
    }

    /// <summary>One bridge, which needs the most drinks that are listed, or one more.</summary>
    private static void WriteAboutMostListed(InputWriter input, SeededRandom random)
    {
        var duration = random.Next(1, 3);
        var length = duration * (MostListed + random.Next(0, 1));
        input.Line(1, duration);
        input.Line(length);
        input.Line(length);
    }
}
