using Judge.Core.Contests;
using Judge.Core.Marks;
using Judge.Data.Entities;

namespace Judge.App.Assignments;

/// <param name="Points">The mark for a full score.</param>
public sealed record SetProblem(int Id, string Slug, string Title, double Points);

/// <summary>One class's homework with all its terms. Readers share it, so it never changes.</summary>
public sealed class SetHomework
{
    private readonly Homework row;
    private readonly MarkTerms terms;
    private readonly Dictionary<int, DateTimeOffset> extensions;
    private readonly Dictionary<(int UserId, int ProblemId), double?> overrides = [];

    /// <param name="row">With its assignment and extensions loaded.</param>
    /// <param name="history">The oldest first.</param>
    internal SetHomework(
        Homework row,
        DateTimeOffset? archivedAt,
        IEnumerable<SetProblem> problems,
        IEnumerable<(int UserId, int ProblemId, double? Points)> history
    )
    {
        (this.row, Problems) = (row, [.. problems]);
        var late = new LateRule(row.Assignment.LateKind, row.Assignment.LatePercent, ContestTimes.ZoneNamed(TimeZone));
        terms = new MarkTerms(late, row.DueAt, ArchivedAt: archivedAt);
        extensions = row.Extensions.ToDictionary(own => own.UserId, own => own.DueAt);
        foreach (var (userId, problemId, points) in history)
        {
            overrides[(userId, problemId)] = points;
        }

        Points = Problems.Select(problem => problem.Points).Total();
        DueDate = DateOnly.FromDateTime(ContestTimes.WallTime(row.DueAt, TimeZone));
    }

    public int Id => row.Id;

    public string Title => row.Assignment.Title;

    public string Description => row.Assignment.Description;

    public string TimeZone => row.Assignment.TimeZone;

    public bool WithholdsHelp => row.Assignment.WithholdsHelp;

    public DateTimeOffset OpensAt => row.OpensAt;

    public DateTimeOffset DueAt => row.DueAt;

    /// <summary>The day of the class's deadline, in the homework's zone.</summary>
    public DateOnly DueDate { get; }

    public IReadOnlyList<SetProblem> Problems { get; }

    /// <summary>The mark for a full score on every problem.</summary>
    public double Points { get; }

    /// <summary>Whether it is in the totals. Nothing opens in an archived class, since no work there counts.</summary>
    public bool HasOpened(DateTimeOffset now) => OpensAt <= now && !(OpensAt > terms.ArchivedAt);

    internal HomeworkMark MarkOf(int userId, IReadOnlyDictionary<int, MarkedAttempt[]> attempts)
    {
        var own = extensions.TryGetValue(userId, out var due) ? terms with { Extension = due } : terms;
        return new HomeworkMark(
            own,
            [
                .. Problems.Select(problem =>
                    own.Mark(
                        attempts.GetValueOrDefault(problem.Id) ?? [],
                        problem.Points,
                        overrides.GetValueOrDefault((userId, problem.Id))
                    )
                ),
            ]
        );
    }
}
