using Judge.Problems.Kit;
using static Judge.Problems.Dakimakura.Limits;

namespace Judge.Problems.Dakimakura;

internal sealed class Generator : TestGenerator
{
    public override IEnumerable<TestPlan> Tests() =>
        [
            // In every group.
            Fixed("no residents", new Country(1, [0, 0], [1])),
            Fixed(
                "one coin, and empty cities at either end",
                new(1, [1, 0], [8]),
                new(1, [0, 1], [8]),
                new(1, [0, 0, 3, 2, 0, 0], [8, 8, 1, 8, 8]),
                new(1, [8, 0, 0, 0, 0, 0, 0, 0], [8, 8, 8, 8, 8, 8, 8]),
                new(1, [1, 0, 0, 0, 0, 0, 0, 1], [8, 8, 8, 8, 8, 8, 8])
            ),
            Fixed(
                "one coin, and a queue that forms midway",
                new(1, [1, 8, 1], [1, 5]),
                new(1, [1, 8, 8, 1], [2, 1, 8]),
                new(1, [2, 1, 7, 0, 6, 1], [1, 1, 1, 2, 7])
            ),
            // Group 1.
            Fixed(
                "tiny, with ties and spare coins",
                new(8, [0, 0, 0], [3, 3]),
                new(8, [1, 1, 1, 1, 1, 1, 1, 1], [8, 8, 8, 8, 8, 8, 8]),
                new(7, [1, 1, 1, 1, 1, 1, 1, 1], [8, 7, 6, 5, 6, 7, 8]),
                new(8, [8, 8, 8, 8, 8, 8, 8, 8], [1, 1, 1, 1, 1, 1, 1]),
                new(2, [1, 1], [8])
            ),
            Fixed(
                "tiny, where crowds share an hour of service",
                new(2, [1, 3], [1]),
                new(3, [1, 1, 7], [1, 1]),
                new(2, [1, 8, 8, 1, 0], [1, 1, 2, 8]),
                new(3, [0, 1, 5, 0, 4, 0], [8, 1, 1, 1, 8])
            ),
            Drawn("tiny and random", (random, _) => Random(random, Tiny, random.Next(2, Tiny), Tiny, Tiny)),
            Drawn("tiny with short roads", (random, i) => Random(random, Tiny, Tiny - i, Tiny, 2)),
            Drawn("tiny with many empty cities", (random, i) => Thinned(random, Random(random, Tiny, 2 + i, Tiny, 4))),
            // Group 2. The slowest test for a simulation comes first, so that it fails by a wide margin.
            Drawn("one coin, few cities and the largest values", (_, i) => Full(FewCities - i, 1)),
            Drawn("one coin and the largest answer", (_, i) => Full(MaxCities - i, 1)),
            Drawn("one coin, random", (random, i) =>
                Random(random, MaxCities, 1, MaxValue >> (i % 2), MaxValue >> (i / 3))
            ),
            Drawn("one coin and many empty cities", (random, _) =>
                Thinned(random, Random(random, MaxCities, 1, MaxValue, MaxValue / 2))
            ),
            Drawn("one coin, and one city or none with residents", (random, i) => Lonely(random, MaxCities, 1, i)),
            // Group 3.
            Drawn("few cities, many coins and short roads", (random, i) =>
                Random(random, FewCities, MaxValue >> (2 * i), MaxValue, 3 << i)
            ),
            Drawn("few cities and fewer coins", (random, i) =>
                Random(random, FewCities, 2 + (7 * i), MaxValue, MaxValue)
            ),
            Drawn("few cities, where walking and queueing take as long", (random, i) =>
                Balanced(random, FewCities, 20 + (15 * i))
            ),
            Drawn("few cities, where rounding decides", (random, i) => Random(random, FewCities, 15 + (10 * i), 60, 6)),
            Drawn("few cities, many of them empty", (random, i) =>
                Thinned(random, Balanced(random, FewCities, 3 + (4 * i)))
            ),
            Drawn("few cities and the largest values", (_, i) =>
                Full(i == 0 ? 2 : FewCities, MaxValue >> (7 * Math.Max(0, i - 1)))
            ),
            Drawn("few cities, one or none with residents", (random, i) =>
                Lonely(random, FewCities, random.Next(2, 1000), i)
            ),
            // Group 4. Again the slowest test comes first.
            Drawn("the most cities, coins and hours of road", (random, _) =>
                Random(random, MaxCities, MaxValue, MaxValue, MaxValue)
            ),
            Drawn("many coins and short roads", (random, i) =>
                Random(random, MaxCities, MaxValue >> (3 * i), MaxValue, 2 << i)
            ),
            Drawn("fewer coins than cities", (random, i) =>
                Random(random, MaxCities, 2 + (24 * i), MaxValue, MaxValue)
            ),
            Drawn("walking and queueing take as long", (random, i) => Balanced(random, MaxCities, 30 + (50 * i))),
            Drawn("rounding decides", (random, i) => Random(random, MaxCities, 40 + (30 * i), 100, 5)),
            Drawn("many empty cities", (random, i) => Thinned(random, Balanced(random, MaxCities, 5 + (12 * i)))),
            Drawn("the largest values", (_, i) => Full(
                    MaxCities,
                    i switch
                    {
                        0 => 2,
                        1 => MaxCities - 1,
                        2 => MaxCities,
                        3 => MaxValue - 1,
                        _ => MaxValue,
                    }
                )),
            Drawn("a few huge cities among villages", (random, i) => Skewed(random, 10 << i)),
            Drawn("just too many cities for group 3", (random, i) => Balanced(random, FewCities + 1, 2 + (9 * i))),
            // Group 4, against slower solutions that stop early.
            Drawn("every run of cities is affordable", (random, _) => Crowded(random, MaxValue, 1)),
            Drawn("every run is affordable but those to the last city", (random, _) =>
                Crowded(random, MaxValue, MaxValue)
            ),
            Drawn("short roads and a late answer", (random, _) => Crowded(random, MaxCities - 1, 1)),
            Drawn("a late answer, and only the last road is long", (random, _) =>
                Crowded(random, MaxCities - 1, MaxValue)
            ),
        ];

    public override void WriteSmall(InputWriter input, SeededRandom random, int size) =>
        Write(
            input,
            [
                .. Enumerable
                    .Range(0, random.Next(1, 3))
                    .Select(_ =>
                    {
                        var country = Random(
                            random,
                            random.Next(2, 2 + (size / 2)),
                            random.Next(1, 1 + (size / 2)),
                            2 * size,
                            random.Next(1, size)
                        );
                        return random.Chance(40) ? Thinned(random, country) : country;
                    }),
            ]
        );

    private static Country Random(SeededRandom random, int cities, int budget, int mostPeople, int longestRoad) =>
        new(budget, random.Array(cities, 0, mostPeople), random.Array(cities - 1, 1, longestRoad));

    /// <summary>
    /// A few roads take as long as the queues do, so the best plan has several branches that each serve several cities.
    /// </summary>
    private static Country Balanced(SeededRandom random, int cities, int budget) =>
        Random(random, cities, budget, MaxValue, (int)Math.Min(MaxValue, (long)MaxValue * cities / (6 * budget)));

    private static Country Full(int cities, int budget) =>
        new(budget, [.. Enumerable.Repeat(MaxValue, cities)], [.. Enumerable.Repeat(MaxValue, cities - 1)]);

    /// <summary>
    /// No city is empty and the roads take an hour, so hardly any run of cities can be skipped as too long or too dear.
    /// A long last road also holds up a search that stops at the first plan within the budget.
    /// </summary>
    private static Country Crowded(SeededRandom random, int budget, int lastRoad) =>
        new(
            budget,
            random.Array(MaxCities, MaxValue / 10 * 9, MaxValue),
            [.. Enumerable.Repeat(1, MaxCities - 2), lastRoad]
        );

    /// <summary>Empties about half of the cities, and always the last.</summary>
    private static Country Thinned(SeededRandom random, Country country) =>
        country with
        {
            People = [.. country.People[..^1].Select(count => random.Chance(50) ? 0 : count), 0],
        };

    /// <summary>
    /// Variant 0 has no residents; variants 1 to 4 have one inhabited city, from the first to the last.
    /// </summary>
    private static Country Lonely(SeededRandom random, int cities, int budget, int variant) =>
        Random(random, cities, budget, 0, MaxValue) with
        {
            People =
            [
                .. Enumerable
                    .Range(0, cities)
                    .Select(city => city == (variant - 1) * (cities - 1) / 3 ? random.Next(1, MaxValue) : 0),
            ],
        };

    private static Country Skewed(SeededRandom random, int budget) =>
        Random(random, MaxCities, budget, 0, MaxValue / budget) with
        {
            People =
            [
                .. Enumerable.Range(0, MaxCities).Select(_ => random.Next(1, random.Chance(15) ? MaxValue : 1000)),
            ],
        };

    private static TestPlan Fixed(string purpose, params Country[] countries) =>
        new(purpose, (input, _) => Write(input, countries));

    private static TestPlan Drawn(string purpose, Func<SeededRandom, int, Country> draw) =>
        new(purpose, (input, random) => Write(input, [.. Enumerable.Range(0, MaxCases).Select(i => draw(random, i))]));

    private static void Write(InputWriter input, Country[] countries)
    {
        input.Line(countries.Length);
        foreach (var country in countries)
        {
            input.Line(country.People.Length, country.Budget);
            input.Row(country.People);
            input.Row(country.Roads);
        }
    }

    private sealed record Country(int Budget, int[] People, int[] Roads);
}
