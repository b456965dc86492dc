using Judge.Problems.Kit;
using static GuessTheNumber.Limits;

namespace GuessTheNumber;

/// <summary>Makes the hidden tests.</summary>
internal sealed class Generator : TestGenerator
{
    public override IEnumerable<TestPlan> Tests() =>
        [
            new("no choice", (input, _) => input.Line(1, 1)),
            new("the lowest number", (input, _) => input.Line(MaxNumber, 1)),
            new("the highest number", (input, _) => input.Line(MaxNumber, MaxNumber)),
            new("just below the middle", (input, _) => input.Line(MaxNumber, MaxNumber / 2)),
            new("just above the middle", (input, _) => input.Line(MaxNumber, (MaxNumber / 2) + 2)),
            new("a random number", (input, random) => input.Line(MaxNumber, random.Next(1, MaxNumber))),
        ];

    /// <summary>Makes a small input for the audit, and for a learner's search for a failing input.</summary>
    public override void WriteSmall(InputWriter input, SeededRandom random, int size)
    {
        var largest = random.NextFavouringEnds(1, Math.Min(MaxNumber, 1 << size));
        input.Line(largest, random.NextFavouringEnds(1, largest));
    }
}
