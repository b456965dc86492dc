using Judge.Core.Editing;
using Judge.Core.Problems;
using static Judge.Core.Tests.Scoring.Sketch;

namespace Judge.Core.Tests.Editing;

public class ContentEditTests
{
    private static readonly ProblemDefinition Plain = Problem("ab", Group("1", 40, "a"), Group("2", 60, "b"));

    [Fact]
    public void New_sample_earns_no_points_whether_it_is_typed_or_uploaded()
    {
        var typed = Plain.AddTest(Problem("S").Tests[0], Plain.DefaultGroups());
        Assert.Equal(Plain.MergeUpload(Problem("S"), UploadMode.Add, group: "2").ToJson(), typed.ToJson());
        Assert.Empty(typed.GroupsByTest()["S"]);
    }

    [Fact]
    public void New_sample_joins_the_groups_that_its_author_chose() =>
        Assert.Equal(["a", "S"], Plain.AddTest(Problem("S").Tests[0], ["1"]).Groups[0].Tests);

    [Fact]
    public void Test_keeps_its_settings_whether_its_files_are_typed_or_uploaded()
    {
        var test = Plain.Tests[0] with
        {
            Points = 3,
            Comparison = new() { Kind = CheckerKind.Exact },
            CheckerArguments = ["-x"],
            ValidatorArguments = [new(["-n"])],
        };
        var problem = Plain with { Tests = [test, Plain.Tests[1]] };
        var upload = Problem("") with { Tests = [new("a", "new input", "new answer")] };
        Assert.Equal(
            problem.ChangeTest("a", old => old with { Input = "new input", Answer = "new answer" }, ["1"]).ToJson(),
            problem.MergeUpload(upload, UploadMode.Overwrite, group: null).ToJson()
        );
    }

    [Theory]
    [InlineData("b", -1, "ba")]
    [InlineData("a", -1, "ab")]
    [InlineData("a", 1, "ba")]
    public void Test_moves_by_one_place(string name, int steps, string order) =>
        Assert.Equal(order, string.Concat(Plain.MoveTest(name, steps).Tests.Select(test => test.Name)));

    [Fact]
    public void Imported_title_may_stay_although_it_could_not_be_typed()
    {
        var title = new string('a', ProblemNames.LongestTitle + 1);
        Assert.Equal(title, (Plain with { Title = title }).SetTitle(title).Title);
        Assert.Throws<BadInputException>(() => Plain.SetTitle(title));
    }

    [Fact]
    public void Tags_are_split_trimmed_and_told_once() => Assert.Equal(["a b", "c"], Plain.SetTags(" a b ;c,, c").Tags);

    [Fact]
    public void Given_time_limit_ends_its_derivation() =>
        Assert.Null(
            (Plain with { TimeRule = new(2, TimeSpan.FromSeconds(1)) }).SetTimeLimit(TimeSpan.FromSeconds(3)).TimeRule
        );

    [Fact]
    public void Permitted_language_that_is_not_installed_stays() =>
        Assert.Equal(
            ["cobol", "python"],
            (Plain with { Languages = ["c", "cobol"] }).PermitLanguages(["python"], Offered.Languages).Languages
        );

    [Fact]
    public void Image_is_added_to_the_text_unless_the_text_has_that_very_name() =>
        Assert.Equal(
            "![](./map.png)\n\n![fig1](fig1.png)\n\n![1](1.png)\n",
            StatementEdits.MentionImages("![](./map.png)", [new("map.png", ""), new("fig1.png", ""), new("1.png", "")])
        );

    [Fact]
    public void New_solution_takes_its_name_and_language_from_its_file()
    {
        var input = new SolutionInput(null, "fast.py", null, "source", new(Verdict.AC));
        var edited = Plain
            .SetSolution(null, input, Offered.Languages)
            .SetSolution(null, input with { FileName = null, Language = "c" }, Offered.Languages);
        Assert.Equal(
            [("fast.py", "python"), ("solution", "c")],
            edited.JurySolutions.Select(solution => (solution.Name, solution.Language))
        );
    }

    [Fact]
    public void Imported_solution_keeps_what_a_form_cannot_say_until_its_expectation_changes()
    {
        var problem = Plain with
        {
            JurySolutions = [new("slow", "cobol", "source", new(Verdict.TLE) { Alternatives = [Verdict.WA] })],
        };
        var input = new SolutionInput("slow", null, "cobol", "source", new(Verdict.TLE));
        Assert.Equal(problem.ToJson(), problem.SetSolution("slow", input, Offered.Languages).ToJson());
        Assert.Empty(
            problem
                .SetSolution("slow", input with { Expected = new(Verdict.RTE) }, Offered.Languages)
                .JurySolutions[0]
                .Expected.Alternatives
        );
    }
}
