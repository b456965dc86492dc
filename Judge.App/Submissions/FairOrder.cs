using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Submissions;

/// <summary>
/// Serves submissions in rounds, with one of each user's in a round. A new submission joins the next round that has not
/// begun and holds none of its author's, and goes to the front half of it if its author has no other unfinished. A
/// round that has begun takes no more, so nobody waits for ever. A turn is twice the round, plus one in the back half.
/// </summary>
internal static class FairOrder
{
    /// <summary>Call it under the write lock.</summary>
    public static async Task<long> NextAsync(JudgeDb db, int userId)
    {
        var live = db.Judgings.Where(row => row.Reason == JudgingReason.Submitted);
        var running = await live.Where(row => row.Status == JobStatus.Running).MaxAsync(row => (long?)row.QueueOrder);
        var waiting = await live.Where(row => row.Status == JobStatus.Queued).MinAsync(row => (long?)row.QueueOrder);
        if (running is null && waiting is null)
        {
            return 0;
        }

        var round = Math.Max((running / 2) + 1 ?? 0, waiting / 2 ?? 0);
        var own = await live.Where(row =>
                (row.Status == JobStatus.Queued || row.Status == JobStatus.Running) && row.Submission.UserId == userId
            )
            .MaxAsync(row => (long?)row.QueueOrder);
        return own is { } last ? (2 * Math.Max(round, (last / 2) + 1)) + 1 : 2 * round;
    }
}
