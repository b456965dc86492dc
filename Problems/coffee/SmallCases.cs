using Judge.Problems.Kit;
using static Judge.Problems.Coffee.Limits;

namespace Judge.Problems.Coffee;

internal sealed class SmallCases : CaseGenerator
{
    public override int? MostCases => 32;

    public override void Write(InputWriter input, SeededRandom random, int size)
    {
        var periods = 1 + CountFor(random, size);
        var cups = size > UsualSize ? random.Next(periods / 4, periods / 2) : random.NextFavouringEnds(1, periods - 1);
        input.Line(
            periods,
            cups,
            random.NextFavouringEnds(1, random.Next(1, periods - 1)),
            new ValueSpread(random, size, MaxBoost).Next(1)
        );
        input.Row(new ValueSpread(random, size, MaxCode).Row(periods, 1));
    }
}
