using Judge.Problems.Kit;
using static Judge.Problems.Race.Limits;

namespace Judge.Problems.Race;

internal sealed class Generator : TestGenerator
{
    // Found by comparing shortcuts with an exact solution on random inputs. All four beat a sliding window and a
    // search that stops at the first impossible finish. Between them they also beat a binary search on the length,
    // and both ways of paying for the stages without placing the presents. They still do when stretched.
    private static readonly Country ManyTraps = new(8, [4, 7, 3, 9, 7, 5, 8, 3], [9, 0, 0, 10, 4, 7, 11, 3, 1]);
    private static readonly Country SharedPresents = new(9, [9, 3, 1, 7, 8, 2, 6], [2, 0, 5, 0, 6, 3, 1, 8]);
    private static readonly Country RivalStages = new(9, [9, 5, 6, 8, 1, 7, 8], [9, 4, 5, 1, 5, 10, 2, 5]);
    private static readonly Country GapInLengths = new(8, [2, 5, 8, 8, 8, 1, 9], [4, 5, 2, 11, 9, 0, 6, 5]);

    public override IEnumerable<TestPlan> Tests() =>
        [
            Test("no road can be driven", _ => new(0, [1], [0, 0])),
            Test("two cities, arriving empty", _ => new(0, [MaxRoad], [MaxFuel, MaxFuel])),
            Test("two cities, one present short", _ => new(3, [2], [0, 0])),
            Test("only the way out is possible", _ => new(0, [5, 4, 3], [5, 4, 3, 2])),
            Test("many traps at once", _ => ManyTraps),
            Test("presents serve both stages", _ => SharedPresents),
            Test("the stages want different presents", _ => RivalStages),
            Test("a gap in the possible lengths", _ => GapInLengths),
            Test("a shortage beyond 32 bits", _ => Flat(20, MaxPresents, MaxRoad, 0)),
            Test("a surplus beyond 32 bits", _ => Flat(20, 0, 1, MaxFuel)),
            Test("small, random", random => Uniform(random, 60, 25, 20, 18)),
            Test("medium, random", random => Uniform(random, 500, MaxPresents, MaxRoad, MaxFuel)),
            Test("medium, hills", random => Hills(random, 500, 60, 10)),
            Test("largest, random", random => Uniform(random, MaxCities, MaxPresents, MaxRoad, MaxFuel)),
            Test("largest, no presents", random => Uniform(random, MaxCities, 0, 999, 1_000)),
            Test("largest, slowly running dry", random => Uniform(random, MaxCities, 1_000_000, 999, 950)),
            Test("largest, short roads", random => Uniform(random, MaxCities, 100, 2, 3)),
            Test("largest, hills", random => Hills(random, MaxCities, 60_000, 100)),
            Test("largest, steep hills", random => Hills(random, MaxCities, MaxPresents, 2_000_000)),
            Test("largest, every present is needed", _ => Flat(MaxCities, MaxPresents, MaxPresents / MaxCities, 0)),
            Test("largest, one present short", _ => Flat(MaxCities, MaxPresents - 1, MaxPresents / MaxCities, 0)),
            Test("largest, the deepest shortage", _ => Flat(MaxCities, MaxPresents, MaxRoad, 0)),
            Test("largest, the greatest surplus", _ => Flat(MaxCities, 0, 1, MaxFuel)),
            Test("largest, a free way out and no way back", _ => Downhill(0)),
            Test("largest, only the way back costs", _ => Downhill(MaxCities / 3)),
            Test("largest, only the way out costs", _ => Downhill(MaxCities / 2).Mirrored()),
            Test("largest, many traps at once", random =>
                ManyTraps.Scaled(90_000_000).Stretched(12_000).Padded(MaxCities, random)
            ),
            Test("largest, many traps at once, mirrored", random =>
                ManyTraps.Mirrored().Stretched(9_000).Padded(MaxCities, random)
            ),
            Test("largest, presents serve both stages", random =>
                SharedPresents.Stretched(11_000).Padded(MaxCities, random)
            ),
            Test("largest, the stages want different presents", random =>
                RivalStages.Stretched(13_000).Padded(MaxCities, random)
            ),
            Test("largest, a gap in the possible lengths", random =>
                GapInLengths.Stretched(14_000).Padded(MaxCities, random)
            ),
            Test("largest, a rich city just out of reach", _ => DownhillToWall(1_000)),
        ];

    /// <summary>Presents are few, because the brute force tries every way to give them.</summary>
    public override void WriteSmall(InputWriter input, SeededRandom random, int size)
    {
        var cities = random.Next(Math.Max(MinCities, size - 3), Math.Max(MinCities, size - 1));
        var presents = random.Next(0, Math.Min(size, 6));

        // Adding the same amount to every road and every city changes no answer.
        var shift = random.Chance(15) ? MaxRoad - size - 1 : 0;
        new Country(
            presents,
            random.Array(cities - 1, shift + 1, shift + size),
            random.Array(cities, shift, shift + size + 1)
        ).Write(input);
    }

    private static TestPlan Test(string purpose, Func<SeededRandom, Country> make) =>
        new(purpose, (input, random) => make(random).Write(input));

    private static Country Uniform(SeededRandom random, int cities, int presents, int maxRoad, int maxFuel) =>
        new(presents, random.Array(cities - 1, 1, maxRoad), random.Array(cities, 0, maxFuel));

    private static Country Flat(int cities, int presents, int road, int fuel) =>
        new(presents, [.. Enumerable.Repeat(road, cities - 1)], [.. Enumerable.Repeat(fuel, cities)]);

    /// <summary>Every city pays for the road to its right and falls one litre short of the road to its left.</summary>
    private static Country Downhill(int presents)
    {
        int[] fuel = [.. Enumerable.Range(1, MaxCities).Reverse()];
        return new(presents, fuel[..^1], fuel);
    }

    /// <summary>
    /// The last city could pay for every way back, and reaching it takes one present too many. So a scan of the
    /// finishes that stops when it runs dry, or when no later city is rich enough, still goes to the end from every
    /// start.
    /// </summary>
    private static Country DownhillToWall(int presents)
    {
        var country = Downhill(presents);
        country.Roads[^1] += presents + 1;
        country.Fuel[^1] = MaxFuel;
        return country;
    }

    /// <summary>
    /// Long runs of rich cities and of poor ones, which make deep monotone stacks, with a rare very rich city.
    /// </summary>
    private static Country Hills(SeededRandom random, int cities, int presents, int maxRoad)
    {
        var fuel = new List<int>();
        while (fuel.Count < cities)
        {
            fuel.AddRange(random.Array(random.Next(1, cities / 25), 0, random.Pick(maxRoad / 4, maxRoad * 3 / 2)));
            fuel.Add(random.Next(0, presents / 2));
        }

        return new(presents, random.Array(cities - 1, 1, maxRoad), [.. fuel.Take(cities)]);
    }
}
