using Judge.Problems.Kit;
using static Judge.Problems.Coffee.Limits;

namespace Judge.Problems.Coffee;

internal sealed class Generator : TestGenerator
{
    private const int ShortDays = SubtaskPeriods / ShortDay;
    private const int MediumDays = SubtaskPeriods / MediumDay;

    public override IEnumerable<TestPlan> Tests() =>
        [
            // Group 1.
            Days("the smallest input", 1, (_, _) => new(1, 1, 1, [1, 1])),
            Days("one cup, and the most cases", MaxCases, (random, _) =>
                Varied(random, SubtaskPeriods / MaxCases) with
                {
                    Cups = 1,
                }
            ),
            Days("one cup that does not pay", ShortDays, (random, _) =>
                Varied(random, random.Next(2, ShortDay)) with
                {
                    Cups = 1,
                    Boost = random.Next(1, 2),
                }
            ),
            Days("one cup, and every duration", ShortDays, (random, i) =>
                Varied(random, ShortDay) with
                {
                    Cups = 1,
                    Duration = 1 + (i % (ShortDay - 1)),
                }
            ),
            Days("one cup, and the largest values", 3, (_, i) => new(1, 1 + (i * 8), MaxBoost, Flat(ShortDay))),
            // Group 2.
            Days("tiny days", MaxCases, (random, _) => Varied(random, random.Next(2, SubtaskPeriods / MaxCases))),
            Days("the best single cup is in no best pair", 30, (random, i) =>
                new(2, 2, random.Next(5, MaxBoost), [1, 1, 1, 600 + i, 700, 700, 600, 1])
            ),
            Days("short days, and every number of cups", ShortDays, (random, i) =>
                Varied(random, ShortDay) with
                {
                    Cups = 1 + (i % (ShortDay - 1)),
                }
            ),
            Days("short days with the most choices", ShortDays, (random, _) =>
                Varied(random, ShortDay) with
                {
                    Cups = ShortDay / 2,
                }
            ),
            Days("short days with scarce cups", ShortDays, (random, _) => Scarce(random, ShortDay, random.Next(2, 4))),
            // Group 3.
            Days("medium days with the most choices", MediumDays, (random, _) =>
                Varied(random, MediumDay) with
                {
                    Cups = MediumDay / 2,
                }
            ),
            Days("just longer than a short day", SubtaskPeriods / (ShortDay + 1), (random, _) =>
                Varied(random, ShortDay + 1)
            ),
            Days("medium days with scarce cups", MediumDays, (random, i) => Scarce(random, MediumDay, 3 + (9 * i))),
            Days("medium days at the ends of each range", MediumDays, (random, i) => Extreme(random, MediumDay, i)),
            Days("medium days of mixed lengths", 16, (random, _) =>
                Varied(random, random.Next(ShortDay + 1, SubtaskPeriods / 16))
            ),
            Days("medium days with the largest values", MediumDays, (_, i) =>
                new(1 + (20 * i), MediumDay - 1 - (49 * i), MaxBoost, Flat(MediumDay))
            ),
            // Group 4. The slowest test comes first, so that a slow solution fails by a wide margin.
            Days("many cups with long boosts", 1, (random, _) =>
                new(MaxPeriods / 2, MaxPeriods / 2, MaxBoost - 1, random.Array(MaxPeriods, 1, MaxCode))
            ),
            Days("the largest answer", 1, (_, _) => new(1, MaxPeriods - 1, MaxBoost, Flat(MaxPeriods))),
            Days("past 32 bits with scarce cups", 1, (random, _) =>
                new(70, 67, MaxBoost, random.Array(MaxPeriods, 950, MaxCode))
            ),
            Days("the most cups", 1, (random, _) =>
                new(MaxPeriods - 1, MaxPeriods - 1, MaxBoost, random.Array(MaxPeriods, 1, MaxCode))
            ),
            Days("many cups with the shortest boost", 1, (random, _) =>
                new(MaxPeriods / 3, 1, 7, random.Array(MaxPeriods, 1, MaxCode))
            ),
            Days("many cups and no boost", 1, (random, _) => new(3000, 1200, 1, random.Array(MaxPeriods, 1, MaxCode))),
            Days("a rising day", 1, (_, _) => new(1500, 900, 500, [.. Ramp()])),
            Days("a falling day", 1, (_, _) => new(400, 9, 3, [.. Ramp().Reverse()])),
            Days("a long day with scarce cups", 1, (random, _) => Scarce(random, MaxPeriods, 300)),
            Days("long days at the ends of each range", 5, (random, i) => Extreme(random, MaxPeriods / 5, i)),
            Days("just longer than a medium day", 4, (random, _) => Scarce(random, MediumDay + 1, random.Next(5, 40))),
            Days("the most cases and the most periods", MaxCases, (random, _) => Varied(random, MaxPeriods / MaxCases)),
        ];

    public override void WriteSmall(InputWriter input, SeededRandom random, int size) =>
        Days("small", random.Next(1, 3), (_, _) => Varied(random, random.Next(2, size + 3))).Write(input, random);

    private static TestPlan Days(string purpose, int count, Func<SeededRandom, int, Day> draw) =>
        new(purpose, (input, random) =>
        {
            input.Line(count);
            for (var i = 0; i < count; i++)
            {
                var day = draw(random, i);
                input.Line(day.Code.Length, day.Cups, day.Duration, day.Boost);
                input.Row(day.Code);
            }
        });

    private static Day Varied(SeededRandom random, int periods) =>
        new(
            random.NextFavouringEnds(1, periods - 1),
            random.NextFavouringEnds(1, random.Next(1, periods - 1)),
            random.NextFavouringEnds(1, random.Pick(4, MaxBoost)),
            random.Array(periods, 1, random.Pick(3, MaxCode, MaxCode))
        );

    /// <summary>The boosts cover about two thirds of the day, so some overlap and some leave a gap.</summary>
    private static Day Scarce(SeededRandom random, int periods, int cups) =>
        new(
            cups,
            Math.Max(1, 2 * periods / (3 * cups)),
            random.Next(2, random.Pick(5, MaxBoost)),
            [.. Enumerable.Range(0, periods).Select(_ => random.Next(1, random.Pick(20, MaxCode)))]
        );

    /// <summary>The two low bits of <paramref name="corner"/> choose the least or the most cups and duration.</summary>
    private static Day Extreme(SeededRandom random, int periods, int corner) =>
        new(
            (corner & 1) == 0 ? 1 : periods - 1,
            (corner & 2) == 0 ? 1 : periods - 1,
            corner < 4 ? MaxBoost : 1,
            random.Array(periods, 1, MaxCode)
        );

    private static int[] Flat(int periods) => [.. Enumerable.Repeat(MaxCode, periods)];

    private static IEnumerable<int> Ramp() =>
        Enumerable.Range(0, MaxPeriods).Select(i => 1 + (i * MaxCode / MaxPeriods));

    private sealed record Day(int Cups, int Duration, int Boost, int[] Code);
}
