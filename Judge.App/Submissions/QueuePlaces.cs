using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Submissions;

/// <summary>
/// Tells where queued judgings stand in the queue, where 1 is next. One that gave way has no place, since it is shown
/// as being judged.
/// </summary>
public sealed class QueuePlaces(JudgeDb db)
{
    /// <summary>A rejudge of a whole problem may queue far more, and their pages can wait.</summary>
    private const int MostListed = 5000;

    public async Task<int> OfAsync(Judging judging) =>
        1
        + await db.Judgings.CountAsync(other =>
            other.Status == JobStatus.Queued
            && other.Progress == 0
            && (
                other.Reason < judging.Reason
                || (
                    other.Reason == judging.Reason
                    && (
                        other.QueueOrder < judging.QueueOrder
                        || (other.QueueOrder == judging.QueueOrder && other.Id < judging.Id)
                    )
                )
            )
        );

    /// <summary>
    /// The places at the front of the queue, by the id of the submission. It has frozen and hidden submissions too, so
    /// show a place only to a viewer who has <see cref="SubmissionView.PlaceInQueue"/>.
    /// </summary>
    public async Task<Dictionary<long, int>> OfAllAsync()
    {
        var ids = await db
            .Judgings.Where(row => row.Status == JobStatus.Queued && row.Progress == 0)
            .OrderBy(row => row.Reason)
            .ThenBy(row => row.QueueOrder)
            .ThenBy(row => row.Id)
            .Select(row => row.SubmissionId)
            .Take(MostListed)
            .ToListAsync();
        return ids.Index().DistinctBy(entry => entry.Item).ToDictionary(entry => entry.Item, entry => entry.Index + 1);
    }
}
