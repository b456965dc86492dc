using Judge.Checkers;
using Judge.Problems.Kit;
using static Judge.Checkers.PetrolChecker;

namespace Judge.Problems.Petrol;

/// <summary>
/// Draws the route on the map, and under a crowded map a close-up of the stops that lead to a broken rule.
/// </summary>
internal sealed class Painter : OutputPainter
{
    private const int CloseUpStops = 6;

    public override Picture Draw(TokenReader input, TokenReader output, CheckResult check)
    {
        var map = Map.Read(input);
        var route = ReadRoute(output, map.Petrol.Count);
        var rejected = check.Outcome == CheckOutcome.Wrong;

        // A stop that cannot be read is marked at the stop before it. A wrong NO is marked at the town it gave up on.
        var broken = rejected && check.Place?.Item is { } stop ? Math.Min(stop, route.Count) : 0;
        Town? fault =
            !rejected ? null
            : broken > 0 ? route[broken - 1]
            : check.Place is null ? map.Goal
            : map.Start;

        var whole = new MapView(map, map.Petrol.Keys, route, top: 0);
        var lastStops = route[Math.Max(0, broken - CloseUpStops)..broken];
        var closeUp =
            whole.IsDetailed || broken == 0
                ? null
                : new MapView(map, [.. lastStops.Where(map.Petrol.ContainsKey)], lastStops, whole.Bottom);
        var svg = new Svg(MapView.Width, (closeUp ?? whole).Bottom);
        whole.Draw(svg, fault);
        closeUp?.Draw(svg, fault);

        string?[] caption =
        [
            route.Count == 0
                ? "The map; the output gives no route."
                : $"The route, in blue, with {route.Count} {(route.Count == 1 ? "stop" : "stops")}.",
            "Town 1 is green and town N amber; x grows downwards and y to the right.",
            whole.IsDetailed
                ? "Each pump shows its petrol."
                : "Shading shows where pumps stand, and a long route is simplified.",
            "Empty rows and columns are left out.",
            rejected ? "The red frame marks where the output goes wrong." : null,
            closeUp is null
                ? null
                : $"Below the map: stops {broken - lastStops.Count + 1} to {broken}, with their petrol.",
        ];
        return svg.ToPicture(string.Join(' ', caption.OfType<string>()));
    }

    private static List<Town> ReadRoute(TokenReader output, int pumps)
    {
        List<Town> route = [];
        if (output.Next().SequenceEqual("YES"u8) && output.TryReadLong(out var stops))
        {
            while (
                route.Count < Math.Min(stops, pumps)
                && TryReadCoordinate(output, out var x)
                && TryReadCoordinate(output, out var y)
            )
            {
                route.Add(new Town((int)x, (int)y));
            }
        }

        return route;
    }

    private static bool TryReadCoordinate(TokenReader output, out long value) =>
        output.TryReadLong(out value) && value is >= 0 and <= Limits.LastCoordinate;
}
