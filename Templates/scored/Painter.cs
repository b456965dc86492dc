using Judge.Checkers;
using Judge.Problems.Kit;

namespace ThreeLorries;

/// <summary>Draws each lorry as a bar of its crates. In the visualiser, a crate tells its weight on hover.</summary>
internal sealed class Painter : OutputPainter
{
    private const double Width = 600;
    private const double Row = 48;
    private const double Label = 80;

    public override Picture Draw(TokenReader input, TokenReader output, CheckResult check)
    {
        var count = input.ReadInt("N", 1, Limits.MaxCrates);
        List<(int Number, int Weight, long Lorry)> crates = [];
        while (crates.Count < count && output.TryReadLong(out var lorry))
        {
            crates.Add((crates.Count + 1, input.ReadInt("W", 1, Limits.MaxWeight), lorry));
        }

        var loads = crates.ToLookup(crate => crate.Lorry);
        var scale = (Width - Label) / loads.Select(load => load.Sum(crate => crate.Weight)).Append(1).Max();
        var svg = new Svg(Width, Row * Limits.Lorries);
        for (var lorry = 1; lorry <= Limits.Lorries; lorry++)
        {
            svg.Text(Label - 8, (lorry - 0.5) * Row, $"Lorry {lorry}", anchor: "end");
            var left = Label;
            foreach (var (place, crate) in loads[lorry].Index())
            {
                var colour = place % 2 == 0 ? Svg.Blue : Svg.Green;
                svg.Rectangle(left, ((lorry - 1) * Row) + 6, crate.Weight * scale, Row - 12, colour);
                svg.Tip($"Crate {crate.Number} weighs {crate.Weight}.");
                left += crate.Weight * scale;
            }
        }

        return svg.ToPicture("The crates on each lorry. The longest bar is the heaviest load.");
    }
}
