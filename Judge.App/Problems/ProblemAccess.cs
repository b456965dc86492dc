using Judge.App.Permissions;
using Judge.Data.Database;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Problems;

/// <summary>Makes a problem public or hides it. That takes effect at once, since it is no part of a revision.</summary>
public sealed class ProblemAccess(JudgeDb db, ChangeFeed changes, TimeProvider clock)
{
    /// <summary>
    /// Showing the problem is what was asked for, so it needs consent only if a contest that is not over has the
    /// problem, or if something else would be published with it.
    /// </summary>
    public async Task MakePublicAsync(int problemId, Consent? consent = null)
    {
        await db.InTransactionAsync(async () =>
        {
            var now = clock.GetUtcNow();
            var reserving = await db
                .ContestProblems.Where(entry => entry.ProblemId == problemId && now < entry.Contest.ClosesAt)
                .OrderBy(entry => entry.ContestId)
                .Select(entry => new PublishedItem(
                    $"reserved {entry.ContestId}",
                    $"It is a problem of {entry.Contest.Title}, which is not over."
                ))
                .ToListAsync();
            await db.GuardPublicationAsync(contestId: null, Agrees, () => SetPublicAsync(problemId, true));

            bool Agrees(Publication found)
            {
                var publication = new Publication([.. found.Items, .. reserving]);
                if (!publication.Items.All(item => item.IsProblemText))
                {
                    publication.Require(consent);
                }

                return true;
            }
        });
        changes.Announce(Topic.Results);
    }

    /// <summary>
    /// Also takes back the release by every contest that is over. A contest that is not over keeps the problem, and
    /// its own setting decides what happens at its end.
    /// </summary>
    public async Task HideAsync(int problemId)
    {
        await db.InTransactionAsync(async () =>
        {
            var now = clock.GetUtcNow();
            await SetPublicAsync(problemId, false);
            await db
                .ContestProblems.Where(entry => entry.ProblemId == problemId && entry.Contest.ClosesAt <= now)
                .ExecuteUpdateAsync(set => set.SetProperty(entry => entry.IsHiddenAgain, true));
        });
        changes.Announce(Topic.Results);
    }

    /// <inheritdoc cref="Data.Entities.Problem.IsCopiedWhole"/>
    public Task SetCopiedWholeAsync(int problemId, bool isWhole) =>
        db
            .Problems.Where(row => row.Id == problemId)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsCopiedWhole, isWhole));

    private Task<int> SetPublicAsync(int problemId, bool isPublic) =>
        db
            .Problems.Where(row => row.Id == problemId)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsPublic, isPublic));
}
