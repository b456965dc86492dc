using Judge.Problems.Kit;

namespace Judge.Problems.Puzzle;

internal sealed class Generator : TestGenerator
{
    public override IEnumerable<TestPlan> Tests() =>
        from @group in Limits.Groups
        from number in Enumerable.Range(1, @group.Tests)
        select new TestPlan($"group {@group.Name}, board {number}", (input, random) =>
            Write(input, random, @group, number)
        )
        {
            OnlyGroup = @group.Name,
        };

    public override void WriteSmall(InputWriter input, SeededRandom random, int size)
    {
        var longest = 2 + (size / 2);
        var (height, width) = (random.Next(1 + (size / 4), longest), random.Next(1 + (size / 4), longest));
        new Jigsaw(height, width, random.Next(1, Math.Min(height * width, size + 1)), random).Write(input, random);
    }

    /// <summary>
    /// A group has few tests, so each draws its number of pieces from its own slice of the range. The last has the
    /// largest board.
    /// </summary>
    private static void Write(InputWriter input, SeededRandom random, Group group, int number)
    {
        var shortest = number == group.Tests ? group.MaxSide : group.MinSide;
        var (height, width) = (random.Next(shortest, group.MaxSide), random.Next(shortest, group.MaxSide));
        var fewest = group.FewestPieces(height * width);
        var range = group.MostPieces(height * width) - fewest;
        var pieces = fewest + random.Next(range * (number - 1) / group.Tests, range * number / group.Tests);
        new Jigsaw(height, width, pieces, random).Write(input, random);
    }
}
