using Judge.Problems.Kit;
using static Judge.Problems.Petrol.Limits;
using Town = Judge.Checkers.PetrolChecker.Town;

namespace Judge.Problems.Petrol;

internal sealed class Generator : TestGenerator
{
    public override IEnumerable<TestPlan> Tests() =>
        [
            Fixed("one town", MostPetrol, 1, [LastCoordinate, 0, 1]),
            Fixed("a ride of exactly L that arrives empty", 1, LastCoordinate, [0, 0, 1], [0, LastCoordinate, 1]),
            Fixed(
                "a ride one longer than L",
                1,
                LastCoordinate - 1,
                [0, LastCoordinate, MostPetrol],
                [LastCoordinate, LastCoordinate, 1]
            ),
            Fixed(
                "the petrol of town N comes too late",
                MostPetrol,
                LongestRide,
                [5, 5, MostPetrol - 1],
                [5, 6, MostPetrol]
            ),
            Fixed("town N lies behind town 1", 1, 9, [4, 4, 9], [2, 4, 9], [4, 2, 9], [2, 2, 9]),
            Fixed("no pump to turn at", 1, LongestRide, [0, 0, 9], [0, 7, 9], [7, 0, 9], [3, 3, 9]),
            Fixed("a poor pump must be passed", 5, 9, [3, 1, 5], [0, 0, 1], [3, 2, 1], [9, 9, 9], [3, 4, 1]),
            Fixed(
                "the richer way starts with the poorer pump",
                5,
                1,
                [0, 0, 9],
                [0, 1, 5],
                [1, 0, 1],
                [2, 0, 20],
                [0, 2, 5],
                [1, 2, 5],
                [2, 1, 5],
                [2, 2, 1],
                [2, 3, 1],
                [2, 4, 1],
                [2, 5, 1]
            ),
            Test("a full grid, one unit short", random => new Maze(40, 40, 100, 500, 4).Build(random, shortfall: 1)),
            Test("a full grid with no fuel to spare", random => new Maze(40, 40, 100, 500, 4).Build(random)),
            Test("rides of length one", random => new Maze(60, 60, 85, 450, 1).Build(random)),
            Test("every stop loses fuel", random => new Maze(70, 70, 60, MostPetrol, 15).Build(random)),
            Test("every stop gains fuel", random => new Maze(30, 50, 50, 20, LongestRide).Build(random)),
            Test("ties everywhere", random => new Maze(80, 80, 70, 2, 3, Richest: 3).Build(random)),
            Test("ties everywhere, one unit short", random =>
                new Maze(80, 80, 70, 3, 5, Richest: 4).Build(random, shortfall: 1)
            ),
            Test("one row", random => new Maze(1, 4000, 70, 900, 25).Build(random)),
            Test("one column, one unit short", random => new Maze(4000, 1, 70, 900, 25).Build(random, shortfall: 1)),
            Test("rows and columns far apart", random => new Maze(140, 140, 30, 700, 7000, Spacing: 700).Build(random)),
            Test("rows and columns far apart, one unit short", random =>
                new Maze(140, 140, 30, 700, 6999, Spacing: 700).Build(random, shortfall: 1)
            ),
            Test("three long rows with long rides", random =>
                new Maze(3, 99_000, 100, 10, LongestRide, Richest: 9).Build(random, total: MostPumps)
            ),
            Test("two long columns, one unit short", random =>
                new Maze(99_000, 2, 100, 10, 45_000, Richest: 9).Build(random, shortfall: 1)
            ),
            Test("two long rows where many stops pay", random => new Maze(2, 60_000, 100, 600, 30_000).Build(random)),
            Test("the largest grid with no fuel to spare", random =>
                new Maze(545, 545, 100, 800, 30).Build(random, total: MostPumps)
            ),
            Test("the longest route and the fullest tank", _ => Staircase()),
            Fixed(
                "the first town in range of town N cannot pay for the ride",
                4,
                2,
                [0, 0, 5],
                [1, 1, 6],
                [2, 0, 1],
                [0, 1, 3],
                [2, 2, 1],
                [3, 1, 3],
                [0, 2, 3],
                [3, 2, 4]
            ),
            Test("a grid where the town above town N cannot pay for the ride", random =>
                new Maze(120, 120, 80, 700, 6, End: Ending.PoorAbove).Build(random)
            ),
            Test("a grid where the town left of town N cannot pay for the ride", random =>
                new Maze(120, 120, 80, 800, 9, End: Ending.PoorOnLeft).Build(random)
            ),
        ];

    public override void WriteSmall(InputWriter input, SeededRandom random, int size)
    {
        var (cost, side) = (random.Next(2, 6), 1 + (size / 3));
        if (size > 2 && random.Chance(50))
        {
            new Maze(side, side + 1, 75, cost, random.Next(1, side), Richest: cost + 2)
                .Build(random, random.Next(0, 1))
                .Write(input, random);
            return;
        }

        var country = new Country(cost - 1, random.Next(1, side + 1));
        for (var left = random.Next(1, 2 * size); left > 0; left--)
        {
            // Town 1 leans to the top left and town N to the bottom right, or nearly every answer would be NO.
            var (low, high) =
                country.Count == 0 ? (0, 1)
                : left == 1 ? (side - 1, side)
                : (0, side);
            country.Goal = new Town(random.Next(low, high), random.Next(low, high));
            country.Add(country.Goal, random.Next(1, cost + 1));
        }

        // Town N differs from town 1 unless it is the only one.
        if (country.Count > 1 && country.Goal == country.Start)
        {
            country.Add(country.Goal = new Town(side + 1, side), 1);
        }

        country.Write(input, random);
    }

    private static TestPlan Test(string purpose, Func<SeededRandom, Country> make) =>
        new(purpose, (input, random) => make(random).Write(input, random));

    private static TestPlan Fixed(string purpose, int rideCost, int range, params int[][] pumps) =>
        new(purpose, (input, _) =>
        {
            input.Line(pumps.Length, rideCost, range);
            Array.ForEach(pumps, pump => input.Row(pump));
        });

    private static Country Staircase()
    {
        var country = new Country(1, 1) { Goal = new Town(LastCoordinate, LastCoordinate) };
        for (var step = 0; step <= 2 * LastCoordinate; step++)
        {
            country.Add(new Town(step / 2, (step + 1) / 2), MostPetrol);
        }

        return country;
    }

    /// <summary>The toll leads straight to town N, or to a fork with one way that is too poor.</summary>
    private enum Ending
    {
        Toll,
        PoorAbove,
        PoorOnLeft,
    }

    /// <summary>
    /// A grid of random pumps that ends in a toll. Town 1 lies a little inside it, with pumps above and to the left.
    /// </summary>
    /// <param name="Density">The percentage of crossings that have a pump.</param>
    private sealed record Maze(
        int Rows,
        int Columns,
        int Density,
        int RideCost,
        int Range,
        int Richest = MostPetrol,
        int Spacing = 1,
        Ending End = Ending.Toll
    )
    {
        public Country Build(SeededRandom random, int shortfall = 0, int total = 0)
        {
            var (start, corner) = (
                new Town(Rows / 20 * Spacing, Columns / 20 * Spacing),
                new Town((Rows - 1) * Spacing, (Columns - 1) * Spacing)
            );
            var country = new Country(RideCost, Range);
            country.Add(start, Math.Min(MostPetrol, 3 * RideCost));
            country.AddRoute(random, start, corner, Spacing);
            for (var x = 0; x <= corner.X; x += Spacing)
            {
                for (var y = 0; y <= corner.Y; y += Spacing)
                {
                    if (random.Chance(Density))
                    {
                        country.Add(new Town(x, y), random.Next(1, Richest));
                    }
                }
            }

            country.AddToll(corner, shortfall);
            if (End != Ending.Toll)
            {
                country.AddFork(poorAbove: End == Ending.PoorAbove);
            }

            country.FillBeyondGoal(Math.Max(total, country.Count + (Rows / 20)));
            return country;
        }
    }
}
