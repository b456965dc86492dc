using Judge.Problems.Kit;
using static Judge.Problems.Reign.Limits;
using Castle = (int Garrison, int Growth);

namespace Judge.Problems.Reign;

internal sealed class Generator : TestGenerator
{
    public override IEnumerable<TestPlan> Tests() => [new("one empty castle", (input, _) => Write(
                    input,
                    [
                        [(0, 0)],
                    ]
                )), Cases("one castle a case", MaxCases, (random, _) => Uniform(random, 1, MaxKnights, MaxKnights)), Cases("two castles a case", MaxCases, (random, _) => Uniform(random, 2, 3, 3)), Cases("tiny, with ties", MaxCases, (random, _) => Uniform(random, 7, 4, 2)), Cases("tiny, each case smaller than the last", 7, (random, index) => Uniform(random, 7 - index, 100 >> index, 100 >> index)), Cases("tiny, largest values", MaxCases, (random, _) => NearlyLargest(random, 7, 2)), Cases("no growth", 3, (random, _) => Uniform(random, 100, MaxKnights, 0)), Cases("no garrison", 3, (random, _) => Uniform(random, 100, 0, MaxKnights)), Cases("all zero", 2, (random, _) => Uniform(random, 100, 0, 0)), Cases("medium, random", MaxCases, (random, _) => Uniform(random, random.Next(50, 200), MaxKnights, MaxKnights)), Cases("medium, garrison against growth", MaxCases, (random, index) => Opposed(random, 200, 1 << index)), Cases("medium, two kinds of castle", MaxCases, (random, _) => TwoKinds(random, 200)), Cases("largest, random", MaxCases, (random, _) => Uniform(random, MaxCastles, MaxKnights, MaxKnights)), Cases("largest, answers beyond 53 bits", MaxCases, (random, index) => NearlyLargest(random, MaxCastles, 1 << (2 * index))), Cases("largest, garrison against growth", MaxCases, (random, index) => Opposed(random, MaxCastles, 16 << index)), Cases("largest answer", 1, (random, _) => NearlyLargest(random, MaxCastles, 0)), Cases("large, slow growth", 4, (random, index) => Uniform(random, MaxCastles, MaxKnights, 10_000 << (3 * index))), Cases("large, with ties", 3, (random, index) => Uniform(random, MaxCastles, 1 << (5 * index), 2)), Cases("large, two kinds of castle", 3, (random, _) => TwoKinds(random, MaxCastles)), Cases("large, sorted by growth either way", 2, (random, index) => [.. Opposed(random, MaxCastles, 2_000).OrderBy(castle => index == 0 ? castle.Growth : -castle.Growth)]), Cases("large and tiny cases in turn", 6, (random, index) => Uniform(random, index % 2 == 0 ? MaxCastles - index : index, MaxKnights >> index, MaxKnights >> (4 * index)))];

    public override void WriteSmall(InputWriter input, SeededRandom random, int size)
    {
        int Largest() => random.Pick(1, size, 5 * size, MaxKnights);
        Castle[] Case(int maxGarrison, int maxGrowth) =>
            Castles(random.Next(1, Math.Min(size, 6)), () =>
                (random.NextFavouringEnds(0, maxGarrison), random.NextFavouringEnds(0, maxGrowth))
            );

        Write(
            input,
            [.. Enumerable.Range(0, random.Next(1, Math.Min(size, 3))).Select(_ => Case(Largest(), Largest()))]
        );
    }

    private static TestPlan Cases(string purpose, int count, Func<SeededRandom, int, Castle[]> make) =>
        new(purpose, (input, random) =>
            Write(input, [.. Enumerable.Range(0, count).Select(index => make(random, index))])
        );

    private static Castle[] Uniform(SeededRandom random, int count, int maxGarrison, int maxGrowth) =>
        Castles(count, () => (random.Next(0, maxGarrison), random.Next(0, maxGrowth)));

    private static Castle[] NearlyLargest(SeededRandom random, int count, int spread) =>
        Castles(count, () => (MaxKnights - random.Next(0, spread), MaxKnights - random.Next(0, spread)));

    /// <summary>All castles are about equally strong on one day, so no castle beats another on both counts.</summary>
    private static Castle[] Opposed(SeededRandom random, int count, int day) => Castles(count, () =>
        {
            var growth = random.Next(0, MaxKnights / day);
            return (Math.Max(0, MaxKnights - (growth * day) - random.Next(0, MaxKnights / 100)), growth);
        });

    /// <summary>
    /// Strong castles that hardly grow, and weak ones that pay off only when many are taken together.
    /// </summary>
    private static Castle[] TwoKinds(SeededRandom random, int count) =>
        Castles(count, () =>
            random.Chance(50)
                ? (random.Next(MaxKnights / 2, MaxKnights), random.Next(0, 100))
                : (random.Next(0, 100), random.Next(0, MaxKnights / count * 20))
        );

    private static Castle[] Castles(int count, Func<Castle> make) =>
        [.. Enumerable.Range(0, count).Select(_ => make())];

    private static void Write(InputWriter input, Castle[][] cases)
    {
        input.Line(cases.Length);
        foreach (var castles in cases)
        {
            input.Line(castles.Length);
            input.Row(castles.Select(castle => castle.Garrison));
            input.Row(castles.Select(castle => castle.Growth));
        }
    }
}
