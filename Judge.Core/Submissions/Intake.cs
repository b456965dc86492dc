using Judge.Core.Access;
using Judge.Core.Contests;
using Judge.Core.Data;
using Judge.Core.Problems;
using Judge.Core.Text;
using Microsoft.EntityFrameworkCore;

namespace Judge.Core.Submissions;

/// <summary>The one way in for a submission.</summary>
public sealed class Intake(JudgeDb db, Definitions definitions, Admission admission, OfferedLanguages languages, ChangeFeed changes, TimeProvider clock)
{
    /// <summary>When this returns, the submission is on disk and will be judged.</summary>
    public async Task<Submission> ReceiveAsync(Visibility author, string? problemSlug, string? languageId, string? source, string? contestSlug = null)
    {
        var userId = author.Viewer.UserId ?? throw new BadInputException("Sign in to submit.");
        var language = languages.Get(languageId);
        var now = clock.GetUtcNow();

        // The revision is read under the write lock, so a publish comes either before it or after the submission.
        // So is a contest's cap on submissions, which two requests at once therefore cannot pass.
        var submission = await db.InTransactionAsync(async () =>
        {
            var (problem, contestId, participantId) = await admission.AdmitAsync(author, problemSlug, contestSlug, now);
            var definition = await definitions.OfAsync(problem);
            var submission = new Submission
            {
                UserId = userId,
                ProblemId = problem.Id,
                ContestId = contestId,
                ParticipantId = participantId,
                Language = language.Id,
                SubmittedAt = now,
                Source = new SubmissionSource { Text = SourceCode.FromText(source, definition.Limits.Source) },
            };
            db.Submissions.Add(submission);
            await db.SaveChangesAsync();
            submission.Judging = new Judging { SubmissionId = submission.Id, RevisionId = problem.RevisionId!.Value, MaxScore = definition.MaxScore, QueuedAt = now };
            await db.SaveChangesAsync();
            return submission;
        });
        changes.Announce(Topic.Queue, Topic.Results);
        return submission;
    }

    /// <summary>Where a queued judging stands: 1 is next.</summary>
    public async Task<int> PlaceInQueueAsync(Judging judging) =>
        1 + await db.Judgings.CountAsync(other => other.Status == JudgingStatus.Queued
            && (other.Reason < judging.Reason || (other.Reason == judging.Reason && other.Id < judging.Id)));
}
