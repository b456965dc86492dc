using Judge.Checkers;
using Judge.Problems.Kit;
using static Judge.Checkers.ParticlesChecker;

namespace Judge.Problems.Particles;

/// <summary>
/// The signed particles on their field, in the rejected case or else in the one with the most particles.
/// </summary>
internal sealed class Painter : OutputPainter
{
    private const int MostShown = 20;

    public override Picture Draw(TokenReader input, TokenReader output, CheckResult check)
    {
        var count = input.ReadInt("T", 1, Limits.MaxCases);
        var cases = Enumerable
            .Range(1, check.Place?.Case ?? count)
            .Select(number => ReadCase(input, output, number))
            .ToList();
        var (number, grid, value, signs) = check.Place is null ? cases.MaxBy(read => read.Signs.Length)! : cases[^1];

        var panel = new GridPanel(
            grid.Height,
            grid.Width,
            MostShown,
            check.Place is { Row: not null } ? check.Place : Crowd(grid, number)
        );
        var svg = new Svg(GridPanel.PictureWidth, panel.Bottom);
        panel.Frame(svg, value is null ? $"Case {number}: no value" : $"Case {number}: printed value {value}");
        panel.Fill(svg, (row, column) =>
            Math.Sign(grid.Field[row - 1, column - 1]) is not 0 and var sign ? Colour(sign) + "38" : null
        );
        panel.Rule(svg);

        var shown = grid.Particles.Zip(signs).Where(pair => panel.Shows(pair.First.Row, pair.First.Column)).ToList();
        foreach (var ((row, column, size), sign) in shown)
        {
            svg.Circle(panel.X(column + 0.5), panel.Y(row + 0.5), 0.36 * panel.Side, Colour(sign));
            var symbol = sign switch
            {
                1 => "+",
                -1 => "−",
                _ => "?",
            };
            if (panel.Side < 60)
            {
                svg.Text(panel.X(column + 0.5), panel.Y(row + 0.5), symbol, 0.7 * panel.Side, fill: "#fff");
            }
            else
            {
                panel.Label(svg, row, column, $"{symbol}{size}", "#fff");
            }
        }

        panel.MarkFault(svg, check);
        return svg.ToPicture(
            $"Case {number} of {count}: {panel.Extent}, with {shown.Count} of its {signs.Length} particles. "
                + "Blue is positive and orange negative, both for a particle and for the field in the cell beneath it."
        );
    }

    private static string Colour(int sign) =>
        sign switch
        {
            1 => Svg.Blue,
            -1 => Svg.Amber,
            _ => "#777",
        };

    /// <summary>The particle with the most others in a window round it.</summary>
    private static Place Crowd(Grid grid, int number) =>
        grid.PlaceOf(
            number,
            grid.Particles.Index()
                .MaxBy(centre =>
                    grid.Particles.Count(other =>
                        Math.Max(Math.Abs(other.Row - centre.Item.Row), Math.Abs(other.Column - centre.Item.Column))
                        < MostShown / 2
                    )
                )
                .Index
        );

    private static Case ReadCase(TokenReader input, TokenReader output, int number)
    {
        var grid = Grid.Read(input);
        return new Case(
            number,
            grid,
            output.TryReadLong(out var value) ? value : null,
            [.. grid.Particles.Select(_ => output.TryReadLong(out var sign) && sign is 1 or -1 ? (int)sign : 0)]
        );
    }

    /// <param name="Signs">0 where the output has no valid sign.</param>
    private sealed record Case(int Number, Grid Grid, long? Value, int[] Signs);
}
