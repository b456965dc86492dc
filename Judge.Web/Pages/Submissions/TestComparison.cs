using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Seeds;

namespace Judge.Web.Pages.Submissions;

/// <summary>Two submissions to a scored problem, on the tests whose results their reader is shown.</summary>
/// <param name="Tests">Those that earn points.</param>
internal sealed record TestComparison(
    Objective Objective,
    IReadOnlyList<(TestReport Was, TestReport Now)> Tests,
    bool IsProvisional
)
{
    /// <summary>The counts are the newer submission's.</summary>
    public PairedComparison Summary =>
        PairedComparison.Of(Objective.Better, Tests.Select(pair => (ValueOf(pair.Now), ValueOf(pair.Was))));

    /// <summary>Null unless both were judged on the same tests, and the same part of those is shown for both.</summary>
    public static TestComparison? Of(SubmissionView older, SubmissionView newer)
    {
        if (
            newer.Problem.Objective is not { } objective
            || older.Row.ProblemId != newer.Row.ProblemId
            || older.Problem.OutcomeKey() != newer.Problem.OutcomeKey()
            || older.Report.Provisional != newer.Report.Provisional
            || (newer.Report.Provisional && older.Row.Contest != newer.Row.Contest)
        )
        {
            return null;
        }

        var scored = newer.Problem.ScoredTests();
        List<(TestReport, TestReport)> tests =
        [
            .. from was in older.Tests.Where(IsKnown)
            join now in newer.Tests.Where(IsKnown) on was.Name equals now.Name
            where scored.Contains(now.Name)
            select (was, now),
        ];
        return tests.Count == 0 ? null : new TestComparison(objective, tests, newer.Report.Provisional);
    }

    /// <summary>Positive where the newer submission did better.</summary>
    public double AdvantageOn((TestReport Was, TestReport Now) test) =>
        PairedComparison.Advantage(Objective.Better, ValueOf(test.Now), ValueOf(test.Was));

    private static bool IsKnown(TestReport test) =>
        test.Objective is not null || test.Verdict is not (null or Verdict.AC or Verdict.SK or Verdict.JE);

    private static RunValue ValueOf(TestReport test) => new(test.Verdict == Verdict.AC, test.Objective);
}
