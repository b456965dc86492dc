using Judge.Core.Editing;
using Judge.Core.Problems;

namespace Judge.Core.Tests.Editing;

public class KitEditTests
{
    private static readonly JuryProgram OfKit = new("gen", "csharp", [new("gen.cs", "blob")]) { IsKitClass = true };

    private static readonly ProblemDefinition Problem = new()
    {
        Title = "A",
        Generators = [OfKit],
        Groups = [new() { Name = "1" }, new() { Name = "2" }],
    };

    [Theory]
    [InlineData("gen {1..3}", "gen 1|gen 2|gen 3")]
    [InlineData("gen n={2..1} {08..10}", "gen n=2 08|gen n=2 09|gen n=2 10|gen n=1 08|gen n=1 09|gen n=1 10")]
    [InlineData("gen {-10..15..10}", "gen -10|gen 0|gen 10")]
    [InlineData("gen {seed} {1..} {a..c}", "gen {seed} {1..} {a..c}")]
    public void Range_repeats_a_command(string line, string commands) =>
        Assert.Equal(commands.Split('|'), Problem.AddGeneratedTests(line, ["2"]).Tests.Select(test => test.Note));

    [Fact]
    public void Huge_range_is_refused_without_being_made() =>
        Assert.Contains(
            "1 to 1000 commands",
            Assert
                .Throws<BadInputException>(() =>
                    Problem.AddGeneratedTests("gen {1..999999999999999999} {1..999999999}", ["2"])
                )
                .Message
        );

    [Fact]
    public void Listed_tests_keep_their_names_when_the_generator_changes()
    {
        var first = Problem
            .WithKitGenerator("gen")
            .WithListedTests("gen", [new("a", null), new("b", null), new("c", "1")]);
        var second = first
            .WithKitGenerator("gen")
            .WithListedTests("gen", [new("d", null), new("c", "1"), new("a", null)]);
        Assert.Equal(["01 a", "03 c", "04 d"], second.Tests.Select(test => $"{test.Name} {test.Note}"));
        Assert.Equal(["03", "01 04"], second.Groups.Select(group => string.Join(' ', group.Tests)));
        Assert.False(second.NeedsArranging());
    }

    [Fact]
    public void With_a_validator_of_the_kit_a_new_test_awaits_its_groups_unless_its_author_chooses()
    {
        var (problem, test) = (
            Problem with
            {
                Validators = [new(OfKit, Protocol.Icpc)],
            },
            new TestCase("", "in", "ans")
        );
        var waiting = problem.AddTest(test, problem.DefaultGroups());
        Assert.True(waiting.NeedsArranging() && waiting.Groups.All(group => group.Tests.Count == 0));
        Assert.Contains("Some tests have not been sorted into their groups yet.", DefinitionRules.Errors(waiting));
        Assert.False(problem.AddTest(test, ["1"]).NeedsArranging());
        Assert.False(Problem.AddTest(test, Problem.DefaultGroups()).NeedsArranging());
        Assert.Throws<BadInputException>(Problem.SortIntoGroups);
    }
}
