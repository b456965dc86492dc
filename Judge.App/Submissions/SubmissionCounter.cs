using Judge.App.Permissions;
using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Submissions;

/// <summary>
/// Counts the rows of a long list without scanning them all. It caches the count that visitors see, and later counts
/// only newer submissions. That works because submissions are never deleted and their ids appear in order. The cache
/// key holds the practice problems and the privacy settings, since those decide what visitors see. What only the viewer
/// sees is added each time.
/// </summary>
internal sealed class SubmissionCounter(JudgeDb db, Visibility visibility, IMemoryCache cache)
{
    public async Task<int> CountAsync(SubmissionCriteria criteria)
    {
        var viewer = visibility.Viewer;
        var audience = viewer.CanReadAllSubmissions ? visibility : visibility.For(Viewer.Anonymous);
        var state = await StateAsync();
        var key = (criteria, viewer.CanReadAllSubmissions, state);
        var (counted, count) = cache.Get<(long, int)>(key);
        var newest = await db.Submissions.MaxAsync(submission => (long?)submission.Id) ?? 0;
        var shared = criteria.Among(audience);
        if (newest > counted)
        {
            count += await shared.CountAsync(submission => submission.Id > counted && submission.Id <= newest);
            if (await StateAsync() == state)
            {
                cache.Set(
                    key,
                    (newest, count),
                    new MemoryCacheEntryOptions { SlidingExpiration = TimeSpan.FromMinutes(10) }
                );
            }
        }

        var personal = visibility.Personal;
        return viewer is not { CanReadAllSubmissions: false, UserId: not null }
            ? count
            : count
                + await criteria
                    .Among(visibility)
                    .CountAsync(row => personal.Contains(row.Id) && !shared.Any(submission => submission.Id == row.Id));

        async Task<string> StateAsync() =>
            viewer.CanReadAllSubmissions
                ? ""
                : string.Join(
                    " ",
                    await audience.PracticeProblems.Select(problem => problem.Id).OrderBy(id => id).ToListAsync()
                ) + $"; {await audience.PrivacyKeyAsync()}";
    }
}
