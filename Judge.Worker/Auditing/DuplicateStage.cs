using Judge.Core.Auditing;
using Judge.Core.Editing;
using Judge.Core.Problems;

namespace Judge.Worker.Auditing;

/// <summary>Finds tests with the same input. A hidden copy of a sample, or a copy in another group, is usual.</summary>
internal sealed class DuplicateStage(Audit audit) : AuditStage("Looking for equal tests", 0)
{
    private const int MostShown = 20;

    public override Task<bool> StepAsync(int step)
    {
        var (problem, groups) = (audit.Problem, audit.Problem.GroupsByTest());
        var equal = problem
            .Tests.GroupBy(test => problem.ResultKey(test with { Answer = "", Points = 1 }))
            .Where(tests => tests.Count() > 1);
        foreach (
            var finding in equal
                .Select(tests => FindingOn([.. tests], groups))
                .OfType<Finding>()
                .OrderBy(one => one.Severity)
                .Take(MostShown)
        )
        {
            audit.Add(finding);
        }

        return Task.FromResult(false);
    }

    private Finding? FindingOn(List<TestCase> tests, ILookup<string, Group> groups)
    {
        var contradict =
            audit.Problem
                is {
                    Interactor: null,
                    Checker.Kind: not (CheckerKind.Uploaded or CheckerKind.BuiltIn or CheckerKind.Numeric)
                }
            && tests.Exists(test => !Agrees(tests[0], test));
        var repeated = contradict
            ? tests
            : tests
                .SelectMany(
                    test => test.IsSample ? [Group.SamplesName] : groups[test.Name].Select(group => group.Name),
                    (test, name) => (test, name)
                )
                .GroupBy(pair => pair.name, pair => pair.test)
                .Where(together => together.Count() > 1)
                .SelectMany(together => together)
                .Distinct()
                .ToList();
        return repeated.Count == 0
            ? null
            : new Finding(
                FindingKinds.DuplicateTest,
                contradict ? Severity.Error : Severity.Warning,
                $"tests {DefinitionRules.Some(repeated.ConvertAll(test => test.Name))}",
                contradict
                    ? "They have the same input and different answers, so no program can pass them all."
                    : "They have the same input and are in the same group. Delete or change all but one."
            )
            {
                Input = audit.SmallTextOf(tests[0].Input),
            };
    }

    private bool Agrees(TestCase one, TestCase other)
    {
        var (blobs, problem) = (
            audit.Jury.Blobs,
            audit.Problem with
            {
                Checker = one.Comparison ?? audit.Problem.Checker,
            }
        );
        return one.Answer == other.Answer
            || Jury.OutputCheck.Check(
                problem,
                one.Name,
                blobs.PathOf(one.Input),
                blobs.PathOf(other.Answer),
                blobs.PathOf(one.Answer)
            ).Verdict == Core.Verdict.AC;
    }
}
