using Judge.Checkers;
using Judge.Problems.Kit;

namespace Judge.Problems.Cluster;

/// <summary>
/// The cluster of one case, with the way that each person came. Unless a case is asked for, it is the rejected one, or
/// else the costliest.
/// </summary>
internal sealed class Painter : OutputPainter
{
    /// <summary>From the weakest fifth of the powers to the strongest.</summary>
    private static readonly string[] PowerColours = ["#3b82f6bb", "#06b6d4bb", "#22c55ebb", "#eab308bb", "#d97706bb"];

    public override Picture Draw(TokenReader input, TokenReader output, CheckResult check)
    {
        var cases = input.ReadInt("T", 1, Limits.MaxCases);
        var usual = check.Place?.Case ?? (check.CaseObjectives!.Index().MaxBy(entry => entry.Item).Index + 1);
        var number = Math.Min(Request.Case ?? usual, cases);
        var (society, grid) = Enumerable.Range(1, number).Select(next => ReadCase(input, output, next)).ToList()[^1];

        var panel = new GridPanel(society.Homes.Side, society.Homes.Side, Limits.MaxSide);
        var svg = new Svg(GridPanel.PictureWidth, panel.Bottom) { Cases = (number, cases) };
        panel.Frame(
            svg,
            check.CaseObjectives is { } costs
                ? $"Case {number}: cost {costs[number - 1]:0.##}"
                : $"Case {number}{(number == usual ? ": rejected" : "")}"
        );
        panel.Rule(svg);
        panel.Fill(svg, (row, column) =>
            grid[row, column] is > 0 and var person
                ? PowerColours[(society.Powers[person] - 1) * PowerColours.Length / Limits.MaxPower]
                : null
        );

        var people = panel.Cells.Where(cell => grid[cell.Row, cell.Column] > 0).ToList();
        var walks = people
            .Select(cell => (Home: society.Homes.Cells[grid[cell.Row, cell.Column]], End: cell))
            .Where(walk => walk.Home != walk.End)
            .ToList();
        panel.Link(svg, walks, "#888c", Math.Max(1.2, panel.Side / 30));

        // A line of no length is drawn as its round cap: a dot.
        panel.Link(svg, walks.Select(walk => (walk.Home, walk.Home)), "#888", Math.Max(4, panel.Side / 8));
        people.ForEach(cell => panel.Label(svg, cell.Row, cell.Column, $"{grid[cell.Row, cell.Column]}"));
        if (number == usual)
        {
            panel.MarkFault(svg, check);
        }

        if (Request.HasDetails)
        {
            var ends = people.ToLookup(cell => grid[cell.Row, cell.Column]);
            panel.Tips(
                svg,
                (row, column) => grid[row, column],
                person => Describe(society, person, ends[person].First())
            );
        }

        return svg.ToPicture(
            $"Case {number} of {cases}{(cases > 1 && check.Place is null && number == usual ? ", the costliest" : "")}: "
                + $"{society.People} people on {panel.Extent}, "
                + "coloured by power from blue (low) through green to orange (high). "
                + "A grey line leads from a dot, where a person began, to where they stand."
        );
    }

    private static string Describe(ClusterChecker.Society society, int person, (int Row, int Column) end)
    {
        var (home, power) = (society.Homes.Cells[person], society.Powers[person]);
        var steps = Math.Abs(end.Row - home.Row) + Math.Abs(end.Column - home.Column);
        return $"Person {person}, of power {power}, "
            + (
                steps == 0
                    ? $"stays at {end}."
                    : $"walks from {home} to {end}, which costs {1000.0 * steps / power:0.#}."
            );
    }

    private static (ClusterChecker.Society Society, int[,] Grid) ReadCase(
        TokenReader input,
        TokenReader output,
        int number
    )
    {
        var society = ClusterChecker.Society.Read(input, number);
        var side = society.Homes.Side;
        var grid = new int[side + 1, side + 1];
        for (var cell = 0; cell < side * side; cell++)
        {
            grid[(cell / side) + 1, (cell % side) + 1] =
                output.TryReadLong(out var person) && person > 0 && person <= society.People ? (int)person : 0;
        }

        return (society, grid);
    }
}
