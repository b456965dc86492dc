using Judge.Core.Problems;
using Judge.Core.Standings;

namespace Judge.Core.Contests;

/// <summary>A contest as its organiser states it, in a file or a form.</summary>
/// <param name="Freeze">How long before the end the standings freeze, or null for no freeze.</param>
public sealed record ContestPlan(
    string Slug,
    string Title,
    ContestRule Rule,
    DateTimeOffset Start,
    TimeSpan Duration,
    TimeSpan? Freeze,
    IReadOnlyList<ProblemPlan> Problems
)
{
    public const int LongestTitle = Bounds.ContestTitle;

    public static readonly TimeSpan LongestDuration = TimeSpan.FromDays(Bounds.ContestDays);

    public string Description { get; init; } = "";

    public bool IsOpen { get; init; } = true;

    public bool SharesSource { get; init; }

    /// <summary>
    /// Whether the end opens the hidden problems to everyone. Null leaves it as it is, which in a new contest is true.
    /// </summary>
    public bool? Releases { get; init; }

    /// <summary>Null leaves it as it is, which in a new contest is public.</summary>
    public ResultsAudience? Results { get; init; }

    /// <summary>Null leaves it as it is, which in a new contest is off.</summary>
    public ExamRules? Exam { get; init; }

    /// <summary>What is wrong with the plan. Each message comes with the contest file's key that it is about.</summary>
    public IEnumerable<(string Key, string Message)> Faults()
    {
        var examFault = Exam?.FaultWith(Duration, Freeze > TimeSpan.Zero);
        (bool Holds, string Key, string Message)[] checks =
        [
            (DefinitionRules.IsSlug(Slug), "slug", DefinitionRules.SlugRule),
            (
                Title.Trim().Length is > 0 and <= LongestTitle,
                "title",
                $"A contest's title has 1 to {LongestTitle} characters."
            ),
            (Start.Year is >= 1970 and < 3000, "start", "The start must lie between the years 1970 and 2999."),
            (
                Duration > TimeSpan.Zero && Duration <= LongestDuration,
                "duration",
                "The duration must be more than 0:00, and at most a year."
            ),
            (
                Freeze is null || Freeze <= Duration,
                "freeze",
                "The freeze is longer than the contest. It is the length of the last stretch, such as \"1:00\"."
            ),
            (examFault is null, "exam", examFault ?? ""),
            (
                Problems.Count is > 0 and <= Bounds.ContestProblems,
                "problems",
                $"A contest has 1 to {Bounds.ContestProblems} problems."
            ),
            (
                Problems.All(problem =>
                    problem.Terms
                        is not (
                            { ProvisionalTests: < 1 }
                            or { ProvisionalCases: < 1 }
                            or { MaxSubmissions: < 1 }
                            or { FinalTests: < 1 }
                        )
                ),
                "problems",
                "A number of tests, cases or submissions must be at least 1. Leave it out to have no limit."
            ),
        ];
        return checks
            .Where(check => !check.Holds)
            .Select(check => (check.Key, check.Message))
            .Concat(
                Problems
                    .CountBy(problem => problem.Slug)
                    .Where(count => count.Value > 1)
                    .Select(count => ("problems", $"The problem '{count.Key}' is listed twice."))
            );
    }
}

/// <param name="Terms">Null for the problem's own defaults.</param>
public sealed record ProblemPlan(string Slug, ContestTerms? Terms = null);

/// <param name="Team">Null for one user who competes alone.</param>
public sealed record ParticipantPlan(IReadOnlyList<string> Users, string? Team = null, TimeSpan ExtraTime = default);
