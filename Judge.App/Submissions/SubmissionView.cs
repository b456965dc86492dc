using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;

namespace Judge.App.Submissions;

/// <summary>All that one viewer may know of a submission, but its source.</summary>
/// <param name="Problem">
/// The revision that it was judged against. It holds hidden tests: take from it only what the statement shows.
/// </param>
/// <param name="CanRead">The answer of <see cref="Visibility.CanRead"/>.</param>
public sealed record SubmissionView(SubmissionRow Row, GradeReport Report, ProblemDefinition Problem, bool CanRead)
{
    /// <summary>While it is queued. 1 is next.</summary>
    public int? PlaceInQueue { get; init; }

    /// <summary>While it waits for its problem's tests to be generated.</summary>
    public TestProgress? Readiness { get; init; }

    /// <summary>The raw value that earns full points, where points are relative.</summary>
    public double? Record { get; init; }

    /// <summary>The newest first. Empty unless the viewer can read the submission.</summary>
    public IReadOnlyList<PastJudging> History { get; init; } = [];

    public bool IsRejudging => History.Any(judging => !judging.Counts && judging.Status != JudgingStatus.Done);

    public bool IsFinal => Row.Status == JudgingStatus.Done && !IsRejudging && !Report.Provisional;

    /// <summary>The test that gave the verdict, if the viewer may know it.</summary>
    public TestReport? FirstFailure =>
        Report.Verdict is null or Verdict.AC
            ? null
            : Report.Groups.SelectMany(group => group.Tests).FirstOrDefault(test => test.Verdict == Report.Verdict);

    /// <summary>Each test once, though it may be in several groups.</summary>
    public IEnumerable<TestReport> Tests =>
        Report.Groups.SelectMany(group => group.Tests).DistinctBy(test => test.Name);
}

/// <param name="Counts">Whether it is the one that the submission's result comes from.</param>
public sealed record PastJudging(
    DateTimeOffset QueuedAt,
    JudgingReason Reason,
    int? Revision,
    JudgingStatus Status,
    Verdict? Verdict,
    double? Score,
    double MaxScore,
    bool Counts
);
