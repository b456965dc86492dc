using Judge.Problems.Kit;
using static ThreeLorries.Limits;

namespace ThreeLorries;

/// <summary>Makes the hidden tests. The reference solution makes their answers.</summary>
internal sealed class Generator : TestGenerator
{
    public override IEnumerable<TestPlan> Tests() =>
        [
            new("one crate", (input, _) => Write(input, [MaxWeight])),
            new("a few crates", (input, random) => Write(input, random.Array(8, 1, MaxWeight))),
            new("heavy crates", (input, random) => Write(input, random.Array(20, MaxWeight / 2, MaxWeight))),
            new("the most crates", (input, random) => Write(input, [1, .. random.Array(MaxCrates - 1, 1, MaxWeight)])),
        ];

    /// <summary>Makes a small input for the audit, and for a learner's search for a failing input.</summary>
    public override void WriteSmall(InputWriter input, SeededRandom random, int size) =>
        Write(input, new ValueSpread(random, size, MaxWeight).Row(size, 1));

    private static void Write(InputWriter input, int[] weights)
    {
        input.Line(weights.Length);
        input.Row(weights);
    }
}
