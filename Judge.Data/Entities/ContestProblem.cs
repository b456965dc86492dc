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

    /// <summary>
    /// Whether someone hid the problem after this contest's end had released it, or its jury may not release it.
    /// </summary>
    public bool IsHiddenAgain { get; set; }

    /// <summary>The revision with the tests of the final ranking, once they are drawn.</summary>
    public int? FinalRevisionId { get; set; }

    /// <summary>
    /// 0 until the final ranking counts. It rises whenever all its judgings are done, so the standings read them again.
    /// </summary>
    public int FinalVersion { get; set; }

    /// <summary>Whether everyone may see the gallery, and the seeds of the final ranking.</summary>
    public bool AreTestsPublished { get; set; }

    /// <summary>
    /// The revision whose results the standings keep, because after the end the problem was reseeded, or got a new
    /// reference solution.
    /// </summary>
    public int? KeptRevisionId { get; set; }

    /// <summary>
    /// The revision that the official standings are on, or null if they follow the problem's current one.
    /// </summary>
    public int? SettledRevisionId => FinalVersion > 0 ? FinalRevisionId : KeptRevisionId;

    public string Label => $"{(char)('A' + Position)}";
}
