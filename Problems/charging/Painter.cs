using Judge.Checkers;
using Judge.Problems.Kit;
using static Judge.Checkers.ChargingChecker;

namespace Judge.Problems.Charging;

/// <summary>
/// Charts one case, the rejected one or else the first: a row for the charger, and a row for each person.
/// </summary>
internal sealed class Painter : OutputPainter
{
    private const int MostRows = 20;
    private const int Width = 720;
    private const int Left = 90;
    private const int PlotWidth = 460;
    private const int Top = 76;
    private const int RowHeight = 32;
    private const int BarHeight = 20;

    public override Picture Draw(TokenReader input, TokenReader output, CheckResult check)
    {
        var place = check.Place ?? new Place();
        var cases = input.ReadInt("Q", 1, Limits.MostPeople);
        var train = new Train();
        List<Interval> intervals = [];
        for (var number = 1; number <= place.Case; number++)
        {
            train.Read(input);
            ReadIntervals(output, train.Needs.Count, intervals);
        }

        var received = new long[train.Needs.Count + 1];
        intervals.ForEach(interval => received[interval.Person] += Math.Max(0, interval.End - interval.Start));
        bool IsSatisfied(int person) => received[person] >= train.Needs[person - 1];

        var blamed = intervals.FindAll(interval => interval.Number == place.Row || interval.Number == place.Column);
        var shown = ChoosePeople(train, blamed, received);
        var horizon = Math.Max(
            1,
            blamed.Select(interval => Math.Max(interval.Start, interval.End)).Concat(train.Departures).Max()
        );
        var svg = new Svg(Width, RowTop(shown.Count) + 4);
        svg.Text(
            Width / 2.0,
            20,
            $"Case {place.Case} of {cases}: "
                + $"{Enumerable.Range(1, train.Needs.Count).Count(IsSatisfied)} of {train.Needs.Count} get their time",
            20
        );
        DrawAxis(svg, horizon, RowTop(shown.Count));
        svg.Text(Left - 10, Top + (BarHeight / 2.0), "charger", 18, "end");
        DrawBars(svg, intervals, horizon, Top, Svg.Blue);
        foreach (var (row, person) in shown.Index())
        {
            var y = RowTop(row);
            svg.Text(Left - 10, y + (BarHeight / 2.0), $"{person}", 18, "end");
            svg.Rectangle(Left, y, Across(train.Departures[person - 1], horizon) - Left, BarHeight, Svg.Faint);
            DrawBars(
                svg,
                intervals.Where(interval => interval.Person == person),
                horizon,
                y,
                IsSatisfied(person) ? Svg.Green : Svg.Amber
            );
            svg.Text(
                Left + PlotWidth + 10,
                y + (BarHeight / 2.0),
                $"{received[person]}/{train.Needs[person - 1]}{(IsSatisfied(person) ? " ✓" : "")}",
                17,
                "start"
            );
        }

        foreach (var interval in blamed)
        {
            var (from, to) = (Across(interval.Start, horizon), Across(interval.End, horizon));
            svg.MarkFault(
                Math.Min(from, to) - 4,
                RowTop(shown.IndexOf(interval.Person)) - 4,
                Math.Abs(to - from) + 8,
                BarHeight + 8
            );
        }

        var rejected = check.Outcome == CheckOutcome.Wrong;
        if (rejected && blamed.Count == 0)
        {
            svg.MarkFault(Left - 30, 2, Width - (2 * (Left - 30)), 36);
        }

        return svg.ToPicture(
            $"The schedule of case {place.Case}, with a row for each person: grey while on the train, "
                + "green or amber while charging, then minutes received and needed."
                + (
                    shown.Count < train.Needs.Count
                        ? $" It shows {shown.Count} of the {train.Needs.Count} people, in order of departure."
                        : ""
                )
                + (rejected ? " Red marks where the output goes wrong." : "")
        );
    }

    /// <summary>Reads up to the first interval that cannot be read. Times far off the chart are pulled in.</summary>
    private static void ReadIntervals(TokenReader output, int people, List<Interval> intervals)
    {
        static int Near(long minute) => (int)Math.Clamp(minute, 0, 2 * Limits.MostMinutes);

        intervals.Clear();
        var count = output.TryReadLong(out var printed) ? Math.Min(printed, 2 * people) : 0;
        while (
            intervals.Count < count
            && output.TryReadLong(out var person)
            && person >= 1
            && person <= people
            && output.TryReadLong(out var start)
            && output.TryReadLong(out var end)
        )
        {
            intervals.Add(new Interval(intervals.Count + 1, (int)person, Near(start), Near(end)));
        }
    }

    /// <summary>
    /// Everyone if they fit; otherwise those at fault, and an even spread each of those who charge and those who do
    /// not.
    /// </summary>
    private static List<int> ChoosePeople(Train train, List<Interval> blamed, long[] received)
    {
        var everyone = Enumerable.Range(1, train.Needs.Count);
        if (train.Needs.Count <= MostRows)
        {
            return [.. everyone];
        }

        var kinds = everyone
            .OrderBy(person => train.Departures[person - 1])
            .GroupBy(person => received[person] > 0, (_, people) => people.ToList())
            .ToList();
        var each = MostRows / kinds.Count;
        var spread = kinds.SelectMany(people =>
            Enumerable.Range(0, each).Select(i => people[i * (people.Count - 1) / (each - 1)])
        );
        return
        [
            .. blamed.Select(interval => interval.Person).Union(spread).OrderBy(person => train.Departures[person - 1]),
        ];
    }

    private static int RowTop(int row) => Top + ((row + 1) * RowHeight) + 8;

    private static int Across(int minute, int horizon) => Left + (int)((long)minute * PlotWidth / horizon);

    private static void DrawAxis(Svg svg, int horizon, int bottom)
    {
        int[] steps = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000];
        var step = steps.First(candidate => horizon / candidate <= 5);
        for (var minute = 0; minute <= horizon; minute += step)
        {
            svg.Line(Across(minute, horizon), Top - 6, Across(minute, horizon), bottom, Svg.Faint);
            svg.Text(Across(minute, horizon), Top - 20, $"{minute}", 18);
        }
    }

    /// <summary>Paints whole units of width, so that any number of intervals makes a short path.</summary>
    private static void DrawBars(Svg svg, IEnumerable<Interval> intervals, int horizon, int y, string colour)
    {
        var painted = new bool[PlotWidth + 2];
        foreach (var interval in intervals.Where(interval => interval.Start < Math.Min(interval.End, horizon)))
        {
            var from = Across(interval.Start, horizon);
            Array.Fill(
                painted,
                true,
                from - Left,
                Math.Max(1, Across(Math.Min(interval.End, horizon), horizon) - from)
            );
        }

        List<string> runs = [];
        for (var from = Array.IndexOf(painted, true); from >= 0; )
        {
            var to = Array.IndexOf(painted, false, from);
            runs.Add($"M{Left + from} {y + (BarHeight / 2)}h{to - from}");
            from = Array.IndexOf(painted, true, to);
        }

        svg.Add("path", null, ("d", string.Concat(runs)), ("stroke", colour), ("stroke-width", BarHeight));
    }
}
