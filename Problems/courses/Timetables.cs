using Judge.Problems.Kit;

namespace Judge.Problems.Courses;

/// <summary>Makes timetables that always have a valid plan.</summary>
internal static class Timetables
{
    /// <summary>
    /// The value of a step, for an item whose planted step lies <paramref name="mirrored"/> steps from the end.
    /// </summary>
    public delegate int Valuation(SeededRandom random, int step, int mirrored);

    public static int Uniform(SeededRandom random, int step, int mirrored) => random.Next(0, Limits.TopValue);

    public static int Extreme(SeededRandom random, int step, int mirrored) => random.Chance(15) ? Limits.TopValue : 0;

    /// <summary>
    /// What must come early is worth most late, and the other way round, so that every pair is a conflict.
    /// </summary>
    public static int Opposed(SeededRandom random, int step, int mirrored) =>
        Math.Max(0, Limits.TopValue - Math.Abs(step - mirrored) - random.Next(0, 12));

    /// <summary>Plants one valid plan, fills in values around it, and renumbers the items at random.</summary>
    /// <param name="holes">The percentage of the other steps that are unusable.</param>
    public static Timetable Planted(
        SeededRandom random,
        int items,
        int steps,
        List<Pair> pairs,
        Valuation value,
        int holes = 0
    )
    {
        var plan = PlantPlan(random, items, steps, pairs);
        int[] number = [.. Enumerable.Range(0, items)];
        random.Shuffle(number);
        var values = new int[items][];
        for (var item = 0; item < items; item++)
        {
            var planted = plan[item];
            values[number[item]] =
            [
                .. Enumerable
                    .Range(0, steps)
                    .Select(step =>
                        step != planted && random.Chance(holes)
                            ? Limits.Unusable
                            : value(random, step, steps - 1 - planted)
                    ),
            ];
        }

        List<Pair> renumbered = [.. pairs.Select(pair => new Pair(number[pair.Before], number[pair.After]))];
        random.Shuffle(renumbered);
        return new Timetable(values, renumbered);
    }

    /// <summary>Unrelated items whose best values add up to <paramref name="sum"/>.</summary>
    public static Timetable WithSum(SeededRandom random, int items, int steps, int sum)
    {
        var best = new int[items];
        for (var left = sum; left > 0; )
        {
            var item = random.Next(0, items - 1);
            var share = random.Next(0, Math.Min(left, Limits.TopValue - best[item]));
            best[item] += share;
            left -= share;
        }

        int[] Row(int top)
        {
            int[] row = [top, .. random.Array(steps - 1, Limits.Unusable, top)];
            random.Shuffle(row);
            return row;
        }

        return new Timetable([.. best.Select(Row)], []);
    }

    /// <summary>
    /// Makes every plan's average an exact half of a hundredth, for 40 or 80 items. That needs a sum of items / 40
    /// modulo items / 20, so all values become multiples of the modulus, and the first item adds the remainder.
    /// </summary>
    public static Timetable OnAHalf(Timetable table)
    {
        var modulus = table.Items / 20;
        int Adjust(int item, int value) =>
            value == Limits.Unusable
                ? value
                : (Math.Min(value, Limits.TopValue - 1) / modulus * modulus) + (item == 0 ? modulus / 2 : 0);
        return table with
        {
            Values = [.. table.Values.Select((row, item) => row.Select(value => Adjust(item, value)).ToArray())],
        };
    }

    public static Timetable Small(SeededRandom random, int size)
    {
        // Eight items are the fewest whose average can be an exact half.
        var items = size == TestGenerator.LargestSmallSize ? 8 : random.Next(1, 2 + (size / 2));
        var steps = random.Next(1, Math.Min(size + 1, items == 8 ? 3 : 5));
        var pairs = Orders.Layered(
            random,
            items,
            random.NextFavouringEnds(1, steps),
            random.Next(0, 2 * items),
            forest: random.Chance(30)
        );
        return Planted(
            random,
            items,
            steps,
            pairs,
            (source, _, _) => source.NextFavouringEnds(0, Limits.TopValue),
            holes: random.Pick(0, 20, 60)
        );
    }

    private static int[] PlantPlan(SeededRandom random, int items, int steps, List<Pair> pairs)
    {
        var following = new int[items];
        foreach (var (before, after) in pairs.OrderByDescending(pair => pair.Before))
        {
            following[before] = Math.Max(following[before], following[after] + 1);
        }

        var plan = new int[items];
        for (var item = 0; item < items; item++)
        {
            var earliest = pairs
                .Where(pair => pair.After == item)
                .Select(pair => plan[pair.Before] + 1)
                .DefaultIfEmpty()
                .Max();
            var slack = steps - 1 - following[item] - earliest;

            // An item takes about its share of the slack, so that a long chain spreads over all the steps.
            plan[item] = earliest + random.Next(0, Math.Min(slack, 2 * slack / (following[item] + 1)));
        }

        return plan;
    }
}
