using Judge.App.Submissions;
using Judge.Core.Similarity;
using Judge.Data.Entities;

namespace Judge.App.Similarity;

/// <summary>One of the two submissions of a pair.</summary>
/// <param name="Name">Its team's name, or its author's full name if the viewer may know it, or their user name.</param>
public sealed record PairSide(long Id, string Name, DateTimeOffset At)
{
    internal int UserId { get; init; }

    internal int ProblemId { get; init; }

    internal int? ContestId { get; init; }
}

/// <param name="By">The user name of the teacher who made it.</param>
public sealed record PairMark(PairState State, string By, DateTimeOffset At);

/// <param name="First">The one that was submitted first.</param>
/// <param name="Score">From 0 to 1. Null if the report does not list the pair.</param>
public sealed record AlikePair(PairSide First, PairSide Second, double? Score)
{
    public PairMark? Mark { get; init; }

    /// <summary>The latest mark on other submissions of these two authors, if the pair has none of its own.</summary>
    public PairMark? EarlierMark { get; init; }
}

/// <summary>Authors who are joined by alike pairs, the most alike pair first.</summary>
public sealed record AlikeGroup(IReadOnlyList<string> Names, IReadOnlyList<AlikePair> Pairs);

/// <param name="Authors">How many were compared. Null if the problem has not been compared.</param>
public sealed record ProblemReport(Problem Problem, int? Authors, bool IsPending)
{
    /// <summary>The highest score first.</summary>
    public IReadOnlyList<AlikeGroup> Groups { get; init; } = [];

    public IReadOnlyList<AlikePair> Cleared { get; init; } = [];

    /// <summary>Whether its submissions are no longer those that were compared.</summary>
    public bool IsStale { get; init; }

    public bool IsTooShort { get; init; }

    public bool HasMorePairs { get; init; }

    public int AuthorsLeftOut { get; init; }
}

/// <param name="Status">Null if there is no report.</param>
/// <param name="Fault">Why the job failed.</param>
public sealed record SimilarityView(
    JobStatus? Status,
    DateTimeOffset AskedAt,
    string? Fault,
    IReadOnlyList<ProblemReport> Problems
);

public sealed record AttemptView(long Id, DateTimeOffset At, string Language, string Source, ResultSummary Result);

/// <summary>One author of a pair, with their attempts at the problem, the oldest first.</summary>
/// <param name="Omitted">How many attempts a limit keeps off the list.</param>
public sealed record AuthorHistory(PairSide Side, IReadOnlyList<AttemptView> Attempts, int Omitted)
{
    public AttemptView Compared => Attempts.Single(attempt => attempt.Id == Side.Id);
}

/// <param name="Matches">A is the first submission, and B the second.</param>
/// <param name="UpTo">What a mark that is made on this view covers. See <see cref="SimilarityMark.UpTo"/>.</param>
public sealed record PairView(
    Problem Problem,
    AlikePair Pair,
    AuthorHistory First,
    AuthorHistory Second,
    IReadOnlyList<SourceMatch> Matches,
    long UpTo
)
{
    public bool IsTooShort { get; init; }

    public bool IsShortened { get; init; }
}
