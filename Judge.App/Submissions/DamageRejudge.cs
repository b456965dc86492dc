using Judge.Core.Problems;
using Judge.Core.Submissions;
using Judge.Data.Database;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Submissions;

/// <summary>Rejudges the submissions that may have read a damaged file before the damage was found.</summary>
public sealed class DamageRejudge(JudgeDb db, Rejudger rejudger)
{
    /// <summary>A judging's end was timed by its worker, whose clock may be behind that of the file's finder.</summary>
    private static readonly TimeSpan ClockDifference = TimeSpan.FromMinutes(10);

    /// <returns>How many submissions were queued.</returns>
    public async Task<int> QueueAsync(Damage damage)
    {
        var hash = damage.Hash;
        List<int> revisions = [];
        var naming = db.Revisions.Where(row => row.DefinitionJson.Contains(hash));
        await foreach (var revision in naming.Select(row => new { row.Id, row.DefinitionJson }).AsAsyncEnumerable())
        {
            if (ProblemDefinition.FromJson(revision.DefinitionJson).JudgingBlobs().Contains(hash))
            {
                revisions.Add(revision.Id);
            }
        }

        // Previews and judgings that no longer count are included, because a later rejudge could reuse their results.
        var since = damage.LastIntact.UtcTicks > ClockDifference.Ticks ? damage.LastIntact - ClockDifference : default;
        var readers = db
            .Judgings.Where(row => row.FinishedAt == null || row.FinishedAt >= since)
            .Where(row =>
                revisions.Contains(row.RevisionId)
                || (row.Submission.Language == SubmittedOutputs.Language && row.Submission.Source.Text.Contains(hash))
            )
            .Select(row => row.SubmissionId);
        return await rejudger.QueueAsync(db.Submissions.Where(row => readers.Contains(row.Id)), runsEverything: true);
    }
}
