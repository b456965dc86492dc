using Judge.Problems.Kit;
using static DifferentParts.Limits;

namespace DifferentParts;

/// <summary>Makes the hidden tests. The reference solution makes their answers.</summary>
internal sealed class Generator : TestGenerator
{
    public override IEnumerable<TestPlan> Tests() =>
        [
            new("the smallest input", (input, _) => input.Line(1, 1)),
            new("just long enough", (input, _) => input.Line(Shortest(MaxParts), MaxParts)),
            new("one too short", (input, _) => input.Line(Shortest(MaxParts) - 1, MaxParts)),
            new("a random ribbon", (input, random) => input.Line(random.Next(1000, MaxLength), random.Next(2, 40))),
            new("the longest ribbon", (input, _) => input.Line(MaxLength, MaxParts)),
        ];

    /// <summary>Makes a small input for the audit, and for a learner's search for a failing input.</summary>
    public override void WriteSmall(InputWriter input, SeededRandom random, int size) =>
        input.Line(Math.Max(1, Shortest(size) + random.Next(-2, 4)), size);

    private static int Shortest(int parts) => parts * (parts + 1) / 2;
}
