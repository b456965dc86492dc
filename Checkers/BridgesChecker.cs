namespace Judge.Checkers;

/// <summary>
/// Simulates the run with the contestant's drinks. The jury's answer is used only for the least number of drinks.
/// </summary>
internal sealed class BridgesChecker : SpecialChecker
{
    public const int MaxBridges = 200_000;
    public const long MaxDuration = 1_000_000_000_000;
    public const int MaxLength = 5_000_000;
    public const int MaxLimit = 10_000_000;
    public const int MostListed = 100_000;
    public const int Impossible = -1;

    /// <summary>
    /// The latest moment that an output may give. It is far beyond the end of any run, and can be doubled without
    /// overflow.
    /// </summary>
    public const long LatestMoment = 1_000_000_000_000_000_000;

    /// <summary>
    /// The <see cref="Place.Row"/> of a fault whose item is a bridge. A wrong number of drinks has no row.
    /// </summary>
    public const int BridgeRow = 1;

    /// <summary>The <see cref="Place.Row"/> of a fault whose item is a drink.</summary>
    public const int DrinkRow = 2;

    /// <summary>Writes a time that is given in half seconds.</summary>
    public static string Seconds(long halves) => halves % 2 == 0 ? $"{halves / 2}" : $"{halves / 2}.5";

    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        var course = Course.Read(input);
        var least = answer.ReadLong("the number of drinks", Impossible);
        var hopeless = course.FirstHopelessBridge();
        if ((least == Impossible) != hopeless.HasValue)
        {
            throw answer.Failure($"It is {least}, but the run is {(hopeless.HasValue ? "impossible" : "possible")}.");
        }

        output.Place = new Place();
        var drinks = output.ReadLong("the number of drinks", Impossible);
        if (hopeless is { } bridge && drinks != Impossible)
        {
            throw Wrong(
                $"The answer is -1: bridge {bridge + 1} takes {course.Lengths[bridge]} s even at full speed, "
                    + $"and its limit is {course.Limits[bridge]} s.",
                new Place(Item: bridge + 1, Row: BridgeRow)
            );
        }

        var listed = drinks is >= 0 and <= MostListed;
        var moments = listed ? ReadMoments(output, drinks, course.Duration) : [];
        output.ReadEnd();
        if (listed)
        {
            RequireEveryBridgeInTime(course, moments);
        }

        return drinks switch
        {
            _ when drinks == least => CheckResult.Accepted,
            Impossible => throw output.Failure("The output says that the run is impossible, but it is possible."),
            _ when drinks > least => throw output.Failure(
                $"The number of drinks is {drinks}, but the least is {least}."
            ),
            _ when listed => throw JuryFault(
                $"The output's run is valid, and its number of drinks, {drinks}, beats the jury's {least}."
            ),
            _ => throw output.Failure($"{drinks} drinks are too few: the least is {least}."),
        };
    }

    private static List<long> ReadMoments(TokenReader output, long drinks, long duration)
    {
        var moments = new List<long>();
        for (var drink = 1; drink <= drinks; drink++)
        {
            output.Place = new Place(Item: drink, Row: DrinkRow);
            var moment = output.ReadLong("the moment of drink", 0, LatestMoment, drink);
            if (moments is [.., var previous] && moment < previous + duration)
            {
                throw output.Failure(
                    moment < previous
                        ? $"The moments are out of order: drink {drink} is at {moment}, "
                            + $"and drink {drink - 1} at {previous}."
                        : $"Drink {drink} is taken at {moment}, "
                            + $"but drink {drink - 1} works until {previous + duration}."
                );
            }

            moments.Add(moment);
        }

        output.Place = new Place();
        return moments;
    }

    private static void RequireEveryBridgeInTime(Course course, List<long> moments)
    {
        var times = course.Run(moments);
        for (var i = 0; i < course.Limits.Length; i++)
        {
            if (times[i + 1] - times[i] > 2L * course.Limits[i])
            {
                throw Wrong(
                    $"Bridge {i + 1} takes {Seconds(times[i + 1] - times[i])} s, from {Seconds(times[i])} to "
                        + $"{Seconds(times[i + 1])}, but its limit is {course.Limits[i]} s.",
                    new Place(Item: i + 1, Row: BridgeRow)
                );
            }
        }
    }

    /// <param name="Duration">For how many seconds a drink works.</param>
    internal sealed record Course(long Duration, int[] Lengths, int[] Limits)
    {
        public static Course Read(TokenReader input)
        {
            var bridges = input.ReadInt("n", 1, MaxBridges);
            var duration = input.ReadLong("r", 1, MaxDuration);
            return new Course(duration, Row("length", MaxLength), Row("limit", MaxLimit));

            int[] Row(string name, int max)
            {
                var values = new int[bridges];
                for (var i = 0; i < bridges; i++)
                {
                    values[i] = input.ReadInt(name, 1, max, i + 1);
                }

                return values;
            }
        }

        /// <summary>The first bridge, from 0, that is too long even at full speed.</summary>
        public int? FirstHopelessBridge()
        {
            for (var i = 0; i < Lengths.Length; i++)
            {
                if (Lengths[i] > Limits[i])
                {
                    return i;
                }
            }

            return null;
        }

        /// <summary>
        /// Returns the times at which the runner enters each bridge and leaves the last, in half seconds.
        /// </summary>
        /// <param name="moments">The times of the drinks, in order and at least the duration apart.</param>
        public long[] Run(IReadOnlyList<long> moments)
        {
            // Distances are in quarter metres. In half a second the runner goes one quarter, or two when boosted. A
            // boost starts at a whole second, which is an even number of quarters from the start, so halving the
            // remaining distance is exact.
            var times = new long[Lengths.Length + 1];
            var (now, drink) = (0L, 0);
            for (var i = 0; i < Lengths.Length; i++)
            {
                for (var ahead = 4L * Lengths[i]; ahead > 0; )
                {
                    var start = drink < moments.Count ? 2 * moments[drink] : long.MaxValue;
                    var boosted = now >= start;
                    var span = boosted
                        ? Math.Min(ahead / 2, start + (2 * Duration) - now)
                        : Math.Min(ahead, start - now);
                    now += span;
                    ahead -= boosted ? 2 * span : span;
                    if (now - start == 2 * Duration)
                    {
                        drink++;
                    }
                }

                times[i + 1] = now;
            }

            return times;
        }
    }
}
