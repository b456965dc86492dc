using Judge.Problems.Kit;
using static Judge.Problems.Linijopolis.Limits;

namespace Judge.Problems.Linijopolis;

internal sealed class Generator : TestGenerator
{
    public override IEnumerable<TestPlan> Tests() =>
        [
            new("one bus, one station, all zero", (input, _) => Write(input, [0], [0], [0])),
            new("one station lets every bus finish", (input, random) =>
                Write(input, random.Array(Group1Buses, 0, 1), [MaxValue], [0])
            ),
            new("two empty buses and one bit", (input, _) => Write(input, [0, 0], [0, 1], [1, 0])),
            new("the last pump comes too late", (input, _) => Write(input, [4, 0, 4], [7, 2], [0, MaxValue])),
            new("every station in one block", (input, _) =>
                Write(input, new int[Group1Buses], Same(Group1Stations, MaxValue), new int[Group1Stations])
            ),
            new("empty pumps", (input, _) =>
                Write(input, [MaxValue, MaxValue - 1, 0, MaxValue], [MaxValue, 400, 400, 0], [0, 0, 0, 0])
            ),
            new("a full tank helps no other bus", (input, _) => Write(input, [0, 100, 0], [10, 0], [19, 0])),
            new("tiny, just enough", (input, random) =>
                Bottleneck(input, random, 8, 30, finishers: 5, maxTank: 12, longestLeg: 4)
            ),
            new("group 1, just enough", (input, random) =>
                Bottleneck(input, random, Group1Buses, Group1Stations, finishers: 6, longestLeg: MaxValue)
            ),
            new("group 1, one bit short", (input, random) =>
                Bottleneck(input, random, Group1Buses, Group1Stations, finishers: 9, shortBy: 1)
            ),
            new("group 1, end to end", (input, random) => EndToEnd(input, random, Group1Buses, Group1Stations)),
            new("group 2, just enough", (input, random) =>
                Bottleneck(input, random, Group2Count, Group2Count, finishers: 9_000)
            ),
            new("group 2, one bit short", (input, random) =>
                Bottleneck(input, random, Group2Count, Group2Count, finishers: 4_321, shortBy: 1)
            ),
            new("group 2, many equal tanks", (input, random) =>
                Bottleneck(input, random, Group2Count, Group2Count, finishers: 2_500, maxTank: 3, longestLeg: 1)
            ),
            new("group 2, two stations", (input, random) =>
                Write(input, random.Array(Group2Count, 0, MaxValue), [MaxValue, 0], [MaxValue, MaxValue])
            ),
            new("group 2, random", (input, random) =>
                Uniform(input, random, Group2Count, Group2Count, maxBlock: 1_000_000)
            ),
            new("group 3, just enough", (input, random) =>
                Bottleneck(input, random, Group3Count, Group3Count, finishers: 95_000)
            ),
            new("group 3, one bit short", (input, random) =>
                Bottleneck(input, random, Group3Count, Group3Count, finishers: 61_803, shortBy: 1)
            ),
            new("group 3, everyone finishes", (input, random) =>
                Bottleneck(input, random, Group3Count, Group3Count, finishers: Group3Count, maxTank: 999, longestLeg: 9)
            ),
            new("group 3, end to end, a shortage beyond 64 bits", (input, random) =>
                EndToEnd(input, random, Group3Count, Group3Count)
            ),
            new("group 3, random", (input, random) =>
                Uniform(input, random, Group3Count, Group3Count, maxBlock: 30_000)
            ),
            new("largest, just enough", (input, random) =>
                Bottleneck(input, random, MaxCount, MaxCount, finishers: 900_000)
            ),
            new("largest, one bit short", (input, random) =>
                Bottleneck(input, random, MaxCount, MaxCount, finishers: 577_215, shortBy: 1)
            ),
            new("largest, many equal tanks", (input, random) =>
                Bottleneck(input, random, MaxCount, MaxCount, finishers: 333_333, maxTank: 9, longestLeg: 2)
            ),
            new("the longest route", (input, random) => EndToEnd(input, random, 1_000, MaxCount)),
            new("most buses, in descending order", (input, _) =>
                Write(input, [.. Enumerable.Range(0, MaxCount).Reverse()], [0, 600_000, 0], [MaxValue, MaxValue, 0])
            ),
            new("most buses, one station", (input, _) => Write(input, new int[MaxCount], [0], [0])),
        ];

    public override void WriteSmall(InputWriter input, SeededRandom random, int size)
    {
        var scale = random.Pick(1, 1, 1, MaxValue / (4 * size));
        int[] Values(int count, int max) =>
            [.. Enumerable.Range(0, count).Select(_ => scale * random.NextFavouringEnds(0, max))];

        var stations = random.Next(1, size + 1);
        Write(
            input,
            Values(random.Next(1, size), 3 * size),
            Values(stations, size),
            Values(stations, random.Next(0, 4 * size))
        );
    }

    /// <summary>
    /// Up to one station late on the route, the pumps hold exactly what the fullest <paramref name="finishers"/> buses
    /// lack, less <paramref name="shortBy"/>. Before and after it there are bits to spare.
    /// </summary>
    private static void Bottleneck(
        InputWriter input,
        SeededRandom random,
        int buses,
        int stations,
        int finishers,
        int shortBy = 0,
        int maxTank = MaxValue,
        int? longestLeg = null
    )
    {
        // By default the route is a little shorter than the largest tank, so that some buses never need a pump.
        var maxLeg = Math.Min(longestLeg ?? 2 * (MaxValue / stations), MaxValue / finishers);
        var tanks = random.Array(buses, 0, maxTank);
        var blocks = Zigzag(random, stations, maxLeg);
        var lacking = Lacking(tanks, finishers, blocks);
        var bottleneck = random.Next(stations * 8 / 10, stations * 9 / 10);
        var stock = lacking[bottleneck] - shortBy;
        var (pumps, supply) = (new int[stations], 0L);
        for (var station = 0; station < stations; station++)
        {
            var least = Math.Max(0, lacking[Math.Min(station + 1, stations - 1)] - supply);
            var pump =
                station < bottleneck
                    ? Math.Min(stock - supply, Math.Max(least, random.Next(0, 2 * stock / bottleneck)))
                    : Math.Max(least, random.Next(0, 2L * finishers * maxLeg));
            pumps[station] = (int)Math.Min(pump, MaxValue);
            supply += pumps[station];
        }

        Write(input, tanks, blocks, pumps);
    }

    private static int[] Zigzag(SeededRandom random, int stations, int maxLeg)
    {
        var blocks = new int[stations];
        blocks[0] = (int)Math.Min(MaxValue / 2, (long)maxLeg * stations);
        for (var station = 1; station < stations; station++)
        {
            var leg = random.Next(-maxLeg, maxLeg);
            blocks[station] = blocks[station - 1] + (blocks[station - 1] + leg is >= 0 and <= MaxValue ? leg : -leg);
        }

        return blocks;
    }

    /// <summary>For each station, the bits that the fullest buses together must take to get there.</summary>
    private static long[] Lacking(int[] tanks, int finishers, int[] blocks)
    {
        int[] ascending = [.. tanks];
        Array.Sort(ascending);
        var (fullest, lacking) = (ascending[^finishers..], new long[blocks.Length]);
        var (dry, distance, inDryTanks) = (0, 0L, 0L);
        for (var station = 1; station < blocks.Length; station++)
        {
            distance += Math.Abs(blocks[station] - blocks[station - 1]);
            while (dry < finishers && fullest[dry] < distance)
            {
                inDryTanks += fullest[dry++];
            }

            lacking[station] = (dry * distance) - inDryTanks;
        }

        return lacking;
    }

    /// <summary>Every leg is as long as it can be and every pump is full, which is just enough for one bus.</summary>
    private static void EndToEnd(InputWriter input, SeededRandom random, int buses, int stations) =>
        Write(
            input,
            random.Array(buses, 0, MaxValue),
            [.. Enumerable.Range(0, stations).Select(station => station % 2 * MaxValue)],
            Same(stations, MaxValue)
        );

    private static void Uniform(InputWriter input, SeededRandom random, int buses, int stations, int maxBlock) =>
        Write(
            input,
            random.Array(buses, 0, MaxValue),
            random.Array(stations, 0, maxBlock),
            random.Array(stations, 0, MaxValue)
        );

    private static int[] Same(int count, int value) => [.. Enumerable.Repeat(value, count)];

    private static void Write(InputWriter input, int[] tanks, int[] blocks, int[] pumps)
    {
        input.Line(tanks.Length, blocks.Length);
        input.Row(tanks);
        input.Row(blocks);
        input.Row(pumps);
    }
}
