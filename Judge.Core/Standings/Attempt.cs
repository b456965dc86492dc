using Judge.Core.Problems;
using Judge.Core.Scoring;

namespace Judge.Core.Standings;

/// <summary>Who a row of the standings is.</summary>
public sealed record Entrant(int Id, string Name)
{
    /// <summary>A team's user names. Empty for one user, whose name is the row's.</summary>
    public IReadOnlyList<string> Members { get; init; } = [];

    public bool IsVirtual { get; init; }
}

/// <param name="Problem">Its current revision.</param>
public sealed record Column(int ProblemId, string Slug, string Label, ProblemDefinition Problem);

/// <summary>A submission, as far as the reader of the standings may know it.</summary>
/// <param name="Time">From the start of its participant's contest.</param>
/// <param name="Outcome">Null while it is pending: not judged yet, or frozen.</param>
public sealed record Attempt(
    long Id,
    int EntrantId,
    int ProblemId,
    TimeSpan Time,
    Outcome? Outcome,
    bool IsFrozen = false
);

/// <param name="IsStale">
/// It was judged on tests that have since changed. It stands until its rejudge, but sets no record.
/// </param>
public sealed record Outcome(
    Verdict Verdict,
    double Score,
    double? Objective,
    IReadOnlyList<GroupScore> Groups,
    bool IsStale = false
);

public sealed record Ruleset(ContestRules Rules, IoiScoring Scoring = IoiScoring.BestSubtasks);
