using Judge.Core.Standings;
using Judge.Web.Components;

namespace Judge.Web.Pages.Contests;

/// <summary>How a cell of the standings looks. Its words say all that its colour does.</summary>
/// <param name="Tone">CSS classes.</param>
/// <param name="Words">The whole of it in a phrase, for a screen reader and a tooltip.</param>
internal sealed record CellFace(string Tone, string Main, string Detail, string Words)
{
    /// <summary>Null for a cell in which nothing counts.</summary>
    public static CellFace? Of(Scoreboard board, Column column, Cell cell)
    {
        var tries = cell.Attempts == 1 ? "1 try" : $"{cell.Attempts} tries";
        var max = column.Problem.MaxScore;
        var judged = cell switch
        {
            { Attempts: 0 } => null,
            { IsFirstToSolve: true } => new CellFace(
                "full first",
                $"★ {cell.Minute}",
                tries,
                $"first to solve, in minute {cell.Minute}, {tries}"
            ),
            { Minute: { } minute } => new CellFace("full", $"{minute}", tries, $"solved in minute {minute}, {tries}"),
            _ when board.IsIcpc => new CellFace("failed", "✕", tries, $"not solved, {tries}"),
            _ => new CellFace(
                cell.Score <= 0 ? "failed"
                    : Format.IsFull(cell.Score, max) ? "full"
                    : "part",
                Format.Points(cell.Score, max),
                cell.Objective is { } raw ? Format.Number(raw) : tries,
                $"{Format.Points(cell.Score, max)} points, "
                    + $"{tries}{(cell.Objective is { } value ? $", {column.Problem.Objective?.Label} {Format.Number(value)}" : "")}"
            ),
        };
        var waiting = $"{cell.Pending} pending";
        return cell.Pending == 0 ? judged
            : judged is null ? new CellFace("pending", "?", waiting, waiting)
            : new CellFace(
                "pending",
                cell.Score > 0 ? $"{judged.Main} ?" : "?",
                $"{cell.Attempts} + {waiting}",
                $"{judged.Words}, {waiting}"
            );
    }
}
