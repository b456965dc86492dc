namespace Judge.Core.Marks;

/// <summary>How far a pupil has come with a problem. An override changes the mark, and not this.</summary>
public enum WorkState
{
    NotStarted,
    Trying,

    /// <summary>Their last <see cref="MarkTerms.StuckAfter"/> results brought no better score.</summary>
    Stuck,

    /// <summary>They had the full score by their deadline.</summary>
    Done,

    /// <summary>They first reached their best score after their deadline.</summary>
    Late,
}

/// <summary>One pupil's mark on one problem.</summary>
/// <param name="Calculated">What their submissions earn.</param>
/// <param name="Override">A teacher's mark in its place.</param>
/// <param name="IsPending">Whether a submission with no result yet may still change it.</param>
/// <param name="IsSolved">Whether they have the full score, on time or not.</param>
public readonly record struct ProblemMark(
    WorkState State,
    double Calculated,
    double? Override,
    int Attempts,
    bool IsPending,
    bool IsSolved
)
{
    public double Points => Override ?? Calculated;
}
