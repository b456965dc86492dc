using Judge.Problems.Kit;
using static Judge.Problems.Reign.Limits;

namespace Judge.Problems.Reign;

internal sealed class SmallCases : CaseGenerator
{
    public override int? MostCases => MaxCases;

    public override void Write(InputWriter input, SeededRandom random, int size)
    {
        var (castles, garrisons) = (CountFor(random, size), new ValueSpread(random, size, MaxKnights));
        input.Line(castles);
        input.Row(garrisons.Row(castles, 0));
        input.Row(garrisons.Kindred(size, MaxKnights).Row(castles, 0));
    }
}
