using Judge.Problems.Kit;

namespace Judge.Problems.Cluster;

internal sealed class Generator : TestGenerator
{
    private const int Files = 20;

    public override IEnumerable<TestPlan> Tests() =>
        Enumerable
            .Range(1, Files)
            .Select(number => new TestPlan($"random file {number}", WriteFile) { OnlyGroup = "1" });

    public override void WriteSmall(InputWriter input, SeededRandom random, int size)
    {
        var cases = random.Next(1, size > 3 ? 2 : 1);
        input.Line(cases);
        for (; cases > 0; cases--)
        {
            var side = random.Next(Limits.MinSide, 2 + ((size + 1) / 3));
            var people = random.Next(Limits.MinPeople, Math.Min(Limits.MostPeople(side), 2 + (size / 3)));
            WriteCase(
                input,
                random,
                side,
                [.. Enumerable.Range(0, people).Select(_ => random.NextFavouringEnds(1, Limits.MaxPower))]
            );
        }
    }

    /// <summary>The method that the statement gives. Its two-step draws favour large grids and few people.</summary>
    private static void WriteFile(InputWriter input, SeededRandom random)
    {
        input.Line(Limits.MaxCases);
        for (var i = 0; i < Limits.MaxCases; i++)
        {
            var side = random.Next(random.Next(Limits.MinSide, Limits.MaxSide), Limits.MaxSide);
            var people = random.Next(Limits.MinPeople, random.Next(Limits.MinPeople, Limits.MostPeople(side)));
            WriteCase(input, random, side, random.Array(people, 1, Limits.MaxPower));
        }
    }

    internal static void WriteCase(InputWriter input, SeededRandom random, int side, int[] powers)
    {
        int[] cells = [.. Enumerable.Range(1, side * side).Select(person => person <= powers.Length ? person : 0)];
        random.Shuffle(cells);
        input.Line(side, powers.Length);
        foreach (var row in cells.Chunk(side))
        {
            input.Row(row);
        }

        Array.ForEach(powers, power => input.Line(power));
    }
}
