using Judge.Checkers;
using Judge.Problems.Kit;

namespace DifferentParts;

/// <summary>Draws each part as a bar. A learner sees the picture beside any output that they may see.</summary>
internal sealed class Painter : OutputPainter
{
    private const int MostShown = 12;
    private const double Width = 480;
    private const double Row = 28;
    private const double Label = 110;

    public override Picture Draw(TokenReader input, TokenReader output, CheckResult check)
    {
        var length = input.ReadLong("N");
        output.Next();
        List<long> parts = [];
        while (parts.Count < MostShown && output.TryReadLong(out var part))
        {
            parts.Add(part);
        }

        var svg = new Svg(Width, Row * (parts.Count + 1));
        foreach (var (row, size) in parts.Prepend(length).Index())
        {
            var share = Math.Clamp((double)size / length, 0, 1);
            svg.Text(Label - 8, (row + 0.5) * Row, $"{size}", anchor: "end");
            svg.Rectangle(
                Label,
                (row * Row) + 4,
                share * (Width - Label - 4),
                Row - 8,
                row == 0 ? Svg.Faint : Svg.Blue
            );
            if (check.Place?.Item == row)
            {
                svg.MarkFault(2, (row * Row) + 1, Width - 4, Row - 2);
            }
        }

        return svg.ToPicture(
            parts.Count == 0 ? "The ribbon, uncut." : $"The ribbon, and up to {MostShown} of its parts."
        );
    }
}
