using Judge.Core.Editing;
using Judge.Core.Problems;
using static Judge.Core.Tests.Scoring.Sketch;

namespace Judge.Core.Tests.Editing;

public class ProgramEditTests
{
    private static readonly ProblemDefinition Plain = Problem("ab", Group("1", 100, "ab"));
    private static readonly ProblemDefinition WithGenerator = Plain.SetGenerator(Upload("gen.c"), Offered.Languages);

    [Fact]
    public void Upload_keeps_the_files_and_the_language_that_it_does_not_replace()
    {
        var old = new JuryProgram(
            "old",
            "pypy",
            [new("old.py", "1"), new("a.py", "1"), new("b.py", "1"), new("c.py", "1")]
        );
        var program = new ProgramUpload(new("new.py", "2"), [new("a.py", "2")]) { Removed = ["b.py"] }.ApplyTo(
            old,
            "checker",
            Offered.Languages
        );
        Assert.Equal(("new", "pypy"), (program.Name, program.Language));
        Assert.Equal([new("new.py", "2"), new("a.py", "2"), new("c.py", "1")], program.Files);
        Assert.Equal("c", Upload("new.c").ApplyTo(old, "checker", Offered.Languages).Language);
    }

    [Theory]
    [InlineData(null, "Choose the checker's source file.")]
    [InlineData("check.txt", "does not tell the checker's language")]
    public void First_upload_needs_a_source_in_a_known_language(string? source, string reason) =>
        Assert.Contains(
            reason,
            Assert.Throws<BadInputException>(() => Upload(source).ApplyTo(null, "checker", Offered.Languages)).Message
        );

    [Theory]
    [InlineData(false, false, "answer")]
    [InlineData(true, false, "")]
    [InlineData(false, true, "")]
    public void Changed_generator_treats_an_answer_as_a_typed_input_does(bool wasMade, bool hasReference, string answer)
    {
        var problem = WithGenerator with
        {
            Tests =
            [
                new("1", "input", "answer") { Generation = new("gen", []), IsAnswerMade = wasMade },
                Plain.Tests[0],
            ],
            JurySolutions = hasReference ? [new("right.c", "c", "source", new(Verdict.AC))] : [],
        };
        var edited = problem.SetGenerator(Upload("gen.c", "changed"), Offered.Languages);
        Assert.Equal(("", answer), (edited.Tests[0].Input, edited.Tests[0].Answer));
        Assert.Equal(answer, problem.ChangeTest("1", test => test with { Input = "typed" }, []).Tests[0].Answer);
        Assert.Equal(Plain.Tests[0], edited.Tests[1]);
        Assert.Equal(problem.ToJson(), problem.SetGenerator(Upload("gen.c"), Offered.Languages).ToJson());
    }

    [Fact]
    public void Replaced_generator_or_validator_keeps_the_name_that_others_call_it_by()
    {
        var imported = new JuryProgram("imported", "c", [new("main.c", "old")]);
        var problem = Plain with { Generators = [imported], Validators = [new(imported, Protocol.Testlib)] };
        var edited = problem
            .SetGenerator(Upload("main.c"), Offered.Languages)
            .SetValidator(Upload("main.c"), Protocol.Icpc, [], Offered.Languages);
        Assert.Equal(
            [("imported", "source"), ("imported", "source")],
            edited.JuryPrograms.Select(program => (program.Name, program.Files[0].Blob))
        );
    }

    [Theory]
    [InlineData("gen {seed} > 1.in")]
    [InlineData("gen {seed} | sort")]
    [InlineData("gen {seed} a\0b")]
    [InlineData("other {seed}")]
    public void Command_is_refused_alike_for_a_test_and_for_small_inputs(string command)
    {
        Assert.Throws<BadInputException>(() => WithGenerator.AddGeneratedTests(command, ["1"]));
        Assert.Throws<BadInputException>(() =>
            WithGenerator.SetSmallCases(command).RequireNoNewJudgingErrors(WithGenerator)
        );
    }

    [Fact]
    public void Generated_tests_of_a_problem_with_no_groups_share_one()
    {
        var edited = (WithGenerator with { Tests = [], Groups = [] }).AddGeneratedTests("gen 1\r\n\r\ngen \"a b\"", []);
        Assert.Equal(["1", "2"], Assert.Single(edited.Groups).Tests);
        Assert.Equal(["a b"], edited.Tests[1].Generation!.Arguments);
    }

    [Fact]
    public void Command_for_small_inputs_goes_with_its_generator() =>
        Assert.Equal(Plain.ToJson(), WithGenerator.SetSmallCases("gen {seed}").RemoveGenerator("gen").ToJson());

    [Fact]
    public void Groups_arguments_for_one_validator_stay_when_the_shared_ones_change()
    {
        var problem = Plain with
        {
            Groups = [Plain.Groups[0] with { ValidatorArguments = [new(["own"], "strict"), new(["old"])] }],
        };
        Assert.Equal(problem.ToJson(), problem.SetSharedValidatorArguments(_ => " old ").ToJson());
        var group = problem.SetSharedValidatorArguments(_ => "--group 2").Groups[0];
        Assert.Equal(
            ("--group 2", "strict"),
            (group.SharedValidatorArguments(), group.ValidatorArguments[1].Validator)
        );
    }

    [Fact]
    public void Files_with_no_source_are_a_library_and_replace_those_of_their_language()
    {
        var edited = Plain.SetGrader(Upload("grader.c"), "task.c", Offered.Languages);
        Assert.Equal("grader.c", Assert.Single(edited.Linked).Entry);
        var library = Assert.Single(
            edited.SetGrader(new(null, [new("lib.h", "1"), new("lib.c", "2")]), null, Offered.Languages).Linked
        );
        Assert.Equal(("c", null, 2), (library.Language, library.Entry, library.Files.Count));
    }

    [Fact]
    public void Transcript_loses_empty_lines_and_every_other_line_names_its_speaker()
    {
        Assert.Equal("<1\n---\n>2\n", TranscriptText.Parse("<1\r\n\r\n---\r\n>2", "1"));
        Assert.Null(TranscriptText.Parse("\r\n", "1"));
        Assert.Contains(
            "In sample 1, '3'",
            Assert.Throws<BadInputException>(() => TranscriptText.Parse("<1\n3", "1")).Message
        );
    }

    private static ProgramUpload Upload(string? name, string blob = "source") =>
        new(name is null ? null : new(name, blob), []);
}
