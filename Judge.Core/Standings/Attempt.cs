using Judge.Core.Problems;
using Judge.Core.Scoring;

namespace Judge.Core.Standings;

/// <summary>Whom a row of the standings is for: a participant, or a user who upsolves.</summary>
public sealed record Entrant(int Id, string Name)
{
    /// <summary>The user names of a team's members. Empty for a single user.</summary>
    public IReadOnlyList<string> Members { get; init; } = [];

    /// <summary>The user who competes alone. It differs from the name only where a team had that name first.</summary>
    public string UserName
    {
        get => field ?? Name;
        init;
    }

    public bool IsVirtual { get; init; }

    public ParticipantStatus Status { get; init; }
}

/// <summary>A problem in the standings.</summary>
/// <param name="Problem">Its current revision.</param>
public sealed record Column(int ProblemId, string Slug, string Label, ProblemDefinition Problem);

/// <summary>A submission, as far as the reader of the standings may know it.</summary>
/// <param name="Time">The time since its participant's start.</param>
/// <param name="Outcome">Null while it is pending: not judged yet, or frozen.</param>
public sealed record Attempt(
    long Id,
    int EntrantId,
    int ProblemId,
    TimeSpan Time,
    Outcome? Outcome,
    bool IsFrozen = false
)
{
    internal bool IsAccepted => Outcome?.Verdict == Verdict.AC;

    /// <summary>Sorts attempts in order of submission.</summary>
    internal (TimeSpan Time, long Id) Order => (Time, Id);
}

/// <param name="IsStale">
/// The submission was judged on tests that have since changed. It counts until it is rejudged, but never as the best
/// raw value that others are measured against.
/// </param>
public sealed record Outcome(
    Verdict Verdict,
    double Score,
    double? Objective,
    IReadOnlyList<GroupScore> Groups,
    bool IsStale = false
)
{
    /// <summary>The judging that gave it. No rule looks at it.</summary>
    public long JudgingId { get; init; }
}
