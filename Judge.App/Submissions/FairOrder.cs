using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Submissions;

/// <summary>
/// Orders the queue so that users take turns: one user's fifty submissions never delay another's first.
/// <para>
/// The queue is served in rounds, and a round holds at most one submission of each user. A new submission joins the
/// earliest round that has not begun and has none of its author's. A round that has begun takes no more, so nobody
/// waits for ever. Within a round, authors with nothing else in the queue go first. The order is twice the round's
/// number, plus one for an author who has another submission unfinished. A long judging that gives way joins a
/// round in the same way, so it gets one more stretch in each.
/// </para>
/// </summary>
public static class FairOrder
{
    /// <summary>
    /// The queue order of the user's next submission, or of one that gives way. Call it under the write lock.
    /// </summary>
    public static async Task<long> NextAsync(JudgeDb db, int userId)
    {
        var submitted = db.Judgings.Where(row => row.Reason == JudgingReason.Submitted);
        var running = await submitted
            .Where(row => row.Status == JobStatus.Running)
            .MaxAsync(row => (long?)row.QueueOrder);
        var waiting = await submitted
            .Where(row => row.Status == JobStatus.Queued)
            .MinAsync(row => (long?)row.QueueOrder);
        if (running is null && waiting is null)
        {
            return 0;
        }

        var round = Math.Max((running / 2) + 1 ?? 0, waiting / 2 ?? 0);
        var own = await submitted
            .Where(row =>
                (row.Status == JobStatus.Queued || row.Status == JobStatus.Running) && row.Submission.UserId == userId
            )
            .MaxAsync(row => (long?)row.QueueOrder);
        return own is { } last ? (2 * Math.Max(round, (last / 2) + 1)) + 1 : 2 * round;
    }
}
