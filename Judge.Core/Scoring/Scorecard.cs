using Judge.Core.Problems;

namespace Judge.Core.Scoring;

/// <param name="Verdict">
/// The verdict of the group's first failed test. If none failed, it is SK when some tests were skipped or a group that
/// this one depends on failed, and otherwise AC.
/// </param>
public sealed record GroupScore(string Name, Verdict Verdict, double Score, double MaxScore);

/// <summary>
/// A submission's result, as a pure function of a problem and test results. A test with no result was skipped.
/// </summary>
/// <param name="Groups">One for each of <see cref="ProblemDefinition.JudgedGroups"/>.</param>
public sealed record Scorecard(
    Verdict Verdict,
    double Score,
    double MaxScore,
    double? Objective,
    IReadOnlyList<GroupScore> Groups
)
{
    /// <remarks>
    /// Where a program gives scores, this is an estimate. The judging stores what the program said.
    /// </remarks>
    public static Scorecard Of(ProblemDefinition problem, IEnumerable<TestResult> results) =>
        Unrounded(problem, results).Rounded(problem);

    /// <summary>The total is rounded from the exact group scores. A group's full points stay as they are.</summary>
    public Scorecard Rounded(ProblemDefinition problem) =>
        problem.ScoreDecimals is null
            ? this
            : this with
            {
                Score = problem.Rounded(Score),
                Groups =
                [
                    .. Groups.Select(group =>
                        group.Score == group.MaxScore
                            ? group
                            : group with
                            {
                                Score = Math.Min(problem.Rounded(group.Score), group.MaxScore),
                            }
                    ),
                ],
            };

    internal static Scorecard Unrounded(ProblemDefinition problem, IEnumerable<TestResult> results) =>
        problem.ScoreTree is null ? ByGroupRules(problem, results) : new TreeScoring(problem, results).ToScorecard();

    private static Scorecard ByGroupRules(ProblemDefinition problem, IEnumerable<TestResult> results)
    {
        var byName = results.ToDictionary(result => result.Test);
        List<TestResult> inOrder =
        [
            .. problem.Tests.Select(test => byName.GetValueOrDefault(test.Name)).OfType<TestResult>(),
        ];
        var groups = ScoreGroups(problem, byName);
        var rejection = problem.Objective is null
            ? null
            : inOrder.Find(result => result.Verdict is not (Verdict.AC or Verdict.PC))?.Verdict;

        // A JE on any test makes the whole result JE, even after an earlier failure, because no part of the result can
        // then be trusted.
        var verdict = inOrder.Any(result => result.Verdict == Verdict.JE)
            ? Verdict.JE
            : rejection
                ?? FirstFailure(problem.HasThresholds ? InStrictestGroups(problem, inOrder) : inOrder)
                ?? (groups.All(group => group.Verdict == Verdict.AC) ? Verdict.AC : Verdict.SK);
        if (verdict == Verdict.JE || rejection is not null)
        {
            groups = [.. groups.Select(group => group with { Score = 0 })];
        }

        var objective = problem.Objective is not null && verdict == Verdict.AC ? MeanObjective(problem, inOrder) : null;
        return new Scorecard(verdict, groups.Sum(group => group.Score), problem.MaxScore, objective, groups);
    }

    /// <summary>The result of a submission that ran no test: CE or JE.</summary>
    public static Scorecard Unrun(ProblemDefinition problem, Verdict verdict) =>
        Of(problem, []) with
        {
            Verdict = verdict,
        };

    /// <summary>The fraction of a test's points that its result earns, from 0 to 1.</summary>
    public static double Credit(ProblemDefinition problem, TestResult result) =>
        result.Verdict switch
        {
            Verdict.AC when problem.Objective?.Points == ObjectivePoints.Fraction => Math.Clamp(
                result.Objective ?? 0,
                0,
                1
            ),
            Verdict.AC => 1,
            Verdict.PC => Math.Clamp(result.Credit ?? 0, 0, 1),
            _ => 0,
        };

    private static Verdict? FirstFailure(IEnumerable<TestResult> results) =>
        results.FirstOrDefault(result => result.Verdict != Verdict.AC)?.Verdict;

    private static IEnumerable<TestResult> InStrictestGroups(ProblemDefinition problem, List<TestResult> results)
    {
        var strictest = problem
            .Groups.Where(group => group.Threshold is not null)
            .OrderBy(group => group.Threshold)
            .SelectMany(group => group.Tests, (group, test) => (test, group))
            .DistinctBy(pair => pair.test)
            .ToDictionary();
        return results.Select(result => strictest.TryGetValue(result.Test, out var group) ? result.In(group) : result);
    }

    private static double? MeanObjective(ProblemDefinition problem, List<TestResult> results)
    {
        var scored = problem.ScoredTests();
        return results.Where(result => scored.Contains(result.Test)).Average(result => result.Objective);
    }

    private static List<GroupScore> ScoreGroups(ProblemDefinition problem, Dictionary<string, TestResult> byName)
    {
        var (groups, order) = (problem.JudgedGroups, TestOrder.Of(problem));
        Dictionary<string, GroupScore> scores = [];
        return [.. groups.Select(Score)];

        GroupScore Score(Group group)
        {
            if (scores.TryGetValue(group.Name, out var known))
            {
                return known;
            }

            var (members, tests) = (group.Tests.ToHashSet(), order.TestsOf(group));
            List<TestResult> results =
            [
                .. tests.Select(test => byName.GetValueOrDefault(test.Name)?.In(group)).OfType<TestResult>(),
            ];
            var unlocked =
                group.DependsOn.Count == 0
                || groups
                    .Where(other => group.DependsOn.Contains(other.Name))
                    .All(other => Score(other).Verdict == Verdict.AC);
            var verdict = FirstFailure(results)
                ?? (unlocked && results.Count == members.Count ? Verdict.AC : Verdict.SK);
            var complete = results.Count == members.Count && results.Count > 0;

            // The fraction is computed first and multiplied by the points last. So passing every test gives exactly the
            // group's points, with no rounding error.
            var share = !unlocked
                ? 0
                : group.Rule switch
                {
                    GroupRule.Minimum => complete ? results.Min(result => Credit(problem, result)) : 0,
                    GroupRule.Maximum => results.Select(result => Credit(problem, result)).DefaultIfEmpty().Max(),
                    GroupRule.Product => complete
                        ? results.Aggregate(1.0, (product, result) => product * Credit(problem, result))
                        : 0,
                    GroupRule.AllOrNothing when verdict != Verdict.AC => 0,
                    _ => new Weights(problem, tests).ShareOf(results),
                };
            return scores[group.Name] = new GroupScore(group.Name, verdict, group.Points * share, group.Points);
        }
    }
}
