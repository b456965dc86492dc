using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Core;
using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Submissions;

/// <summary>
/// Finds a page of the submissions with one verdict, and counts them, without reading them all. No index of the
/// database can do that: the verdict is in another table than the other filters, and a freeze may hide any number of
/// the newest rows. So one <see cref="VerdictIndex"/> is kept for visitors and one for admins, and each catches up as
/// <see cref="IncrementalReads"/> explains. What only the viewer may know is added each time.
/// </summary>
internal sealed class VerdictLists(JudgeDb db, Visibility visibility, IMemoryCache cache)
{
    private readonly Visibility audience = visibility.Viewer.CanReadAllSubmissions
        ? visibility
        : visibility.For(Viewer.Anonymous);

    /// <param name="criteria">With a verdict, and with no user.</param>
    /// <returns>Ids, the newest first.</returns>
    public async Task<Paged<long>> FindAsync(SubmissionCriteria criteria, Paging paging)
    {
        var own = await OwnAsync(criteria);
        Paged<long> found = null!;
        await cache.UpdateAsync<CachedIndex>(
            (typeof(CachedIndex), visibility.Viewer.CanReadAllSubmissions),
            async cached =>
            {
                // The index changes in place, so it is searched while no other reader can be catching up.
                cached = await CatchUpAsync(cached);
                found = cached.Index.Find(criteria, own, paging);
                return cached;
            }
        );
        return found;
    }

    private async Task<CachedIndex> CatchUpAsync(CachedIndex? cached)
    {
        var state = await StateAsync();
        cached = cached?.State == state ? cached : new CachedIndex(state, new VerdictIndex(), Floor: 0);
        var (from, floor, hasChanged) = (cached.Floor, await db.FloorAsync(), false);

        // The subquery makes the database start from the recent judgings, and not from all that are done.
        var recent = db.Submissions.Where(row => row.JudgingId >= from).Select(row => row.Id);
        var rows = audience
            .Verdicts.Where(row => (from == 0 || recent.Contains(row.Id)) && row.Judging!.Verdict != null)
            .OrderBy(row => row.Id)
            .Select(row => new
            {
                row.Id,
                row.ProblemId,
                row.Language,
                row.ContestId,
                Verdict = row.Judging!.Verdict!.Value,
            });
        await foreach (var row in rows.AsAsyncEnumerable())
        {
            hasChanged |= cached.Index.Set(row.Id, new(row.ProblemId, row.Language, row.ContestId), row.Verdict);
        }

        // Rows that were read under another state must not be kept, even if the first state comes back.
        return cached with
        {
            Floor = floor,
            State = hasChanged && await StateAsync() != state ? null : state,
        };
    }

    /// <summary>
    /// Describes all that can change an old submission's place in a list without a new judging. Publishing can make an
    /// earlier preview count, a problem can be hidden, and a contest can freeze, reveal or turn private.
    /// </summary>
    private async Task<string> StateAsync()
    {
        var revisions = await db.Revisions.CountAsync(row => row.Number != null);
        if (audience.Viewer.CanReadAllSubmissions)
        {
            return $"{revisions}";
        }

        var problems = await audience.PracticeProblems.Select(row => row.Id).OrderBy(id => id).ToListAsync();
        var contests = await db
            .Contests.OrderBy(row => row.Id)
            .Select(row => new { row.Id, row.Version })
            .ToListAsync();
        return $"{revisions}; {string.Join(' ', problems)}; {string.Join(' ', contests)}";
    }

    /// <summary>The matches that visitors cannot see, such as the viewer's hidden ones, or their pupils'.</summary>
    private async Task<List<long>> OwnAsync(SubmissionCriteria criteria)
    {
        if (visibility.Viewer is not { CanReadAllSubmissions: false, UserId: not null })
        {
            return [];
        }

        var (own, shared) = (visibility.Personal, audience.Verdicts);
        return await criteria
            .Among(visibility)
            .Where(row => own.Contains(row.Id) && !shared.Any(other => other.Id == row.Id))
            .Select(row => row.Id)
            .OrderBy(id => id)
            .ToListAsync();
    }

    private sealed record CachedIndex(string? State, VerdictIndex Index, long Floor);
}
