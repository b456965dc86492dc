namespace Judge.Core.Standings;

public enum CellStatus
{
    Failed,
    Partial,
    Full,
    FirstToSolve,
    Pending,
}

/// <summary>What a cell of the standings shows.</summary>
/// <param name="Status">Decides the cell's colour.</param>
/// <param name="Main">The large text.</param>
/// <param name="Detail">The small text under it.</param>
/// <param name="Description">
/// One phrase for a screen reader and a tooltip. It must say everything that the colour says.
/// </param>
public sealed record CellText(CellStatus Status, string Main, string Detail, string Description);
