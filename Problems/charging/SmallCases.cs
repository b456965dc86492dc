using Judge.Problems.Kit;
using static Judge.Problems.Charging.Limits;

namespace Judge.Problems.Charging;

internal sealed class SmallCases : CaseGenerator
{
    public override int? MostCases => 32;

    public override void Write(InputWriter input, SeededRandom random, int size)
    {
        var (people, spread) = (CountFor(random, size), new ValueSpread(random, size, MostMinutes));

        // The ride is about two thirds of what all need together, so that the choice matters.
        var ride = Math.Min(MostMinutes, spread.Top + (people * spread.Top / 3));
        input.Line(people);
        input.Row(spread.Row(people, 0));
        input.Row(
            random.Chance(15) ? Enumerable.Repeat(random.NextFavouringEnds(0, ride), people)
            : random.Chance(20) ? spread.Row(people, 0)
            : random.Array(people, 0, ride)
        );
    }
}
