using Judge.Core.Problems;

namespace Judge.Data.Entities;

public sealed class ContestProblem
{
    public int ContestId { get; set; }

    public Contest Contest { get; set; } = null!;

    public int ProblemId { get; set; }

    public Problem Problem { get; set; } = null!;

    /// <summary>From 0.</summary>
    public int Position { get; set; }

    public ContestTerms Terms { get; set; } = new();

    /// <summary>Whether someone hid the problem after this contest's end had released it.</summary>
    public bool IsHiddenAgain { get; set; }

    public string Label => $"{(char)('A' + Position)}";
}
