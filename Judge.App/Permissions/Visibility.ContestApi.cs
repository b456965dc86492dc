using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Permissions;

// The rule on shared source, in a form that serves a whole contest without a query for each submission.
public sealed partial class Visibility
{
    /// <summary>The ids of a contest's problems on which it has <see cref="SharedSources"/>, in order.</summary>
    internal async Task<List<int>> ProblemsWithSharedSourceAsync(Contest contest)
    {
        if (!contest.SharesSource || !contest.IsOver(Now) || viewer.IsJuryOf(contest))
        {
            return [];
        }

        var shared = SharedSources.Where(row => row.ContestId == contest.Id);
        return await db
            .ContestProblems.Where(entry =>
                entry.ContestId == contest.Id && shared.Any(row => row.ProblemId == entry.ProblemId)
            )
            .Select(entry => entry.ProblemId)
            .OrderBy(id => id)
            .ToListAsync();
    }
}
