using Judge.Problems.Kit;
using static Judge.Problems.Bridges.Limits;
using Bridge = (int Length, int Limit);

namespace Judge.Problems.Bridges;

internal sealed class Generator : TestGenerator
{
    public override IEnumerable<TestPlan> Tests() =>
        [
            Fixed("the smallest input", 1, (1, 1)),
            Fixed("walking is just in time", 1, (1, 2), (4, 8)),
            Fixed("one second too long at full speed", 5, (2, 1)),
            Fixed("a late drink serves two bridges", 4, (5, 8), (2, 2)),
            Fixed("a drink spans an easy bridge", 7, (3, 5), (4, 20), (2, 2)),
            Fixed("a drink ends with its bridge", 3, (3, 3), (2, 4), (6, 6), (1, 1)),
            Fixed("the leftover boost is one second short", 4, (2, 3), (6, 8), (3, 4)),
            Fixed("impossible although a drink is still working", 100, (2, 2), (5, 4), (1, 9)),
            Drawn("a short random run", 10, 4, (random, _) => Tight(random, 7)),
            Fixed("the longest bridge and the longest drink", MaxDuration, (MaxLength, MaxLength + 1)),
            Fixed("the longest bridge needs no drink", 1, (MaxLength, MaxLimit)),
            Fixed("one bridge with the most listed drinks", MaxLength / MostListed, (MaxLength, MaxLength)),
            Fixed("one bridge with one drink too many to list", 1, (MaxLength, MaxLimit - MostListed - 1)),
            Drawn("a duration that wraps to 1 in 32 bits", 3000, (1L << 32) + 1, (random, _) =>
                Tight(random, MaxLength)
            ),
            Drawn("drinks as long as bridges", 5000, MaxLength / 2, (random, _) => Tight(random, MaxLength)),
            Drawn("many drinks on each bridge", 2000, 20_011, (random, _) => Tight(random, MaxLength / 5)),
            // The largest count comes before the merely large, so that a loop over the drinks fails by a wide margin.
            Drawn("the largest count", MaxBridges, 1, (_, _) => (MaxLength, MaxLength)),
            Drawn("a count past 32 bits", 5000, 1, (random, _) => Tight(random, MaxLength)),
            Drawn("impossible after too many drinks to list", 5000, 3, (random, i) =>
                i == 4999 ? (MaxLength, MaxLength - 1) : Tight(random, MaxLength)
            ),
            Drawn("the most listed drinks, one for two bridges", MaxBridges, 2, SharingPairs),
            Drawn("one drink too many to list, on the last bridge", MaxBridges, 2, (random, i) =>
                i == MaxBridges - 1 ? (2, 2) : SharingPairs(random, i)
            ),
            Drawn("the most bridges, all short", MaxBridges, 7, (random, _) => Tight(random, 4)),
            Drawn("only the last bridge is impossible", MaxBridges, 5, (random, i) =>
                i == MaxBridges - 1 ? (9, 8) : Tight(random, 4)
            ),
            Drawn("the latest moment", MaxBridges, MaxDuration, (_, i) =>
                (MaxLength, i == MaxBridges - 1 ? MaxLimit - 1 : MaxLimit)
            ),
            Drawn("the largest random run with listed drinks", MaxBridges, 4_700_001, (random, _) =>
                Tight(random, MaxLength)
            ),
            Drawn("rare hard bridges and long drinks", MaxBridges, 300_000_007, (random, _) =>
                random.Chance(2) ? Tight(random, MaxLength) : Easy(random)
            ),
        ];

    public override void WriteSmall(InputWriter input, SeededRandom random, int size) =>
        Drawn("small", random.Next(1, 1 + (size / 2)), random.Next(1, size + 2), (_, _) =>
                random.Chance(15) ? (random.Next(1, 4), random.Next(1, 12)) : Tight(random, 2 + (size / 2))
            )
            .Write(input, random);

    /// <summary>A bridge that can be crossed in time, and leaves no time to spare at a walk.</summary>
    private static Bridge Tight(SeededRandom random, int longest)
    {
        var length = random.Next(1, longest);
        return (length, random.NextFavouringEnds(length, 2 * length));
    }

    private static Bridge Easy(SeededRandom random)
    {
        var length = random.Next(1, MaxLength);
        return (length, random.Next(2 * length, MaxLimit));
    }

    /// <summary>
    /// Each pair of bridges needs two boosted seconds, and one drink of that duration just serves it.
    /// </summary>
    private static Bridge SharingPairs(SeededRandom random, int index)
    {
        var length = index % 2 == 0 ? random.Next(1, 5) : 1;
        return (length, (2 * length) - 1);
    }

    private static TestPlan Fixed(string purpose, long duration, params Bridge[] bridges) =>
        Drawn(purpose, bridges.Length, duration, (_, i) => bridges[i]);

    private static TestPlan Drawn(string purpose, int count, long duration, Func<SeededRandom, int, Bridge> draw) =>
        new(purpose, (input, random) =>
        {
            var bridges = Enumerable.Range(0, count).Select(i => draw(random, i)).ToList();
            input.Line(count, duration);
            input.Row(bridges.Select(bridge => bridge.Length));
            input.Row(bridges.Select(bridge => bridge.Limit));
        });
}
