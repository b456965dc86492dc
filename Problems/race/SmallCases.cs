using Judge.Problems.Kit;
using static Judge.Problems.Race.Limits;

namespace Judge.Problems.Race;

internal sealed class SmallCases : CaseGenerator
{
    public override void Write(InputWriter input, SeededRandom random, int size)
    {
        var (cities, spread) = (1 + CountFor(random, size), new ValueSpread(random, size, MaxRoad));
        var (roads, fuel) = (spread.Row(cities - 1, 1), spread.Row(cities, 0));

        // With rich cities at the ends and poor ones between, a long race can be possible where no part of it is.
        if (cities > 3 && random.Chance(50))
        {
            var (left, right) = (random.Next(0, cities / 4), cities - 1 - random.Next(0, cities / 4));
            fuel = [.. fuel.Select(litres => litres / 2)];
            var lacking =
                roads[left..right].Sum(road => (long)road) - fuel[(left + 1)..right].Sum(litres => (long)litres);
            int Rich() => (int)Math.Clamp(lacking - random.Next(0, spread.Top / 2), 0, MaxFuel);
            (fuel[left], fuel[right]) = (Rich(), Rich());
        }

        new Country(random.NextFavouringEnds(0, spread.Top), roads, fuel).Write(input);
    }
}
