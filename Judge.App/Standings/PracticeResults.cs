using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Standings;

namespace Judge.App.Standings;

/// <summary>A column of the practice table.</summary>
public sealed record PracticeProblem(int Id, string Slug, ProblemDefinition Definition, RelativePoints Points)
{
    /// <summary>
    /// The groups that its score is broken down by. Empty with a single group, which would only repeat the score.
    /// </summary>
    public IReadOnlyList<Group> Subtasks => Definition.Groups.Count > 1 ? Definition.Groups : [];
}

/// <summary>A judged submission as it is stored, before its points are scaled to the best raw value.</summary>
internal sealed record PracticeEntry(
    long Id,
    int UserId,
    int ProblemId,
    int? ContestId,
    DateTimeOffset SubmittedAt,
    Verdict Verdict,
    double Score,
    double? Objective,
    IReadOnlyList<GroupScore> Groups
);

/// <summary>
/// One user's results, with their row of the table cached. A new result replaces the whole object, so the row is
/// recomputed only when a problem's best raw value changes.
/// </summary>
internal sealed class UserResults(PracticeEntry[] entries)
{
    public PracticeEntry[] Entries => entries;

    public Tuple<string, PracticeRow?>? LastRow { get; set; }
}

/// <summary>What the practice table and profiles are made of, as far as one viewer may know it.</summary>
public sealed class PracticeResults
{
    private readonly IReadOnlyDictionary<int, UserResults> users;
    private readonly Dictionary<int, RelativePoints> points;
    private readonly string records;

    internal PracticeResults(IReadOnlyList<PracticeProblem> problems, IReadOnlyDictionary<int, UserResults> users)
    {
        (Problems, this.users, points) = (
            problems,
            users,
            problems.ToDictionary(problem => problem.Id, problem => problem.Points)
        );
        records = string.Join(" ", problems.Select(problem => problem.Points.Best));
    }

    public IReadOnlyList<PracticeProblem> Problems { get; }

    /// <param name="only">One problem to rank by, or null for all.</param>
    public IReadOnlyList<PracticeRow> Table(PracticeProblem? only = null)
    {
        var rows = users.Select(user => RowOf(user.Key, user.Value)).OfType<PracticeRow>();
        return PracticeTable.Rank(
            only is null
                ? rows
                : rows.Where(row => row.Cells.ContainsKey(only.Id))
                    .Select(row => PracticeTable.RowOf(row.UserId, new() { [only.Id] = row.Cells[only.Id] }))
        );
    }

    public IEnumerable<PracticeResult> ResultsOf(int userId) =>
        from entry in users.GetValueOrDefault(userId)?.Entries ?? []
        where points.ContainsKey(entry.ProblemId)
        select new PracticeResult(
            entry.Id,
            userId,
            entry.ProblemId,
            entry.SubmittedAt,
            entry.Verdict,
            points[entry.ProblemId].Of(entry.Score, entry.Objective)
        )
        {
            Objective = entry.Objective,
            Groups = entry.Groups,
        };

    private PracticeRow? RowOf(int userId, UserResults results) =>
        (
            results.LastRow is { } last && last.Item1 == records
                ? last
                : results.LastRow = new(records, PracticeTable.Of(ResultsOf(userId)).SingleOrDefault())
        ).Item2;
}
