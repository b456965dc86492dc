using Judge.App.Jobs;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Core.Submissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Operations;

public sealed record JudgingRow(
    long Submission,
    string Problem,
    string User,
    JudgingReason Reason,
    DateTimeOffset At,
    string? Fault
);

/// <param name="Faults">The latest of the judge errors that no later judging has put right.</param>
/// <param name="Lacking">The languages, or sets of them, that waiting judgings need and no running worker has.</param>
public sealed record Overview(
    int Workers,
    IReadOnlyList<JobCount> Jobs,
    IReadOnlyList<JudgingRow> Running,
    int FaultCount,
    IReadOnlyList<JudgingRow> Faults,
    IReadOnlyList<string> Lacking
)
{
    public int Waiting => WaitingOf(JobKinds.Submission);

    public int WaitingBehind => WaitingOf(JobKinds.Rejudge) + WaitingOf(JobKinds.Final) + WaitingOf(JobKinds.Preview);

    private int WaitingOf(JobKind kind) => Jobs.Single(count => count.Kind == kind).Waiting;
}

/// <summary>The queue, the workers and the judge errors at a glance.</summary>
public sealed class OverviewReader(
    JudgeDb db,
    JobQueue queue,
    KnownNodes knownNodes,
    JudgeDatabase database,
    DefinitionCache definitions
)
{
    private const int Shown = 20;

    public async Task<Overview> ReadAsync()
    {
        var queued = db.Judgings.Where(judging => judging.Status == JobStatus.Queued);
        return new Overview(
            knownNodes.Judging.Sum(node => node.Workers),
            await queue.CountAsync(),
            await RowsAsync(db.Judgings.Where(judging => judging.Status == JobStatus.Running)),
            await JudgeErrors.OpenJudgeErrors(db).CountAsync(),
            await RowsAsync(JudgeErrors.OpenJudgeErrors(db)),
            database.IsShared && knownNodes.Judging.Any() ? await LackingAsync(queued) : []
        );
    }

    private async Task<List<string>> LackingAsync(IQueryable<Judging> queued)
    {
        SortedSet<string> lacking = new(StringComparer.Ordinal);
        foreach (
            var kind in await queued
                .Select(judging => new { judging.Submission.Language, judging.RevisionId })
                .Distinct()
                .ToListAsync()
        )
        {
            var needs = (await definitions.OfRevisionAsync(kind.RevisionId))
                .JudgingLanguages()
                .Prepend(kind.Language)
                .Except([SubmittedOutputs.Language])
                .ToList();
            if (
                !knownNodes.Judging.Any(node => needs.TrueForAll(language => node.Languages.Find(language) is not null))
            )
            {
                lacking.Add(string.Join(" with ", needs));
            }
        }

        return [.. lacking];
    }

    private static Task<List<JudgingRow>> RowsAsync(IQueryable<Judging> judgings) =>
        judgings
            .OrderByDescending(judging => judging.Id)
            .Take(Shown)
            .Select(judging => new JudgingRow(
                judging.SubmissionId,
                judging.Submission.Problem.Title,
                judging.Submission.User.UserName!,
                judging.Reason,
                judging.QueuedAt,
                judging.Fault
            ))
            .ToListAsync();
}
