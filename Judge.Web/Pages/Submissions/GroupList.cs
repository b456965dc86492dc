using Judge.App.Submissions;
using Judge.Core;

namespace Judge.Web.Pages.Submissions;

/// <summary>A group, and those of its tests that get a row.</summary>
/// <param name="Index">Its place among all the submission's groups, from 0.</param>
/// <param name="IsFolded">Whether some tests that it could list have no row.</param>
internal sealed record ListedGroup(int Index, GroupReport Group, IReadOnlyList<TestReport> Rows, bool IsFolded);

/// <summary>
/// What <c>_Groups</c> shows. It has a bounded number of groups and of rows, whatever the problem has, and where it
/// must choose it takes the failures.
/// </summary>
internal sealed record GroupList(SubmissionView Submission, IReadOnlyList<ListedGroup> Groups)
{
    private const int MostRowsOfFoldedGroup = 5;

    /// <summary>
    /// Every group in its order, or if there are too many, the failed ones and then those still open.
    /// </summary>
    public static GroupList ForResultPage(SubmissionView submission)
    {
        var groups = submission.Report.Groups;
        var failuresFirst = groups
            .Index()
            .OrderBy(one => one.Item.Verdict == Verdict.AC)
            .ThenBy(one => !IsFailure(one.Item.Verdict) && !one.Item.Tests.Any(test => IsFailure(test.Verdict)));
        return Of(
            submission,
            groups.Count <= Bounds.GroupsOnPage ? groups.Index() : failuresFirst.Take(Bounds.GroupsOnPage)
        );
    }

    public static GroupList Of(SubmissionView submission, IEnumerable<(int Index, GroupReport Item)> groups)
    {
        var chosen = groups.ToList();

        // The sizes count skipped and pending tests too, so that a group does not fold or unfold while it is judged.
        var fitsWhole = chosen.Sum(one => one.Item.Tests.Count) <= Bounds.TestsOnPage;
        var most = fitsWhole ? Bounds.TestsOnPage : Math.Min(MostRowsOfFoldedGroup, Bounds.TestsOnPage / chosen.Count);
        return new GroupList(
            submission,
            chosen.ConvertAll(one =>
            {
                var (tests, isFolded) = (one.Item.Tests, one.Item.Tests.Count > most);
                var rows = tests.Where(test => isFolded ? IsFailure(test.Verdict) : test.Verdict != Verdict.SK);
                return new ListedGroup(one.Index, one.Item, [.. rows.Take(most)], isFolded);
            })
        );
    }

    private static bool IsFailure(Verdict? verdict) => verdict is not (null or Verdict.AC or Verdict.SK);
}
