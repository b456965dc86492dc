using Judge.Core.Problems;

namespace Judge.Core.Scoring;

/// <summary>
/// The part of a problem's tests that a running contest shows. All tests are judged, so the final score needs no second
/// run.
/// </summary>
public sealed class ProvisionalView
{
    private readonly ProblemDefinition whole,
        part;
    private readonly HashSet<string> samples,
        shown;
    private readonly int? cases;

    public ProvisionalView(ProblemDefinition problem, ContestTerms terms)
    {
        whole = problem;
        cases = problem.Objective is null ? null : terms.ProvisionalCases;
        samples = [.. problem.Samples.Select(test => test.Name)];
        List<string> hidden = [.. problem.Tests.Where(test => !test.IsSample).Select(test => test.Name)];
        shown =
        [
            .. samples,
            .. problem.Groups.SelectMany(group =>
                hidden.Intersect(group.Tests).Take(terms.ProvisionalTests ?? int.MaxValue)
            ),
        ];
        part = problem with
        {
            Groups = [.. problem.Groups.Select(group => group with { Tests = [.. group.Tests.Where(shown.Contains)] })],
        };
    }

    public bool ShowsWhole(string test) => samples.Contains(test) || (shown.Contains(test) && cases is null);

    /// <summary>The result with only the cases that count, or null when the test is hidden.</summary>
    public TestResult? ShownPart(TestResult result) =>
        ShowsWhole(result.Test) ? result
        : shown.Contains(result.Test)
            ? result with
            {
                CaseObjectives = result.CaseObjectives?.Take(cases!.Value).ToArray(),
            }
        : null;

    /// <summary>
    /// The true verdicts, with the points and raw value of the shown part. A rejection on a hidden test voids what it
    /// will void in the end.
    /// </summary>
    public Scorecard Score(IReadOnlyCollection<TestResult> results)
    {
        var truth = Scorecard.Of(whole, results);
        var seen = Scorecard.Of(part, results.Select(ShownPart).OfType<TestResult>());
        List<GroupScore> groups =
        [
            .. truth.Groups.Zip(seen.Groups, (real, partial) =>
                real with
                {
                    Score = real.Score == 0 ? 0 : partial.Score,
                }
            ),
        ];
        return truth with
        {
            Score = groups.Sum(group => group.Score),
            Objective = truth.Objective is null ? null : seen.Objective,
            Groups = groups,
        };
    }
}
