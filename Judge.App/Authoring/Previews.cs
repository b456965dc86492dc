using Judge.Core;
using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <summary>
/// A preview is a revision with no number, and a judging of each submission against it. A problem has one at most.
/// </summary>
public sealed class Previews(JudgeDb db, DraftEditor draftEditor, ChangeFeed changes, TimeProvider clock)
{
    public async Task StartAsync(EditOrigin origin)
    {
        await draftEditor.IfUnchangedAsync(origin, async draft =>
        {
            RequireReady(draft);
            if (!await CanChangeResultsAsync(draft))
            {
                throw new BadInputException(
                    "The draft cannot change any submission's result, so there is nothing to preview. "
                        + "Publish it as it is."
                );
            }

            await DiscardAsync(origin.ProblemId);
            var now = clock.GetUtcNow();
            var revision = new Revision
            {
                ProblemId = origin.ProblemId,
                DefinitionJson = draft.Definition.ToJson(),
                JudgingKey = draft.JudgingKey,
                AuthorId = origin.AuthorId,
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

    public async Task<bool> CanChangeResultsAsync(DraftState draft) =>
        draft.HasChanges
        && await db.Submissions.AnyAsync(row =>
            row.ProblemId == draft.Problem.Id && row.Problem.Revision!.JudgingKey != draft.JudgingKey
        );

    public async Task<Preview?> ReadAsync(DraftState draft)
    {
        if (
            draft.Published is null
            || await Of(draft.Problem.Id).Select(row => new { row.Id, row.JudgingKey }).SingleOrDefaultAsync()
                is not { } revision
        )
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
        var after = new RelativePoints(
            draft.Definition,
            draft.Definition.Objective?.BestOf(rows.Select(row => row.To.Objective))
        );
        var done = rows.FindAll(row => row.To.Verdict is not null)
            .ConvertAll(row => new PreviewChange(
                row.SubmissionId,
                row.UserName!,
                new PreviewResult(row.From.Verdict, before.Of(row.From.Score, row.From.Objective), row.From.MaxScore),
                new PreviewResult(row.To.Verdict, after.Of(row.To.Score, row.To.Objective), row.To.MaxScore)
            ));
        return new Preview(
            revision.JudgingKey != draft.JudgingKey,
            rows.Count,
            done.Count,
            rows.Sum(row => row.Runs),
            await db.Submissions.CountAsync(row => row.ProblemId == draft.Problem.Id) - rows.Count,
            done.FindAll(row => row.From.Verdict != row.To.Verdict || Math.Abs(row.From.Score - row.To.Score) > 1e-9)
        );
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

    /// <summary>The id of the preview's revision, if the draft still has the same judging key.</summary>
    internal Task<int?> FindAsync(DraftState draft) =>
        Of(draft.Problem.Id)
            .Where(row => row.JudgingKey == draft.JudgingKey)
            .Select(row => (int?)row.Id)
            .SingleOrDefaultAsync();

    /// <summary>
    /// Inside the transaction that published a revision: each previewed result takes the place of the rejudge that was
    /// queued for it.
    /// </summary>
    internal async Task PromoteAsync(int previewId, int revisionId)
    {
        // A judging that ended in JE is not promoted. Nor is one whose submission was rejudged since, because it reused
        // the test results that the rejudge replaced.
        await db
            .Judgings.Where(row =>
                row.RevisionId == previewId
                && row.Status == JobStatus.Done
                && row.Verdict != Verdict.JE
                && !db.Judgings.Any(later =>
                    later.SubmissionId == row.SubmissionId && later.Id > row.Id && later.RevisionId != revisionId
                )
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

    private IQueryable<Revision> Of(int problemId) =>
        db.Revisions.Where(row => row.ProblemId == problemId && row.Number == null);
}
