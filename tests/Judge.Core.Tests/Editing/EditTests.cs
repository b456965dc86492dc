using Judge.Core.Editing;
using Judge.Core.Problems;

namespace Judge.Core.Tests.Editing;

public class EditTests
{
    private static readonly JurySolution Right = new("right.c", "c", "first", new Expectation(Verdict.AC));

    private static readonly ProblemDefinition Sum = new()
    {
        Title = "Sum",
        Tests = [.. "01 02 03 big1 big2".Split(' ').Select(Test)],
        Groups =
        [
            new Group
            {
                Name = "1",
                Points = 40,
                Tests = ["01", "02"],
            },
            new Group
            {
                Name = "2",
                Points = 60,
                DependsOn = ["1"],
                Tests = ["big2", "02", "03", "big1"],
            },
        ],
    };

    [Theory]
    [InlineData("02", "02")]
    [InlineData("1-2", "01 02")]
    [InlineData("3; BIG*", "03 big1 big2")]
    [InlineData("big1..02, 1", "01 02 03 big1")]
    [InlineData("?1", "01")]
    public void Pattern_finds_tests_by_name_number_range_and_wildcard(string pattern, string tests) =>
        Assert.Equal(tests.Split(' '), TestPattern.Match(Sum, pattern));

    [Fact]
    public void Word_that_matches_no_test_is_named() =>
        Assert.Contains("'7-9'", Assert.Throws<BadInputException>(() => TestPattern.Match(Sum, "1 7-9")).Message);

    [Fact]
    public void Pattern_written_for_any_set_of_tests_matches_just_that_set()
    {
        var problem = Sum with { Tests = [.. "1 2 1-2 01 a..b a b 3 x.y 10".Split(' ').Select(Test)] };
        for (var bits = 0; bits < 1 << problem.Tests.Count; bits++)
        {
            var names = problem.Tests.Where((_, index) => (bits >> index & 1) == 1).Select(test => test.Name).ToList();
            Assert.Equal(names, TestPattern.Match(problem, TestPattern.Of(problem, names)));
        }
    }

    [Fact]
    public void Groups_follow_a_test_that_is_renamed_or_deleted()
    {
        var edited = Sum.ChangeTest("02", test => test with { Name = "edge case" }, ["1", "2"])
            .DeleteTests(Names("01", "big2"));
        Assert.Equal(["edge-case"], edited.Groups[0].Tests);
        Assert.Equal(["edge-case", "03", "big1"], edited.Groups[1].Tests);
    }

    [Fact]
    public void New_test_takes_the_next_number_and_a_sample_goes_to_the_front() =>
        Assert.Equal(
            "04 01 02 03 big1 big2 05",
            Order(Sum.AddTest(Test("") with { IsSample = true }, []).AddTest(Test(""), ["2"]))
        );

    [Fact]
    public void Moved_tests_keep_their_order() =>
        Assert.Equal("02 01 big2 03 big1", Order(Sum.MoveTests(Names("big2", "01"), 2)));

    [Theory]
    [InlineData(false, false, "answer 01")]
    [InlineData(true, false, "")]
    [InlineData(false, true, "")]
    public void Answer_of_a_changed_input_is_dropped_unless_it_was_given_and_cannot_be_made(
        bool wasMade,
        bool hasReference,
        string answer
    )
    {
        var problem = Sum with
        {
            Tests = [Test("01") with { IsAnswerMade = wasMade }],
            JurySolutions = hasReference ? [Right] : [],
        };
        Assert.Equal(answer, problem.ChangeTest("01", test => test with { Input = "other" }, []).Tests[0].Answer);
        Assert.Equal(
            "typed",
            problem.ChangeTest("01", test => test with { Input = "other", Answer = "typed" }, []).Tests[0].Answer
        );
    }

    [Fact]
    public void Another_reference_solution_voids_only_the_answers_that_were_made()
    {
        var problem = Sum with
        {
            Tests = [Test("made") with { IsAnswerMade = true }, Test("given")],
            JurySolutions = [Right],
        };
        Assert.Equal(
            [false, true],
            problem.SetSolution(Right.Name, Right with { Source = "second" }).Tests.Select(test => test.HasAnswer)
        );
        Assert.Equal(
            [true, true],
            problem.SetSolution(Right.Name, Right with { Name = "renamed" }).Tests.Select(test => test.HasAnswer)
        );
    }

    [Fact]
    public void Dependency_follows_two_groups_that_swap_names()
    {
        var edited = Sum.SetGroups([
            ("1", Sum.Groups[0] with { Name = "2" }),
            ("2", Sum.Groups[1] with { Name = "1" }),
        ]);
        Assert.Equal(["2"], edited.Groups[1].DependsOn);
        Assert.Empty(DefinitionRules.Errors(edited));
    }

    [Fact]
    public void Same_tests_in_another_order_are_no_change() =>
        Assert.Equal(
            Sum.ToJson(),
            Sum.SetGroups([("2", Sum.Groups[1] with { Tests = ["02", "03", "big1", "big2"] })]).ToJson()
        );

    [Fact]
    public void Deleted_group_is_no_longer_needed() =>
        Assert.Empty(Assert.Single(Sum.DeleteGroup("1").Groups).DependsOn);

    [Theory]
    [InlineData(UploadMode.Add, "01 02 03 big1 big2 01-3 01-2", "input 01")]
    [InlineData(UploadMode.Overwrite, "01 02 03 big1 big2 01-2", "sent")]
    [InlineData(UploadMode.ReplaceTests, "01 01-2", "sent")]
    public void Upload_is_added_overwrites_or_replaces(UploadMode mode, string tests, string firstInput)
    {
        var upload = new ProblemDefinition
        {
            Title = "Upload",
            Tests = [Test("01") with { Input = "sent" }, Test("01-2")],
            Groups = [new Group { Name = "3", Tests = ["01", "01-2"] }],
        };
        var edited = Sum.MergeUpload(upload, mode, group: null);
        Assert.Equal((tests, firstInput, "Sum"), (Order(edited), edited.Tests[0].Input, edited.Title));
        Assert.Contains("01-2", edited.Groups.Single(group => group.Name == "3").Tests);
        Assert.Empty(DefinitionRules.Errors(edited));
    }

    [Fact]
    public void Raw_value_of_the_reference_is_dropped_when_the_scored_tests_change()
    {
        var scored = Sum with
        {
            Objective = new Objective(Better.Lower, ObjectivePoints.Relative, "cost") { Reference = 7 },
        };
        Assert.Null(scored.DeleteTests(Names("03")).WithoutStaleJuryValue(scored).Objective!.Reference);
        Assert.Equal(7, scored.MoveTests(Names("03"), 1).WithoutStaleJuryValue(scored).Objective!.Reference);
    }

    [Fact]
    public void Changes_are_told_in_words_even_of_parts_with_no_words_of_their_own()
    {
        var edited = Sum.AddTest(Test("big3"), ["2"])
            .DeleteTests(Names("01"))
            .SetGroups([("1", Sum.Groups[0] with { Points = 30, Tests = ["02"] })]) with
        {
            Limits = new Limits { Time = TimeSpan.FromSeconds(0.5) },
            InputFile = "sum.in",
        };
        Assert.Equal(
            [
                "Changed the time limit from 2 s to 0.5 s.",
                "Changed the input file.",
                "Added test big3.",
                "Deleted test 01.",
                "Changed the points of group 1 from 40 to 30.",
                "Group 2 gained test big3.",
            ],
            Changes.Between(Sum, edited)
        );
        Assert.Empty(Changes.Between(Sum, ProblemDefinition.FromJson(Sum.ToJson())));
    }

    private static TestCase Test(string name) => new(name, $"input {name}", $"answer {name}");

    private static HashSet<string> Names(params string[] names) => [.. names];

    private static string Order(ProblemDefinition problem) => string.Join(" ", problem.Tests.Select(test => test.Name));
}
