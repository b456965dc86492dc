using Judge.Checkers;
using Judge.Problems.Kit;
using static Judge.Checkers.BridgesChecker;

namespace Judge.Problems.Bridges;

/// <summary>A timeline: one lane for the drinks, and below it one for each bridge, with its limit.</summary>
internal sealed class Painter : OutputPainter
{
    private const int MostBridges = 10;
    private const double Width = 720;
    private const double Left = 135;
    private const double Right = 540;
    private const double Lane = 32;
    private const double Bar = 18;
    private const double Font = 19;
    private const double DrinksTop = 46;

    public override Picture Draw(TokenReader input, TokenReader output, CheckResult check)
    {
        var course = Course.Read(input);
        var fault = check.Place;
        long? count = output.TryReadLong(out var read) ? read : null;
        var listed = count is >= 0 and <= MostListed;
        var (moments, faultyMoment) = listed
            ? ReadMoments(output, fault is { Row: DrinkRow, Item: { } drink } ? drink - 1 : read, course.Duration)
            : ([], 0);

        // With no moments to replay, the fastest run shows best what the limits allow.
        var times = listed ? course.Run(moments) : (course with { Duration = MaxDuration }).Run([0]);
        var focus = fault?.Row switch
        {
            BridgeRow => fault.Item!.Value - 1,
            DrinkRow => BridgeAt(times, faultyMoment),
            _ => course.FirstHopelessBridge() ?? (moments.Count > 0 ? BridgeAt(times, moments[0]) : 0),
        };
        var shown = Math.Min(MostBridges, course.Lengths.Length);
        var first = Math.Clamp(focus - (shown / 2), 0, course.Lengths.Length - shown);
        var axis = new Axis(times[first], times[first + shown]);
        var bottom = DrinksTop + ((shown + 1) * Lane);

        var svg = new Svg(Width, bottom + 36);
        svg.Text(
            8,
            20,
            count switch
            {
                null => "No number of drinks",
                Impossible => "Impossible (-1)",
                _ => $"Drinks: {count}",
            },
            Font,
            "start"
        );
        svg.Text(Width - 4, 20, "time taken / limit", Font, "end");
        DrawDrinks(svg, axis, moments, course.Duration, bottom);
        for (var i = first; i < first + shown; i++)
        {
            DrawBridge(svg, axis, DrinksTop + ((i - first + 1) * Lane), i, times, course.Limits[i]);
        }

        svg.Line(Left, bottom + 4, Right, bottom + 4, Svg.Ink);
        svg.Text(Left, bottom + 22, $"{Seconds(axis.From)} s", Font, "start");
        svg.Text(Right, bottom + 22, $"{Seconds(axis.To)} s", Font, "end");
        switch (fault?.Row)
        {
            case BridgeRow:
                svg.MarkFault(2, DrinksTop + ((focus - first + 1) * Lane), Width - 4, Lane);
                break;
            case DrinkRow:
                var (from, to) = (axis.X(2 * faultyMoment), axis.X(2 * (faultyMoment + course.Duration)));
                svg.MarkFault(from - 3, DrinksTop, to - from + 6, Lane);
                break;
            case null when fault is not null:
                svg.MarkFault(2, 2, Width / 2, 36);
                break;
        }

        var what = listed
            ? "The run on a timeline: drinks in amber, each crossing in blue, "
                + "and the time that its bridge allows in grey."
            : "The output lists no moments, so this is a run at full speed: each crossing in blue, "
                + "and the time that its bridge allows in grey.";
        var cut = fault?.Row == DrinkRow ? $" The run is replayed without drink {fault.Item} and those after it." : "";
        return svg.ToPicture(
            what
                + cut
                + (
                    shown < course.Lengths.Length
                        ? $" Only bridges {first + 1} to {first + shown} of {course.Lengths.Length} are shown."
                        : ""
                )
        );
    }

    /// <summary>
    /// Reads the moments that the checker found in order, and the one after them, or else the earliest that it could
    /// be.
    /// </summary>
    private static (List<long> Moments, long Next) ReadMoments(TokenReader output, long sound, long duration)
    {
        var moments = new List<long>();
        while (output.TryReadLong(out var moment) && moment is >= 0 and <= LatestMoment)
        {
            if (moments.Count == sound)
            {
                return (moments, moment);
            }

            moments.Add(moment);
        }

        return (moments, moments is [.., var last] ? last + duration : 0);
    }

    private static int BridgeAt(long[] times, long moment) => Array.FindLastIndex(times, time => time <= 2 * moment);

    private static void DrawDrinks(Svg svg, Axis axis, List<long> moments, long duration, double bottom)
    {
        // Drinks too narrow to tell apart merge, which bounds the picture by its width.
        var bands = new List<(double From, double To)>();
        foreach (var moment in moments.Where(moment => 2 * moment < axis.To && 2 * (moment + duration) > axis.From))
        {
            var (from, to) = (axis.X(2 * moment), axis.X(2 * (moment + duration)));
            if (bands is [.., var last] && to - last.To < 4)
            {
                bands[^1] = (last.From, to);
            }
            else
            {
                bands.Add((from, to));
            }
        }

        svg.Text(Left - 10, DrinksTop + (Lane / 2), "Drinks", Font, "end");
        foreach (var (from, to) in bands)
        {
            var width = Math.Max(2, to - from - 1.5);
            svg.Rectangle(from, DrinksTop + ((Lane - Bar) / 2), width, Bar, Svg.Amber);
            svg.Rectangle(
                from,
                DrinksTop + ((Lane + Bar) / 2),
                width,
                bottom - DrinksTop - ((Lane + Bar) / 2),
                Svg.Amber + "30"
            );
        }
    }

    private static void DrawBridge(Svg svg, Axis axis, double top, int bridge, long[] times, int limit)
    {
        var (enters, leaves, due) = (times[bridge], times[bridge + 1], times[bridge] + (2L * limit));
        var (x, middle) = (axis.X(enters), top + (Lane / 2));
        svg.Text(Left - 10, middle, bridge < 9999 ? $"Bridge {bridge + 1}" : $"{bridge + 1}", Font, "end");
        svg.Rectangle(x, middle - 12, Math.Max(2, axis.X(due) - x), 24, Svg.Faint);
        svg.Rectangle(x, middle - 6, Math.Max(2, axis.X(leaves) - x), 12, Svg.Blue);
        var label = $"{Seconds(leaves - enters)} / {limit}";
        svg.Text(Width - 8, middle, label, label.Length > 14 ? 15 : Font, "end");
    }

    /// <summary>Maps half seconds to the page, and clips what lies outside.</summary>
    private readonly record struct Axis(long From, long To)
    {
        public double X(long time) => Left + ((Right - Left) * (Math.Clamp(time, From, To) - From) / (To - From));
    }
}
