using Judge.Problems.Kit;
using static Judge.Problems.Dakimakura.Limits;

namespace Judge.Problems.Dakimakura;

internal sealed class SmallCases : CaseGenerator
{
    public override int? MostCases => MaxCases;

    public override void Write(InputWriter input, SeededRandom random, int size)
    {
        var (cities, crowds) = (1 + CountFor(random, size), new ValueSpread(random, size, MaxValue));
        var empty = random.Pick(0, 0, 0, 0, 30, 30, 60, 100);
        input.Line(
            cities,
            random.Chance(80)
                ? random.Next(1, random.Next(1, size + 2))
                : new ValueSpread(random, size, MaxValue).Next(1)
        );
        input.Row(crowds.Row(cities, 0).Select(people => random.Chance(empty) ? 0 : people));
        input.Row(crowds.Kindred(size, MaxValue).Row(cities - 1, 1));
    }
}
