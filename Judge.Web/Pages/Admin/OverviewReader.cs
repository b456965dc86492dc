using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Submissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Admin;

internal sealed record JudgingRow(
    long Submission,
    string Problem,
    string User,
    JudgingReason Reason,
    DateTimeOffset At,
    string? Fault
);

/// <param name="Faults">The latest of the judge errors that no later judging has put right.</param>
/// <param name="Lacking">The languages, or sets of them, that waiting judgings need and no running worker has.</param>
internal sealed record Overview(
    int Workers,
    int Waiting,
    int WaitingBehind,
    IReadOnlyList<JudgingRow> Running,
    int FaultCount,
    IReadOnlyList<JudgingRow> Faults,
    IReadOnlyList<string> Lacking
);

/// <summary>The queue, the workers and the judge errors at a glance.</summary>
internal sealed class OverviewReader(
    JudgeDb db,
    KnownNodes knownNodes,
    JudgeDatabase database,
    DefinitionCache definitions
)
{
    private const int Shown = 20;

    /// <summary>A failed rejudge counts too, although the submission keeps its earlier result.</summary>
    public IQueryable<Judging> OpenFaults =>
        db.Judgings.Where(judging =>
            judging.Verdict == Verdict.JE
            && judging.Reason != JudgingReason.Preview
            && !db.Judgings.Any(later =>
                later.SubmissionId == judging.SubmissionId
                && later.Id > judging.Id
                && later.Reason != JudgingReason.Preview
            )
        );

    public async Task<Overview> ReadAsync()
    {
        var queued = db.Judgings.Where(judging => judging.Status == JobStatus.Queued);
        return new Overview(
            knownNodes.Judging.Sum(node => node.Workers),
            await queued.CountAsync(judging => judging.Reason == JudgingReason.Submitted),
            await queued.CountAsync(judging => judging.Reason != JudgingReason.Submitted),
            await RowsAsync(db.Judgings.Where(judging => judging.Status == JobStatus.Running)),
            await OpenFaults.CountAsync(),
            await RowsAsync(OpenFaults),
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
