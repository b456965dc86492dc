using Judge.Problems.Kit;
using static Judge.Problems.Petrol.Limits;
using Town = Judge.Checkers.PetrolChecker.Town;

namespace Judge.Problems.Petrol;

internal sealed class SmallCases : CaseGenerator
{
    public override void Write(InputWriter input, SeededRandom random, int size)
    {
        var country =
            size > UsualSize && random.Chance(60) ? Line(random, size)
            : size > 2 && random.Chance(75) ? Tight(random, size)
            : Scattered(random, size);
        country.Write(input, random);
    }

    /// <summary>
    /// Only the thriftiest route across a grid gets through, or even that falls one unit short: by the petrol of town
    /// 1, or by a toll at the end.
    /// </summary>
    private static Country Tight(SeededRandom random, int size)
    {
        var rows = random.Next(1, Math.Min(5, size / 2));
        var (columns, spacing) = (
            Math.Max(2, 2 * size / rows),
            random.Chance(10) ? LastCoordinate / (3 * LargestSize) : 1
        );
        (rows, columns) = random.Chance(50) ? (rows, columns) : (columns, rows);
        var (cost, range, density) = (
            random.Next(3, 6),
            spacing * random.Pick(1, 1, 2, 2, 3, 9),
            random.Pick(75, 90, 100)
        );
        var (goal, richest) = (new Town((rows - 1) * spacing, (columns - 1) * spacing), random.Next(cost + 1, 9));

        // Backwards from town N: the least fuel with which one can arrive in each town and still get there.
        List<(Town Town, int Petrol, int? Needs)> pumps = [(goal, cost, 0)];
        int? ToLeave(Town from) =>
            cost
            + pumps
                .Where(to =>
                    (to.Town.X == from.X || to.Town.Y == from.Y) && to.Town.X - from.X + to.Town.Y - from.Y <= range
                )
                .Min(to => to.Needs);
        foreach (var cell in Enumerable.Range(1, (rows * columns) - 2).Reverse().Where(_ => random.Chance(density)))
        {
            var (town, petrol) = (
                new Town(cell / columns * spacing, cell % columns * spacing),
                random.NextFavouringEnds(1, richest)
            );
            pumps.Add((town, petrol, ToLeave(town) is { } fuel ? Math.Max(0, fuel - petrol) : null));
        }

        var country = new Country(cost, range) { Goal = goal };
        var (least, shortfall) = (ToLeave(new Town(0, 0)), random.Chance(20) ? 1 : 0);
        var hasToll = least is not null && random.Chance(60);
        country.Add(new Town(0, 0), (least ?? MostPetrol) + (hasToll ? cost : -shortfall));
        pumps.ForEach(pump => country.Add(pump.Town, pump.Petrol));
        if (hasToll)
        {
            country.AddToll(goal, shortfall);
        }

        return country;
    }

    /// <summary>
    /// Town 1 leans to the top left and town N to the bottom right, or nearly every answer would be NO.
    /// </summary>
    private static Country Scattered(SeededRandom random, int size)
    {
        var (side, petrol) = (1 + (size / 4), new ValueSpread(random, size, MostPetrol));
        var origin = random.Chance(15) ? LastCoordinate - side : 0;
        var country = new Country(
            random.Next(1, (petrol.Top + 1) / 2),
            random.Chance(15) ? LongestRide : random.Next(1, side)
        );
        Town Within(int low, int high) => new(origin + random.Next(low, high), origin + random.Next(low, high));
        country.Add(country.Goal = Within(0, 1), petrol.Next(1));
        for (var left = CountFor(random, (2 * size) - 1) - 1; left > 0; left--)
        {
            var town = Within(left == 1 ? side - 1 : 0, side);
            country.Add(town, petrol.Next(1));
            country.Goal = town == country.Start ? country.Goal : town;
        }

        return country;
    }

    /// <summary>As many routes as the pumps allow, and perhaps none to town N.</summary>
    private static Country Line(SeededRandom random, int size)
    {
        var country = new Country(1, random.Next(size / 2, size));
        for (var y = 0; y < size; y++)
        {
            country.Add(new Town(0, y), random.Next(1, 9));
        }

        country.Add(country.Goal = new Town(1, size - (random.Chance(25) ? 1 : 0)), 1);
        return country;
    }
}
