using Judge.Core;
using Judge.Core.Problems;
using static Judge.Packages.Tests.Cms.CmsSamples;

namespace Judge.Packages.Tests.Cms;

public sealed class CmsReaderTests : IDisposable
{
    private const string LastKey = "token_mode: infinite";

    private readonly PackageFixture fixture = new();

    private static (string Name, string Text)[] Unchecked => Batch.Without("check/checker").Without("check/checker.py");

    public void Dispose() => fixture.Dispose();

    [Fact]
    public void Subtasks_the_checkers_source_and_the_grader_are_taken()
    {
        var import = fixture.Read(Batch);
        var problem = import.Problem;
        Assert.Equal(["1 30 Minimum 000", "2 70 Minimum 001,002"], Groups(problem));
        Assert.Equal([true, true, false], problem.Tests.Select(test => test.HasInput));
        Assert.Equal(
            (Protocol.Cms, "checker.py"),
            (problem.Checker.Protocol, problem.Checker.Program!.Files.Single().Name)
        );
        Assert.Equal(
            ["python grader.py twice.py", "pypy grader.py twice.py"],
            problem.Linked.Select(linked => $"{linked.Language} {linked.Entry} {linked.SubmissionName}")
        );
        Assert.Equal(["en", "it"], problem.Statements.Select(statement => statement.Language));
        Assert.Contains("[template.py](template.py)", problem.Statements[0].Markdown);
        Assert.All(["check/checker: A prebuilt", "sol/slow.py: Only", "part of task.yaml"], line =>
            Assert.Contains($"Left out {line}", import.Report())
        );
    }

    [Theory]
    [InlineData("", "input.txt", "output.txt")]
    [InlineData("infile: ''\noutfile:", null, null)]
    [InlineData("infile: twice.in", "twice.in", "output.txt")]
    public void An_absent_file_name_is_the_usual_one_and_an_empty_one_a_standard_stream(
        string keys,
        string? input,
        string? output
    )
    {
        var problem = fixture.Read(Batch.Changed(LastKey, keys)).Problem;
        Assert.Equal((input, output), (problem.InputFile, problem.OutputFile));
    }

    [Fact]
    public void Without_subtasks_tests_share_the_total_and_without_a_checker_lines_are_compared()
    {
        var problem = fixture.Read(Unchecked.Changed("ST:", "").Changed(LastKey, "total_value: 60")).Problem;
        Assert.Equal(["tests 60 Share 000,001,002"], Groups(problem));
        Assert.Equal(CheckerKind.Lines, problem.Checker.Kind);
    }

    [Theory]
    [InlineData("Sum", "5", "tests 15 Share 000,001,002")]
    [InlineData("GroupMul", "[[40, 2], [60, 1]]", "1 40 AllOrNothing 000,001; 2 60 AllOrNothing 002")]
    [InlineData("GroupMin", "[[40, '001'], [60, '00[02]']]", "1 40 AllOrNothing 001; 2 60 AllOrNothing 000,002")]
    [InlineData("GroupMin", "[{max_score: 9, testcases: ['002']}]", "1 9 AllOrNothing 002")]
    public void A_score_type_overrides_the_script(string type, string parameters, string groups) =>
        Assert.Equal(
            groups,
            string.Join(
                "; ",
                Groups(
                    fixture
                        .Read(
                            Unchecked.Changed(
                                LastKey,
                                $"n_input: 3\nscore_type: {type}\nscore_type_parameters: {parameters}"
                            )
                        )
                        .Problem
                )
            )
        );

    [Fact]
    public void An_output_only_task_links_nothing_and_needs_its_answers()
    {
        var task = Batch.Changed(LastKey, "output_only: True");
        Assert.Contains("no answers", Assert.Throws<BadInputException>(() => fixture.Read(task)).Message);
        var problem = fixture.Read([.. task, ("output/output0.txt", "2"), ("output/output2.txt", "18")]).Problem;
        Assert.Equal((true, 0, null), (problem.OutputOnly, problem.Linked.Count, problem.InputFile));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("user_io: std_io\n", false)]
    public void A_manager_is_the_interactor_and_a_stub_is_given_the_pipes_names(string key, bool namesPipes)
    {
        var problem = fixture.Read(Communication.Changed("n_input", key + "n_input")).Problem;
        Assert.Equal(
            (Protocol.Cms, namesPipes, "stub.py", null),
            (problem.Interactor!.Protocol, problem.Interactor.NamesPipes, problem.Linked[0].Entry, problem.InputFile)
        );
    }

    [Fact]
    public void The_jurys_sources_see_EVAL_defined() =>
        Assert.StartsWith(
            "#define EVAL 1\n",
            fixture.Read([.. Batch, ("sol/solution.cpp", "#ifdef EVAL\n#endif\n")]).Problem.Reference!.Source
        );

    [Theory]
    [InlineData(
        LastKey,
        "n_input: 3\nscore_type: GroupThreshold\nscore_type_parameters: [[100, 3, 1]]",
        "the score type 'GroupThreshold'"
    )]
    [InlineData(
        LastKey,
        "n_input: 3\nscore_type: GroupMul\nscore_type_parameters: [[100, 3]]",
        "the score type 'GroupMul'"
    )]
    [InlineData(LastKey, "n_input: 3\nscore_type: GroupMin\nscore_type_parameters: [[100, '(']]", "regular expression")]
    [InlineData(LastKey, "output_only_testcases: 0, 1", "output_only_testcases")]
    [InlineData(LastKey, "n_input: 4", "It lists 3 tests")]
    [InlineData("# ST: 30", "", "line 5 of gen/GEN")]
    [InlineData("ST:70", "ST: many", "starts with its points")]
    [InlineData("statement/example.txt", "../example.txt", "has no file ../example.txt")]
    public void What_cannot_be_judged_as_meant_is_refused_by_name(string old, string replacement, string cause) =>
        AssertRefused(Batch.Changed(old, replacement), cause);

    [Fact]
    public void A_prebuilt_checker_several_processes_and_a_whole_contest_are_refused()
    {
        AssertRefused(Batch.Without("check/checker.py"), "A prebuilt checker is never run");
        AssertRefused([.. Unchecked, ("check/checker.cpp -> ../../checker.cpp", "")], "check/checker.cpp is a link");
        AssertRefused(Communication.Changed("n_input", "num_processes: 2\nn_input"), "num_processes");
        AssertRefused([("contest.yaml", "tasks: [twice]"), ("twice/task.yaml", "name: twice")], "a whole contest");
    }

    private static IEnumerable<string> Groups(ProblemDefinition problem) =>
        problem.Groups.Select(group => $"{group.Name} {group.Points} {group.Rule} {string.Join(',', group.Tests)}");

    private void AssertRefused((string, string)[] files, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => fixture.Read(files)).Message);
}
