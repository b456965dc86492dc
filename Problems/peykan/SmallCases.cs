using Judge.Problems.Kit;
using static Judge.Problems.Peykan.Limits;

namespace Judge.Problems.Peykan;

internal sealed class SmallCases : CaseGenerator
{
    public override void Write(InputWriter input, SeededRandom random, int size)
    {
        var (roads, lengths) = (CountFor(random, size), new ValueSpread(random, size, MaxLength));
        input.Line(roads, new ValueSpread(random, size, MaxRefillTime).Next(1));
        input.Row(lengths.Row(roads, 1));

        // Cities that are poor beside the roads make the car wait.
        input.Row(
            random.Chance(50)
                ? random.Array(roads, 1, Math.Min(lengths.Top / 2, size + 1))
                : lengths.Kindred(size, MaxSupply).Row(roads, 1)
        );
    }
}
