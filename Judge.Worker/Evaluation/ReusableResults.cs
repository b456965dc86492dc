using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Submissions;

namespace Judge.Worker.Evaluation;

/// <summary>
/// Finds the earlier result that a test would get again. It has the test's key, and passes two checks that the key
/// cannot make: a key does not say whether its test is in a group, so that regrouping tests runs none of them again.
/// </summary>
internal sealed class ReusableResults(EvaluationRequest request)
{
    /// <summary>
    /// Once a problem takes programs, submitted outputs fail just the tests that are in a group. Nothing runs to tell
    /// that, so nothing is reused.
    /// </summary>
    private readonly ILookup<string, TestResult> byKey = (
        request is { Language: SubmittedOutputs.Language, Problem.OutputOnly: false } ? [] : request.Earlier
    )
        .Where(result => result.Verdict != Verdict.JE)
        .ToLookup(result => result.Key);

    /// <summary>The tests on which an accepted output must have a raw value. A sample in no group needs none.</summary>
    private readonly HashSet<string> scored = request.Problem.Objective is null ? [] : request.Problem.ScoredTests();

    public TestResult? Find(TestCase test, string key) =>
        byKey[key]
            .LastOrDefault(result =>
                result is not { Verdict: Verdict.AC, Objective: null } || !scored.Contains(test.Name)
            );
}
