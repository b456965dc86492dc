using Judge.Problems.Kit;
using static Judge.Problems.Cluster.Limits;

namespace Judge.Problems.Cluster;

internal sealed class SmallCases : CaseGenerator
{
    public override int? MostCases => 16;

    public override void Write(InputWriter input, SeededRandom random, int size)
    {
        var side = MinSide + CountFor(random, 1 + (size / 3)) - 1;
        var people = random.NextFavouringEnds(MinPeople, Math.Min(MostPeople(side), 2 * size));
        Generator.WriteCase(input, random, side, new ValueSpread(random, size, MaxPower).Row(people, 1));
    }
}
