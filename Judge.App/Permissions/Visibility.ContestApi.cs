using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Permissions;

// The rules on single submissions, in forms that serve a whole contest without a query for each.
public sealed partial class Visibility
{
    /// <summary>
    /// The same as <see cref="DisclosureOf"/>, with no query for the jury of the submission's contest.
    /// </summary>
    internal Disclosure DisclosureInContestOf(Submission submission) =>
        submission.ContestId is not { } contestId || !viewer.IsJuryOfContest(contestId) ? DisclosureOf(submission)
        : viewer.CanEditProblem(submission.ProblemId) ? Disclosure.Jury
        : Disclosure.Author;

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
