using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Problems;
using Judge.Packages.Kit;
using Judge.Worker.Auditing;
using Judge.Worker.Completing;
using Judge.Worker.Tests.Jury;
using static Judge.Core.Auditing.FindingKinds;
using static Judge.Worker.Tests.Auditing.AuditedProblems;

namespace Judge.Worker.Tests.Auditing;

/// <summary>Each audit is bounded by its number of inputs and slips, and never reaches its budget of time.</summary>
[Collection(nameof(JuryFixture))]
[Trait("Speed", "Slow")]
public class AuditTests(JuryFixture jury)
{
    private readonly AuditedProblems problems = new(jury.Blobs);

    [Fact]
    public async Task Sound_problems_get_no_error()
    {
        var report = await AuditAsync(problems.Sums(), slips: 100);
        Assert.Empty(report.Findings);
        Assert.True(report.Slips is { Caught: > 0, Missed: 0 } && report.Slips.Tried == report.Slips.Possible);
        Assert.Equal(["AC", "AC", "AC", "AC", "AC"], report.Solutions[0].Runs.Select(run => $"{run!.Verdict}"));
        Assert.Empty(Errors(await AuditAsync(problems.TwoParts())));
    }

    [Fact]
    public async Task Weak_tests_are_proved_by_edited_inputs_and_the_found_tests_close_the_holes()
    {
        var weak = problems.Sums("1 2:3", "30 4:34");
        var report = await AuditAsync(weak, slips: 100);
        var overflow = Assert.Single(Errors(report), finding =>
            finding.Message.StartsWith("If every 64-bit integer has 32 bits", StringComparison.Ordinal)
        );
        Assert.Equal($"{overflow.Input!.Split(' ').Sum(long.Parse)}\n", overflow.Answer);
        Assert.NotEqual(overflow.Answer, overflow.Output);
        Assert.Contains(Errors(report), finding =>
            finding.Message.Contains("a == b ? 1 :") && finding.Input!.Trim().Split(' ').Distinct().Count() == 1
        );
        Assert.Contains(report.Findings, finding => finding is { Kind: BoundUnreached, Input: "2000000000 2\n" });
        Assert.Equal(2, report.Fix.Count);
        Assert.Empty(
            Errors(await AuditAsync(await CompleteAsync(weak.AddFoundTests(report.Fix, jury.Blobs)), slips: 100))
        );
    }

    [Fact]
    public async Task Hole_in_one_group_is_closed_there_with_an_input_that_meets_its_constraints()
    {
        var sums = problems.Sums();
        var small = new Group
        {
            Name = "small",
            Points = 30,
            Tests = ["1"],
            ValidatorArguments = [new(["5"])],
        };
        var problem = sums with { Groups = [small, sums.Groups[0] with { Points = 70 }] };
        var report = await AuditAsync(problem, slips: 100);
        Assert.All(Errors(report), finding => Assert.Contains("the points of group small.", finding.Message));
        Assert.Equal("0 0\n", Assert.Single(report.Fix).Input);

        var mended = problem.AddFoundTests(report.Fix, jury.Blobs);
        Assert.Equal((5, "1 2"), (mended.Tests.Count, string.Join(' ', mended.Groups[0].Tests)));
    }

    [Fact]
    public async Task Wrong_jury_solution_and_accepted_submission_that_pass_are_broken_by_the_generator()
    {
        var problem = problems.Of(Sum, "1 2:3") with
        {
            Generators = [problems.Program("n = atoi(words[1]); printf(\"%d %d\\n\", n % 5, n % 3);")],
            SmallCases = new("jury", ["{seed}"]),
        };
        problem = problem with
        {
            JurySolutions = [.. problem.JurySolutions, Solution("ties", Sum.Replace("a == b", "0"), Verdict.WA)],
        };
        var report = await AuditAsync(problem, submission: Solution("submission 7", "puts(\"3\");"));
        Assert.Equal(
            ["ties", "submission 7"],
            Errors(report).Where(finding => finding.Kind == WeakTests).Select(finding => finding.Subject)
        );
        Assert.Equal("1 1\n", Assert.Single(report.Fix).Input);
    }

    [Theory]
    [InlineData(
        "if (read == 1 && !strcmp(one, \"NO\")) return n != 1;",
        "if (read == 1 && !strcmp(one, \"NO\")) { if (n > 1) abort(); return 0; }",
        CheckerCrashes,
        "NO\n"
    )]
    [InlineData("read != 2", "read < 2", CheckerAcceptsWrong, "1 1\nxyzzy\n")]
    [InlineData("if (read != 2", "if (read == 2) return 0; if (read != 2", CheckerAcceptsWrong, "2 1\n")]
    [InlineData("atoi(one) < 1", "atoi(one) < 2", CheckerRejectsRight, "1 1\n")]
    [InlineData(
        "int read",
        "fseek(out, -1, SEEK_END); if (fgetc(out) != 10) return 1; rewind(out); int read",
        CheckerRejectsRight,
        "1 1"
    )]
    public async Task Fault_of_the_checker_is_proved_by_an_output(
        string sound,
        string faulty,
        string kind,
        string output
    ) =>
        Assert.Contains(Errors(await AuditAsync(problems.TwoParts(PartsChecker.Replace(sound, faulty)))), finding =>
            finding.Kind == kind && finding.Output == output && finding.Input is not null
        );

    [Fact]
    public async Task Rule_that_the_checker_misses_is_asked_about_and_the_label_becomes_its_test()
    {
        var lax = problems.TwoParts(PartsChecker.Replace("atoi(one) < 1 ||", ""));
        var asked = (await AuditAsync(lax)).Findings.First(finding => finding.Question is not null);
        Assert.Equal((Severity.Warning, "2\n", "0 2\n"), (asked.Severity, asked.Input, asked.Output));

        var label = asked.Question! with { Output = problems.Blob(asked.Output!) };
        Assert.Contains("labelled wrong", Assert.Single(Errors(await AuditAsync(lax.Label(label)))).Message);
        Assert.Empty(Errors(await AuditAsync(problems.TwoParts().Label(label))));
        var completed = await jury.Room.Get<Completion>().CompleteAsync(lax.Label(label), jury.Blobs, null, default);
        Assert.Equal(["The checker's test 1 is labelled wrong, and gets AC."], completed.Warnings);
    }

    [Fact]
    public async Task Interactor_that_crashes_on_nonsense_is_found()
    {
        var talk = problems.Program("if (scanf(\"%d\", &n) != 1) abort(); return n == 7 ? 42 : 43;");
        var problem = problems.Of("puts(\"7\");", "7:") with { Interactor = new(talk, Protocol.Icpc), Limits = new() };
        Assert.Contains(Errors(await AuditAsync(problem)), finding =>
            finding is { Kind: CheckerCrashes, Subject: "the interactor" }
        );
    }

    [Theory]
    [InlineData("other", Verdict.AC)]
    [InlineData("brute-force", Verdict.TLE)]
    public async Task Solutions_that_differ_on_a_valid_input_are_found_and_it_does_not_become_a_test(
        string name,
        Verdict declared
    )
    {
        var sums = problems.Sums("1 2:3", "30 4:34");
        var report = await AuditAsync(
            sums with
            {
                JurySolutions = [.. sums.JurySolutions, Solution(name, Sum.Replace("a == b", "0"), declared)],
            },
            slips: 100
        );
        var finding = Errors(report).First(finding => finding.Kind == SolutionsDisagree);
        Assert.Equal((name, "0\n"), (finding.Subject, finding.Answer));
        Assert.DoesNotContain(report.Fix, found =>
            found.Input.Trim().Split(' ') is [not "0" and var one, var other] && one == other
        );
    }

    [Fact]
    public async Task Lax_validator_is_an_error_and_is_not_trusted_with_edits()
    {
        var lax = problems.Program("return scanf(\"%d %d\", &n, &m) != 2;");
        var report = await AuditAsync(
            problems.Sums("1 2:3") with
            {
                Validators = [new(lax, Protocol.Testlib)],
            },
            slips: 100
        );
        Assert.Equal(
            (ValidatorLax, "1 2\n\u0001rubbish ?\n"),
            (Assert.Single(Errors(report)).Kind, Errors(report)[0].Input)
        );
        Assert.Equal(0, report.Inputs);
    }

    [Fact]
    public async Task Validator_of_the_kit_records_the_ranges_of_each_group_and_sorts_the_tests()
    {
        const string Source = """
            using Judge.Problems.Kit;
            class Own : InputValidator {
                public override IEnumerable<string> Validate(StrictReader input) {
                    var most = Math.Max(input.Int("A", 0, 50), input.Int("B", 2, 4));
                    input.EndLine();
                    return most <= 5 ? ["small", "all"] : ["all"];
                }
            }
            """;
        var validator = new JuryProgram("own", "csharp", [jury.File("own.cs", Source)])
        {
            IsKitClass = KitSources.IsKitClass([("own.cs", Source)]),
        };
        var sums = problems.Sums("1 2:3", "30 4:34", "0 3:3");
        var problem = await CompleteAsync(
            Core.Editing.GroupSorting.SortIntoGroups(
                sums with
                {
                    Validators = [new(validator, Protocol.Icpc)],
                    Groups = [new() { Name = "small", Points = 1 }, sums.Groups[0]],
                }
            )
        );
        Assert.Equal(["1 3", "1 2 3"], problem.Groups.Select(group => string.Join(' ', group.Tests)));

        var report = await AuditAsync(problem);
        Assert.Equal(
            ["small A 0 1", "small B 2 3", "all A 0 30", "all B 2 4"],
            report.Ranges.Select(range => $"{range.Group} {range.Variable} {range.Least} {range.Greatest}")
        );
        var unreached = Assert.Single(report.Findings);
        Assert.Equal(
            (BoundUnreached, "A", "In the tests it goes from 0 to 30, and never reaches its upper bound, 50."),
            (unreached.Kind, unreached.Subject, unreached.Message)
        );
    }

    [Theory]
    [InlineData("1 2:3", Severity.Warning)]
    [InlineData("1 2:4", Severity.Error)]
    public async Task Equal_tests_are_found(string again, Severity severity) =>
        Assert.Contains((await AuditAsync(problems.Of(Sum, "1 2:3", "2 2:0", again))).Findings, finding =>
            (finding.Kind, finding.Severity, finding.Subject) == (DuplicateTest, severity, "tests 1, 3")
        );

    [Fact]
    public async Task Time_limit_that_passes_a_slow_solution_or_stops_an_accepted_one_is_an_error()
    {
        var problem = problems.Of(Sum, "1 2:3");
        var report = await AuditAsync(
            problem with
            {
                JurySolutions =
                [
                    .. problem.JurySolutions,
                    Solution("slow", Sum, Verdict.TLE),
                    Solution("stuck", "for (;;);"),
                ],
            }
        );
        Assert.Equal(
            [(TimeLimit, "stuck"), (TimeLimit, "slow")],
            Errors(report).Select(finding => (finding.Kind, finding.Subject))
        );
        Assert.Null(report.TimeLimit!.Proposed);
    }

    [Fact]
    public async Task Audit_that_is_interrupted_again_and_again_finds_the_same()
    {
        var weak = problems.Sums("1 2:3", "30 4:34");
        var (whole, report, turns) = (await AuditAsync(weak, slips: 100), new AuditReport { Seconds = 3600 }, 0);
        for (; turns == 0 || report.Work is not null; turns++)
        {
            using var turn = new CancellationTokenSource();
            var steps = 0;
            var request = Request(weak, 100) with { OnProgress = () => _ = ++steps == 7 ? turn.CancelAsync() : null };
            await jury
                .Room.Get<Auditor>()
                .RunAsync(request, report, turn.Token)
                .ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
                );
            report = AuditReport.FromJson(report.ToJson());
        }

        Assert.True(turns > 5);
        Assert.Equal(whole.Findings, report.Findings);
        Assert.Equal($"{whole.Slips}", $"{report.Slips}");
    }

    private static List<Finding> Errors(AuditReport report) =>
        report.Findings.FindAll(finding => finding.Severity == Severity.Error);

    private static AuditRequest Request(ProblemDefinition problem, int slips) =>
        new(problem) { MostInputs = 80, MostSlips = slips };

    private async Task<ProblemDefinition> CompleteAsync(ProblemDefinition problem) =>
        (await jury.Room.Get<Completion>().CompleteAsync(problem, jury.Blobs, null, default)).Problem;

    private async Task<AuditReport> AuditAsync(
        ProblemDefinition problem,
        int slips = 0,
        JurySolution? submission = null
    )
    {
        var report = new AuditReport { Seconds = 3600 };
        await jury
            .Room.Get<Auditor>()
            .RunAsync(
                Request(problem, slips) with
                {
                    Submissions = submission is null ? [] : [submission],
                },
                report,
                default
            );
        return report;
    }
}
