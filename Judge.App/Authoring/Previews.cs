using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <summary>
/// A preview is a revision with no number, and a judging of each submission against it. A problem has one at most.
/// </summary>
public sealed class Previews(
    JudgeDb db,
    DraftEditor draftEditor,
    DefinitionCache definitions,
    ChangeFeed changes,
    TimeProvider clock
)
{
    /// <param name="note">For the history. It waits with the preview, for the form that applies it.</param>
    public async Task StartAsync(EditOrigin origin, string note = "")
    {
        await draftEditor.IfUnchangedAsync(origin, async draft =>
        {
            RequireReady(draft);
            if (!await db.ToRejudge(origin.ProblemId, draft.Rejudge).AnyAsync())
            {
                throw new BadInputException(
                    "The draft cannot change any submission's result, so there is nothing to preview. "
                        + "Publish it as it is."
                );
            }

            await DiscardAsync(origin.ProblemId);
            await db.RequireRoomForRejudgesAsync();
            var now = clock.GetUtcNow();
            var revision = new Revision
            {
                ProblemId = origin.ProblemId,
                DefinitionJson = draft.Definition.ToJson(),
                JudgingKey = draft.Definition.JudgingKey(),
                AuthorId = origin.AuthorId,
                Note = note.Head(Bounds.RevisionNote),
                CreatedAt = now,
            };
            var submissions = await db
                .Submissions.Where(row => row.ProblemId == origin.ProblemId)
                .OrderBy(row => row.Id)
                .Select(row => row.Id)
                .ToListAsync();
            db.Judgings.AddRange(
                submissions.Select(id => new Judging
                {
                    SubmissionId = id,
                    Revision = revision,
                    Reason = JudgingReason.Preview,
                    QueuedAt = now,
                })
            );
            return await db.SaveChangesAsync();
        });
        changes.Announce(Topic.Queue);
    }

    /// <summary>
    /// Deletes the preview's revision, and with it the judgings. A worker that is running one loses its claim.
    /// </summary>
    public async Task DiscardAsync(int problemId)
    {
        await Of(problemId).ExecuteDeleteAsync();
        changes.Announce(Topic.Drafts, Topic.Queue);
    }

    /// <summary>
    /// How many submissions publishing would queue. Those whose previewed results it applies need no rejudge.
    /// </summary>
    public async Task<int> CountRejudgesAsync(DraftState draft)
    {
        var affected = db.ToRejudge(draft.Problem.Id, draft.Rejudge);
        if (await FindAsync(draft) is not { } previewId)
        {
            return await affected.CountAsync();
        }

        var usable = Usable(previewId, revisionId: null);
        return await affected.CountAsync(row => !usable.Any(previewed => previewed.SubmissionId == row.Id));
    }

    /// <param name="reader">
    /// The submissions whose results they may not know are only counted. Null, for the command line, lists all.
    /// </param>
    public async Task<Preview?> ReadAsync(DraftState draft, Visibility? reader = null)
    {
        if (draft.Published is null || await RevisionOfAsync(draft) is not { } revision)
        {
            return null;
        }

        var rows = await db
            .Judgings.Where(row => row.RevisionId == revision.Id)
            .OrderByDescending(row => row.SubmissionId)
            .Select(row => new
            {
                row.SubmissionId,
                row.Submission.User.UserName,
                row.Runs,
                row.Fault,
                From = new
                {
                    row.Submission.Judging!.Verdict,
                    row.Submission.Judging.Score,
                    row.Submission.Judging.MaxScore,
                    row.Submission.Judging.Objective,
                },
                To = new
                {
                    row.Verdict,
                    row.Score,
                    row.MaxScore,
                    row.Objective,
                },
            })
            .ToListAsync();
        var before = new RelativePoints(
            draft.Published,
            draft.Published.Objective?.BestOf(rows.Select(row => row.From.Objective))
        );

        // After a judge error a submission keeps its result, though its points may move with the best raw value.
        var results = rows.ConvertAll(row => row with { To = row.To.Verdict == Verdict.JE ? row.From : row.To });
        var after = new RelativePoints(
            draft.Definition,
            draft.Definition.Objective?.BestOf(results.Select(row => row.To.Objective))
        );
        var changed = results
            .Where(row => row.To.Verdict is not null)
            .Select(row => new PreviewChange(
                row.SubmissionId,
                row.UserName!,
                new PreviewResult(row.From.Verdict, before.Of(row.From.Score, row.From.Objective), row.From.MaxScore),
                new PreviewResult(row.To.Verdict, after.Of(row.To.Score, row.To.Objective), row.To.MaxScore)
            ))
            .Where(row => row.From.Verdict != row.To.Verdict || Math.Abs(row.From.Score - row.To.Score) > 1e-9);
        var known = reader is { Viewer.CanReadAllSubmissions: false }
            ? await reader
                .Results.Where(row => row.ProblemId == draft.Problem.Id)
                .Select(row => row.Id)
                .ToHashSetAsync()
            : null;
        var listed = changed.ToLookup(change => known?.Contains(change.SubmissionId) != false);
        return new Preview(
            revision.IsOutdated,
            rows.Count,
            rows.Count(row => row.To.Verdict is not null),
            rows.Sum(row => row.Runs),
            await db.Submissions.CountAsync(row => row.ProblemId == draft.Problem.Id) - rows.Count,
            [.. listed[true]],
            [
                .. rows.Where(row => row.To.Verdict == Verdict.JE)
                    .Select(row =>
                        known?.Contains(row.SubmissionId) == false
                            ? new(null, null)
                            : new PreviewError(row.SubmissionId, row.Fault)
                    ),
            ],
            revision.Note
        )
        {
            UnlistedChanges = listed[false].Count(),
        };
    }

    internal static void RequireReady(DraftState draft)
    {
        if (!draft.HasChanges || draft.Errors.Count > 0)
        {
            throw new BadInputException(
                draft.HasChanges
                    ? string.Join("\n", draft.Errors.Take(10))
                    : "The draft is the same as the published problem. Change something first."
            );
        }
    }

    /// <summary>The id of the preview's revision, unless it is outdated.</summary>
    internal async Task<int?> FindAsync(DraftState draft) =>
        await RevisionOfAsync(draft) is { IsOutdated: false } revision ? revision.Id : null;

    /// <summary>
    /// Inside the transaction that published a revision: each previewed result takes the place of the rejudge that was
    /// queued for it.
    /// </summary>
    internal async Task PromoteAsync(int previewId, int revisionId)
    {
        await Usable(previewId, revisionId)
            .Where(row =>
                db.Judgings.Any(queued => queued.SubmissionId == row.SubmissionId && queued.RevisionId == revisionId)
            )
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.RevisionId, revisionId).SetProperty(row => row.Reason, JudgingReason.Rejudge)
            );
        var promoted = db.Judgings.Where(row => row.RevisionId == revisionId && row.Status == JobStatus.Done);
        await db
            .Judgings.Where(row =>
                row.RevisionId == revisionId
                && row.Status == JobStatus.Queued
                && promoted.Any(done => done.SubmissionId == row.SubmissionId)
            )
            .ExecuteDeleteAsync();
        await db
            .Submissions.Where(row => promoted.Select(done => done.SubmissionId).Contains(row.Id))
            .ExecuteUpdateAsync(set =>
                set.SetProperty(
                    row => row.JudgingId,
                    row => promoted.Where(done => done.SubmissionId == row.Id).Max(done => (long?)done.Id)
                )
            );
    }

    /// <summary>
    /// The previewed results that may count. One that ended in JE may not. Nor may one whose submission was rejudged
    /// since, because it reused the test results that the rejudge replaced.
    /// </summary>
    /// <param name="revisionId">The revision that is being published, whose own rejudges are disregarded.</param>
    private IQueryable<Judging> Usable(int previewId, int? revisionId) =>
        db.Judgings.Where(row =>
            row.RevisionId == previewId
            && row.Status == JobStatus.Done
            && row.Verdict != Verdict.JE
            && !db.Judgings.Any(later =>
                later.SubmissionId == row.SubmissionId
                && later.Id > row.Id
                && later.RevisionId != revisionId
                && later.Reason != JudgingReason.Final
            )
        );

    private async Task<PreviewRevision?> RevisionOfAsync(DraftState draft)
    {
        if (await Of(draft.Problem.Id).Select(row => new { row.Id, row.Note }).SingleOrDefaultAsync() is not { } found)
        {
            return null;
        }

        var previewed = await definitions.OfRevisionAsync(found.Id);
        var isOutdated =
            draft.Definition.RejudgeAfter(previewed) != RejudgeScope.None
            || previewed.RejudgeAfter(draft.Definition) != RejudgeScope.None;
        return new(found.Id, found.Note, isOutdated);
    }

    private IQueryable<Revision> Of(int problemId) =>
        db.Revisions.Where(row => row.ProblemId == problemId && row.Number == null && !row.IsFinal);

    private sealed record PreviewRevision(int Id, string Note, bool IsOutdated);
}
