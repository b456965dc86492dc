using Judge.Core.Problems;

namespace Judge.Core.Scoring;

/// <summary>
/// Follows a submission through its tests, in order, and says which can still change its score or must be shown.
/// </summary>
public sealed class TestSelection
{
    private readonly ProblemDefinition problem;
    private readonly bool allTests;
    private readonly ILookup<string, Group> groupsOfTest;

    /// <summary>Groups that can no longer pass in full, and those among them that can earn nothing more.</summary>
    private readonly HashSet<string> failed = [],
        lost = [];

    public TestSelection(ProblemDefinition problem, bool allTests)
    {
        (this.problem, this.allTests) = (problem, allTests);
        groupsOfTest = problem
            .JudgedGroups.SelectMany(group => group.Tests, (group, test) => (group, test))
            .ToLookup(pair => pair.test, pair => pair.group);
    }

    public bool Needs(TestCase test) =>
        groupsOfTest[test.Name]
            .Any(group => allTests || group.Feedback >= Feedback.EveryTest || !lost.Contains(group.Name));

    /// <summary>Whether the test's data may be shown to a submission's author.</summary>
    public bool IsOpen(TestCase test) => groupsOfTest[test.Name].Any(group => group.Feedback == Feedback.Full);

    public void Record(TestCase test, Verdict verdict)
    {
        if (verdict == Verdict.AC)
        {
            return;
        }

        // On a scored problem any test can void the whole submission, so none is skipped until one has.
        if (problem.Objective is not null)
        {
            lost.UnionWith(problem.Groups.Where(_ => verdict != Verdict.PC).Select(group => group.Name));
            return;
        }

        foreach (var group in groupsOfTest[test.Name])
        {
            Fail(
                group,
                earnsNothing: group.Rule == GroupRule.AllOrNothing
                    || (group.Rule == GroupRule.Minimum && verdict != Verdict.PC)
            );
        }
    }

    private void Fail(Group group, bool earnsNothing)
    {
        if (earnsNothing)
        {
            lost.Add(group.Name);
        }

        if (failed.Add(group.Name))
        {
            foreach (var dependent in problem.Groups.Where(other => other.DependsOn.Contains(group.Name)))
            {
                Fail(dependent, earnsNothing: true);
            }
        }
    }
}
