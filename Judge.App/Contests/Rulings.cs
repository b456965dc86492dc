using Judge.Core;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Contests;

/// <summary>
/// The jury's rulings on participants and submissions. None deletes anything, so each can be undone. The participant
/// gets a private message about each.
/// </summary>
public sealed class Rulings(JudgeDb db, ChangeFeed changes, TimeProvider clock)
{
    public Task<Participant> SetStatusAsync(int contestId, int participantId, ParticipantStatus status) =>
        db.ChangeContestAsync(changes, contestId, async contest =>
        {
            var participant = await db.Participants.SingleOrDefaultAsync(row =>
                row.Id == participantId && row.ContestId == contestId
            ) ?? throw new BadInputException("That participant is no longer in this contest.");
            if (participant.Status != status)
            {
                participant.Status = status;
                Tell(
                    contest,
                    participantId,
                    status switch
                    {
                        ParticipantStatus.Unranked =>
                            "You are now unranked. Your results still show, but you have no rank.",
                        ParticipantStatus.Disqualified =>
                            "You are disqualified. Your results do not count, and you cannot submit in this contest.",
                        _ => "You are now ranked, and your results count.",
                    }
                );
            }

            return participant;
        });

    /// <param name="isSetAside">False makes the submission count again.</param>
    public async Task SetAsideAsync(int contestId, long submissionId, bool isSetAside)
    {
        await db.ChangeContestAsync(changes, contestId, async contest =>
        {
            var chosen = db.Submissions.Where(row => row.Id == submissionId && row.ContestId == contestId);
            var submission = await chosen.AsNoTracking().Include(row => row.Problem).SingleOrDefaultAsync()
                ?? throw new BadInputException($"This contest has no submission {submissionId}.");
            await chosen.ExecuteUpdateAsync(set => set.SetProperty(row => row.IsSetAside, isSetAside));
            if (submission.IsSetAside != isSetAside && submission.ParticipantId is { } participantId)
            {
                var outcome = isSetAside ? "is set aside, and does not count" : "counts again";
                Tell(
                    contest,
                    participantId,
                    $"Your submission {submissionId} to {submission.Problem.Title} {outcome}."
                );
            }
        });
        changes.Announce(Topic.Submission(submissionId));
    }

    private void Tell(Contest contest, int participantId, string text) =>
        db.Clarifications.Add(
            new Clarification
            {
                ContestId = contest.Id,
                ParticipantId = participantId,
                Answer = text,
                ChangedAt = clock.GetUtcNow(),
            }
        );
}
