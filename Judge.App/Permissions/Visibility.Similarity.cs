using Judge.Data.Entities;

namespace Judge.App.Permissions;

// Whose similarity reports a viewer may open. A report shows only submissions that are Supervised.
public sealed partial class Visibility
{
    /// <summary>Whether the viewer may supervise any submission, and so may have sources compared.</summary>
    public bool CanCompareSources => viewer.CanReadAllSubmissions || viewer.IsTeacher;

    internal IQueryable<Problem> ComparableProblems => Problems.Where(_ => CanCompareSources);

    internal IQueryable<Contest> ComparableContests =>
        db.Contests.Where(row => viewer.IsJuryOfAllContests || viewer.Manages.Contests.Contains(row.Id));
}
