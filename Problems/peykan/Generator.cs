using Judge.Problems.Kit;
using static Judge.Problems.Peykan.Limits;

namespace Judge.Problems.Peykan;

internal sealed class Generator : TestGenerator
{
    public override IEnumerable<TestPlan> Tests() =>
        [
            Fixed("the smallest input", 1, [1], [1]),
            Fixed("one road, and fuel to spare", MaxRefillTime, [1], [MaxSupply]),
            Fixed("one road, and the most waits", MaxRefillTime, [MaxLength], [1]),
            Fixed("the refills cover the road exactly", 7, [12], [4]),
            Fixed("the refills fall one litre short", 7, [13], [4]),
            Fixed("the place to wait is an earlier city", 5, [9, 1, 30], [10, 1, 2]),
            Fixed("the richest city comes too late", 3, [10, 1], [1, 50]),
            Fixed("leftover fuel saves a wait", 9, [11, 10], [10, 1]),
            Fixed("a better city is one road ahead", 4, [3, 40], [2, 20]),
            Drawn("a short random trip", 8, 6, (random, _) => (random.Next(1, 12), random.Next(1, 6))),
            Drawn("the largest answer", MaxRoads, MaxRefillTime, (_, _) => (MaxLength, 1)),
            Drawn("every value at its largest", MaxRoads, MaxRefillTime, (_, _) => (MaxLength, MaxSupply)),
            Drawn("the fullest tank", MaxRoads, 1, (_, _) => (1, MaxSupply)),
            Drawn("always one litre short", MaxRoads, 997, (_, _) => (MaxLength, MaxSupply - 1)),
            Drawn("rising supplies", MaxRoads, 613, (random, road) => (random.Next(900, MaxLength), road + 1)),
            Drawn("falling supplies", MaxRoads, 389, (random, road) => (random.Next(900, MaxLength), MaxSupply - road)),
            Drawn("only the first city is rich", MaxRoads, 751, (random, road) =>
                (random.Next(1, MaxLength), road == 0 ? MaxSupply : random.Next(1, 3))
            ),
            Drawn("only the last city is rich", MaxRoads, 883, (random, road) =>
                (random.Next(1, MaxLength), road == MaxRoads - 1 ? MaxSupply : random.Next(1, 3))
            ),
            Drawn("rare cities, each richer than the last", MaxRoads, 1, (random, road) =>
                (random.Next(1, MaxLength), random.Chance(3) ? road + 1 : 1)
            ),
            Drawn("random, with poor cities", MaxRoads, 941, (random, _) =>
                (random.Next(1, MaxLength), random.Next(1, 30))
            ),
            Drawn("random, with the tank often near empty", MaxRoads, 277, (random, _) =>
                (random.Next(1, MaxLength), random.Next(1, 940))
            ),
        ];

    public override void WriteSmall(InputWriter input, SeededRandom random, int size)
    {
        var roads = random.Next(1, size);
        Write(
            input,
            random.NextFavouringEnds(1, 9),
            random.Array(roads, 1, size + 3),
            random.Array(roads, 1, random.Next(1, size + 3))
        );
    }

    private static TestPlan Fixed(string purpose, int refillTime, int[] lengths, int[] supplies) =>
        new(purpose, (input, _) => Write(input, refillTime, lengths, supplies));

    private static TestPlan Drawn(
        string purpose,
        int count,
        int refillTime,
        Func<SeededRandom, int, (int Length, int Supply)> draw
    ) => new(purpose, (input, random) =>
        {
            var roads = Enumerable.Range(0, count).Select(road => draw(random, road)).ToList();
            Write(input, refillTime, [.. roads.Select(road => road.Length)], [.. roads.Select(road => road.Supply)]);
        });

    private static void Write(InputWriter input, int refillTime, int[] lengths, int[] supplies)
    {
        input.Line(lengths.Length, refillTime);
        input.Row(lengths);
        input.Row(supplies);
    }
}
