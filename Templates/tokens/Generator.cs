using Judge.Problems.Kit;
using static Total.Limits;

namespace Total;

/// <summary>Makes the hidden tests. The reference solution makes their answers.</summary>
internal sealed class Generator : TestGenerator
{
    public override IEnumerable<TestPlan> Tests() =>
        [
            new("a lone zero", (input, _) => Write(input, [0])),
            new("a few small prices", (input, random) => Write(input, random.Array(5, 1, MaxSmallPrice))),
            new("many small prices", (input, random) => Write(input, random.Array(MaxCount, 0, MaxSmallPrice))),
            new("the sum passes 32 bits", (input, _) => Write(input, [.. Enumerable.Repeat(MaxPrice, MaxCount)])),
        ];

    /// <summary>Makes a small input for the audit, and for a learner's search for a failing input.</summary>
    public override void WriteSmall(InputWriter input, SeededRandom random, int size) =>
        Write(input, new ValueSpread(random, size, MaxPrice).Row(size, 0));

    private static void Write(InputWriter input, int[] prices)
    {
        input.Line(prices.Length);
        input.Row(prices);
    }
}
