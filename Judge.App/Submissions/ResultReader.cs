using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Standings;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Submissions;

/// <summary>
/// A submission's result as one viewer may see it in a list. What is not known yet, or is hidden, is null.
/// </summary>
/// <param name="Score">The points to show, already scaled to the best raw value.</param>
public sealed record ResultSummary(
    JudgingStatus Status,
    Verdict? Verdict,
    double? Score,
    double MaxScore,
    double? Objective,
    TimeSpan? Cpu,
    ByteSize? Memory
)
{
    /// <inheritdoc cref="GradeReport.Frozen"/>
    public bool Frozen { get; init; }

    /// <inheritdoc cref="GradeReport.Provisional"/>
    public bool Provisional { get; init; }
}

/// <summary>
/// Turns stored judgings into what a viewer may see. Pages and the API get results only from here. A frozen submission
/// stays "queued" throughout, since how long it took to judge would tell how far it got.
/// </summary>
public sealed partial class ResultReader(
    JudgeDb db,
    DefinitionCache definitions,
    ContestResultCache resultCache,
    TestResultCache testResults
)
{
    private readonly Dictionary<(int Problem, int Revision, int? Contest), RelativePoints> scales = [];

    /// <param name="ids">Of some of <see cref="Visibility.Submissions"/>.</param>
    public async Task<IReadOnlyDictionary<long, ResultSummary>> SummariesAsync(
        Visibility visibility,
        IReadOnlyCollection<long> ids
    )
    {
        var submissions = await db
            .Submissions.AsNoTracking()
            .Include(row => row.Problem)
            .Include(row => row.Judging)
            .Where(row => ids.Contains(row.Id))
            .ToListAsync();
        var masks = await MasksAsync(visibility, submissions);
        scales.Clear();
        Dictionary<long, ResultSummary> summaries = [];
        foreach (var submission in submissions)
        {
            summaries[submission.Id] = await SummariseAsync(
                visibility,
                submission,
                masks.GetValueOrDefault(submission.Id)
            );
        }

        return summaries;
    }

    /// <param name="id">Of one of <see cref="Visibility.Submissions"/>.</param>
    public async Task<(ResultSummary Summary, GradeReport Report)> ReportAsync(Visibility visibility, long id)
    {
        var submission = await db
            .Submissions.AsNoTracking()
            .Include(row => row.Problem)
            .Include(row => row.Judging)
            .SingleAsync(row => row.Id == id);
        var (judging, mask) = (submission.Judging!, (await MasksAsync(visibility, [submission])).GetValueOrDefault(id));
        scales.Clear();
        var summary = await SummariseAsync(visibility, submission, mask);
        if (summary.Frozen)
        {
            return (
                summary,
                new GradeReport(
                    submission.Problem.Slug,
                    submission.Language,
                    null,
                    null,
                    summary.MaxScore,
                    null,
                    null,
                    []
                )
                {
                    Frozen = true,
                }
            );
        }

        var problem = await definitions.OfRevisionAsync(judging.RevisionId);
        judging.Tests = await testResults.ReadAsync(db, judging, problem);
        var points = await ScaleAsync(visibility, submission, problem, summary.Provisional);
        var report = GradeReport.Of(
            submission.Problem.Slug,
            submission.Language,
            problem,
            judging,
            points,
            visibility.DisclosureOf(submission)
        );
        return (
            summary,
            mask?.Terms is { } terms ? report.Narrow(new ProvisionalView(problem, terms), judging, points) : report
        );
    }

    /// <summary>The time that is shown for a result that is neither frozen nor provisional.</summary>
    internal static TimeSpan? CpuOf(Viewer viewer, Verdict? verdict, TimeSpan cpu) =>
        verdict is Verdict.CE or Verdict.JE ? null
        : viewer.CanReadAllSubmissions ? cpu
        : Coarse.Time(cpu);

    private async Task<ResultSummary> SummariseAsync(Visibility visibility, Submission submission, ResultMask? mask)
    {
        var judging = submission.Judging!;
        if (mask is { Terms: null })
        {
            // The maximum is the current revision's. That of the judged revision would reveal when a rejudge ran.
            return new ResultSummary(
                JudgingStatus.Queued,
                null,
                null,
                (await definitions.OfAsync(submission.Problem)).MaxScore,
                null,
                null,
                null
            )
            {
                Frozen = true,
            };
        }

        var problem = await definitions.OfRevisionAsync(judging.RevisionId);
        var summary = new ResultSummary(
            judging.Status.AsShown(judging.Progress),
            null,
            null,
            problem.MaxScore,
            null,
            null,
            null
        )
        {
            Provisional = mask is not null,
        };
        if (judging.Status != JobStatus.Done)
        {
            return summary;
        }

        var points = await ScaleAsync(visibility, submission, problem, summary.Provisional);
        if (mask?.Terms is { } terms)
        {
            var card = new ProvisionalView(problem, terms).Score(
                await db.TestResults.AsNoTracking().Where(row => row.JudgingId == judging.Id).ToListAsync(),
                judging.Verdict
            );
            return summary with
            {
                Verdict = judging.Verdict,
                Score = points.Of(card.Score, card.Objective),
                Objective = card.Objective,
            };
        }

        summary = summary with
        {
            Verdict = judging.Verdict,
            Score = points.Of(judging.Score, judging.Objective),
            Objective = judging.Objective,
        };
        return CpuOf(visibility.Viewer, judging.Verdict, judging.Cpu) is { } cpu
            ? summary with
            {
                Cpu = cpu,
                Memory = visibility.Viewer.CanReadAllSubmissions ? judging.Memory : Coarse.Memory(judging.Memory),
            }
            : summary;
    }

    private async Task<RelativePoints> ScaleAsync(
        Visibility visibility,
        Submission submission,
        ProblemDefinition problem,
        bool provisional
    )
    {
        var key = (submission.ProblemId, submission.Judging!.RevisionId, provisional ? submission.ContestId : null);
        if (!scales.TryGetValue(key, out var points))
        {
            scales[key] = points =
                provisional && problem.Objective is { Points: ObjectivePoints.Relative } objective
                    ? await ProvisionalScaleAsync(visibility, submission, problem, objective)
                    : await visibility.PointsAsync(submission.ProblemId, problem);
        }

        return points;
    }

    // A provisional raw value covers fewer cases than the reference's or a practice submission's, so it is compared
    // only with other provisional values.
    private async Task<RelativePoints> ProvisionalScaleAsync(
        Visibility visibility,
        Submission submission,
        ProblemDefinition problem,
        Objective objective
    )
    {
        var known = await resultCache.ReadAsync(submission.ContestId!.Value, provisional: true);
        var noRecord = await visibility.SettingNoRecord(submission.ContestId.Value).ToHashSetAsync();
        var values = known
            .Entries.Values.Where(entry =>
                entry.ProblemId == submission.ProblemId
                && entry.ParticipantId is not null
                && !noRecord.Contains(entry.Id)
                && entry.Outcome is { IsStale: false }
            )
            .Select(entry => entry.Outcome!.Objective);
        return new RelativePoints(
            problem with
            {
                Objective = objective with { Reference = null },
            },
            objective.BestOf(values)
        );
    }

    private async Task<Dictionary<long, ResultMask>> MasksAsync(Visibility visibility, List<Submission> submissions)
    {
        List<long> ids = [.. submissions.Where(row => row.ParticipantId is not null).Select(row => row.Id)];
        if (ids.Count == 0)
        {
            return [];
        }

        var masks = await (
            from submission in visibility.Provisional
            where ids.Contains(submission.Id)
            join entry in db.ContestProblems
                on new { ContestId = submission.ContestId!.Value, submission.ProblemId } equals new
                {
                    entry.ContestId,
                    entry.ProblemId,
                }
            select new { submission.Id, entry.Terms }
        )
            .AsNoTracking()
            .ToDictionaryAsync(row => row.Id, row => new ResultMask(row.Terms));
        foreach (
            var id in await visibility.Frozen.Where(row => ids.Contains(row.Id)).Select(row => row.Id).ToListAsync()
        )
        {
            masks[id] = new ResultMask(null);
        }

        return masks;
    }

    /// <param name="Terms">The part of the result that shows through, or null when a freeze hides it all.</param>
    private sealed record ResultMask(ContestTerms? Terms);
}
