namespace Judge.Checkers;

/// <summary>
/// Counts the people that the jury's schedule and the contestant's each satisfy. In a fault's <see cref="Place"/>, the
/// item is a person, the row is an interval's number, and the column is the number of the interval that it overlaps.
/// </summary>
internal sealed class ChargingChecker : SpecialChecker
{
    public const int MostPeople = 300_000;
    public const int MostMinutes = 300_000;

    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        var cases = input.ReadInt("Q", 1, MostPeople);
        var train = new Train();
        string? juryBeaten = null;
        for (var number = 1; number <= cases; number++)
        {
            output.Place = new Place(number);
            train.Read(input);
            var (best, satisfied) = (train.CountSatisfied(answer, number), train.CountSatisfied(output, number));
            if (satisfied < best)
            {
                throw output.Failure(
                    $"Case {number}: the schedule satisfies {satisfied} of {train.Needs.Count}, "
                        + $"but {best} can be satisfied."
                );
            }

            juryBeaten ??=
                satisfied > best ? $"Case {number}: the contestant satisfies {satisfied}, the jury only {best}." : null;
        }

        output.ReadEnd();
        return juryBeaten is null ? CheckResult.Accepted : throw JuryFault(juryBeaten);
    }

    internal readonly record struct Interval(int Number, int Person, int Start, int End) : IComparable<Interval>
    {
        public int CompareTo(Interval other) => Start != other.Start ? Start - other.Start : Number - other.Number;

        public override string ToString() => $"interval {Number}, [{Start}, {End}) for person {Person},";
    }

    /// <summary>One case at a time. Its lists are reused, because a test may have 300,000 cases.</summary>
    internal sealed class Train
    {
        private readonly List<Interval> busy = [];
        private readonly List<int> missing = [];

        public List<int> Needs { get; } = [];

        public List<int> Departures { get; } = [];

        public void Read(TokenReader input)
        {
            var people = input.ReadInt("N", 1, MostPeople);
            ReadMinutes(input, "A of person", people, Needs);
            ReadMinutes(input, "T of person", people, Departures);
        }

        public int CountSatisfied(TokenReader schedule, int caseNumber)
        {
            ReadIntervals(schedule, caseNumber);
            RequireNoOverlap(schedule, caseNumber);
            missing.Clear();
            missing.AddRange(Needs);
            foreach (var interval in busy)
            {
                missing[interval.Person - 1] -= interval.End - interval.Start;
            }

            return missing.Count(minutes => minutes <= 0);
        }

        private static void ReadMinutes(TokenReader input, string what, int people, List<int> minutes)
        {
            minutes.Clear();
            for (var person = 1; person <= people; person++)
            {
                minutes.Add(input.ReadInt(what, 0, MostMinutes, person));
            }
        }

        private void ReadIntervals(TokenReader schedule, int caseNumber)
        {
            busy.Clear();
            var count = schedule.ReadInt("the number of intervals in case", 0, 2 * Needs.Count, caseNumber);
            for (var number = 1; number <= count; number++)
            {
                var person = schedule.ReadInt("the person of interval", 1, Needs.Count, number);
                var (start, end) = (
                    schedule.ReadLong("the start of interval", number: number),
                    schedule.ReadLong("the end of interval", number: number)
                );
                var rule =
                    start < 0 ? "starts before minute 0"
                    : end < start ? "ends before it starts"
                    : end > Departures[person - 1] ? $"ends after that person leaves at {Departures[person - 1]}"
                    : null;
                if (rule is not null)
                {
                    throw schedule.Failure(
                        $"Case {caseNumber}: interval {number}, [{start}, {end}) for person {person}, {rule}.",
                        new Place(caseNumber, person, number)
                    );
                }

                // An empty interval overlaps nothing, even if it lies inside another.
                if (start < end)
                {
                    busy.Add(new Interval(number, person, (int)start, (int)end));
                }
            }
        }

        private void RequireNoOverlap(TokenReader schedule, int caseNumber)
        {
            busy.Sort();
            for (var i = 1; i < busy.Count; i++)
            {
                var (earlier, later) = (busy[i - 1], busy[i]);
                if (later.Start < earlier.End)
                {
                    throw schedule.Failure(
                        $"Case {caseNumber}: {later} overlaps {earlier} from minute {later.Start}.",
                        new Place(caseNumber, later.Person, later.Number, earlier.Number)
                    );
                }
            }
        }
    }
}
