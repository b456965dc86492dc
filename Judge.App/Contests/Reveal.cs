using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Contests;

/// <summary>
/// Ends a freeze, at once or cell by cell. Its progress is stored, so every screen shows the same step.
/// </summary>
public sealed class Reveal(JudgeDb db, ScoreboardReader scoreboards, ChangeFeed changes, TimeProvider clock)
{
    public Task UnfreezeAsync(int contestId) => db.ChangeContestAsync(changes, contestId, contest =>
        {
            RequireOver(contest);
            (contest.IsUnfrozen, contest.RevealedParticipantId, contest.RevealedProblemId) = (true, null, null);
            return Task.CompletedTask;
        });

    /// <summary>Reveals the next frozen cell of the public standings. Revealing the last one ends the freeze.</summary>
    public Task StepAsync(int contestId) => db.ChangeContestAsync(changes, contestId, async contest =>
        {
            RequireOver(contest);
            var board = await scoreboards.ReadAsync(new Visibility(db, Viewer.Anonymous), contest);
            var cells = board.RevealOrder.Take(2).ToList();
            if (cells is [var (participantId, problemId), ..])
            {
                (contest.RevealedParticipantId, contest.RevealedProblemId) = (participantId, problemId);
                await db
                    .Submissions.Where(row => row.ParticipantId == participantId && row.ProblemId == problemId)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsRevealed, true));
            }

            contest.IsUnfrozen = cells.Count < 2;
        });

    private void RequireOver(Contest contest)
    {
        if (!contest.IsOver(clock.GetUtcNow()))
        {
            throw new BadInputException(
                $"The contest runs until {ContestTimes.InUtc(contest.ClosesAt)}, with any extra time. "
                    + "Its results can be revealed after that."
            );
        }
    }
}
