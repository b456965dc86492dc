using Judge.Core.Problems;
using static Judge.Core.Tests.Scoring.Sketch;

namespace Judge.Core.Tests.Problems;

public class DefinitionTests
{
    private static readonly ProblemDefinition Sound = Problem("Sab", Group("1", 40, "a"), Group("2", 60, "b"));

    public static TheoryData<string, string> Faulty =>
        new()
        {
            {
                Problem("a", Group("x", 100, "a", GroupRule.Share, "y"), Group("y", 0, "a", GroupRule.Share, "x"))
                    .ToJson(),
                "cycle: 'x' → 'y' → 'x'"
            },
            { Problem("a", Group("x", 100, "a", GroupRule.Share, "x")).ToJson(), "cycle: 'x' → 'x'" },
            { Problem("a", Group("x", 100, "")).ToJson(), "Group 'x' is empty" },
            { Problem("a", Group("x", -5, "a")).ToJson(), "Group 'x' has -5 points" },
            { Problem("a", Group("x", 100, "b")).ToJson(), "test 'b', which does not exist" },
            { Problem("a", Group("x", 100, "a", GroupRule.Share, "z")).ToJson(), "depends on 'z'" },
            { Problem("a", Group("samples", 100, "a")).ToJson(), "kept for the samples" },
            { Problem("aa", Group("x", 100, "a")).ToJson(), "Two tests are named 'a'" },
        };

    [Theory]
    [MemberData(nameof(Faulty))]
    public void A_fault_is_refused_by_name(string json, string complaint) =>
        Assert.Contains(complaint, Assert.Single(DefinitionRules.Errors(ProblemDefinition.FromJson(json))));

    [Fact]
    public void An_odd_total_and_an_idle_test_are_only_warnings()
    {
        var problem = Sound with { Groups = [Sound.Groups[0]] };
        Assert.Empty(DefinitionRules.Errors(problem));
        Assert.Equal(
            ["The groups add up to 40 points, not 100.", "These tests are in no group, so they never run: b."],
            DefinitionRules.Warnings(problem)
        );
    }

    [Fact]
    public void New_words_change_no_key_and_new_points_change_no_tests_key()
    {
        var reworded = Sound with
        {
            Title = "Other",
            Editorial = "Text",
            Groups = [Sound.Groups[0] with { Constraints = "N = 1" }, Sound.Groups[1]],
        };
        var repointed = Sound with { Groups = [Sound.Groups[0] with { Points = 1 }, Sound.Groups[1]] };
        Assert.Equal(Sound.JudgingKey(), reworded.JudgingKey());
        Assert.NotEqual(Sound.JudgingKey(), repointed.JudgingKey());
        Assert.Equal(Sound.ResultKey(Sound.Tests[1]), repointed.ResultKey(Sound.Tests[1] with { Name = "renamed" }));
    }

    [Fact]
    public void Everything_that_a_result_depends_on_changes_its_key()
    {
        var test = Sound.Tests[1];
        string[] keys =
        [
            Sound.ResultKey(test),
            Sound.ResultKey(test with { Input = "other" }),
            Sound.ResultKey(test with { Answer = "other" }),
            (Sound with { Limits = new Limits { Time = TimeSpan.FromSeconds(9) } }).ResultKey(test),
            (Sound with { Limits = new Limits { Memory = new ByteSize(9) } }).ResultKey(test),
            (Sound with { Limits = new Limits { Output = new ByteSize(9) } }).ResultKey(test),
            (Sound with { Checker = new CheckerChoice { Kind = CheckerKind.Exact } }).ResultKey(test),
            (Sound with { Checker = new CheckerChoice { AbsoluteTolerance = 1 } }).ResultKey(test),
            (Sound with { Objective = new Objective(Better.Lower, ObjectivePoints.Relative, "cost") }).ResultKey(test),
        ];
        Assert.Distinct(keys);
    }
}
