using System.Text;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Worker.Counterexamples;
using Judge.Worker.Languages;
using Judge.Worker.Running;
using Judge.Worker.Tests.Jury;

namespace Judge.Worker.Tests.Counterexamples;

/// <summary>The problem is to add up N numbers from 0 to 99.</summary>
[Collection(nameof(JuryFixture))]
public sealed class CounterexampleFinderTests(JuryFixture fixture)
{
    private const int Tries = 12;

    private const string Generates =
        "n = atoi(words[1]) + 2; srand(atoi(words[2])); printf(\"%d\\n\", n); while (n--) printf(\"%d%c\", "
        + "10 + rand() % 90, n ? ' ' : '\\n');";

    private const string Validates = """
        if (scanf("%d", &n) != 1 || n < 1 || getchar() != '\n') return 1;
        while (n--) if (scanf("%d", &m) != 1 || m < 0 || m > 99 || getchar() != (n ? ' ' : '\n')) return fputs("Bad number.", stderr), 1;
        return getchar() != EOF;
        """;

    /// <summary>The first lines of a testlib checker. They read the output into n, and the answer into m.</summary>
    private const string Compares =
        "fscanf(fopen(words[2], \"r\"), \"%d\", &n); fscanf(fopen(words[3], \"r\"), \"%d\", &m); ";

    private static readonly string Right = Adds(""),
        SkipsLarge = Adds("if (m >= 70) continue;");

    private ProblemDefinition Problem =>
        fixture.Square() with
        {
            Limits = new Limits { Time = TimeSpan.FromSeconds(0.3) },
            JurySolutions = [new("sum.c", "c", Right, new(Verdict.AC))],
            Generators = [fixture.Program(JuryFixture.InMain(Generates), "gen")],
            Validators = [new(fixture.Program(JuryFixture.InMain(Validates)), Protocol.Testlib)],
            SmallCases = new("gen", ["{size}", "{seed}"]),
        };

    [Fact]
    public async Task Find_is_shrunk_while_it_is_valid_and_fails()
    {
        var result = await SearchAsync(Problem, SkipsLarge);
        Assert.Matches(@"\A1\n[7-9]\d\n\z", result.Input);
        Assert.Equal(
            (true, Verdict.WA, "0\n", result.Input[2..], null),
            (result.Found, result.Verdict, result.Output, result.Expected, result.Fault)
        );
        Assert.Contains("found \"0\"", result.Message);
    }

    [Fact]
    public async Task Without_a_strict_validator_a_counterexample_is_only_ever_what_the_generator_wrote()
    {
        foreach (
            var validators in new Validator[][]
            {
                [],
                [new(fixture.ScriptedProgram, Protocol.Testlib)],
                [new(fixture.Program("broken"), Protocol.Testlib)],
            }
        )
        {
            var result = await SearchAsync(Problem with { Validators = validators }, SkipsLarge);
            Assert.Matches(@"\A[3-9]\n(\d\d ){2,}\d\d\n\z", result.Input);
        }
    }

    [Fact]
    public async Task Right_solution_is_told_how_much_was_tried()
    {
        var result = await SearchAsync(Problem, Right);
        Assert.Equal(
            (false, false, Tries, null, ""),
            (result.Found, result.Unavailable, result.Tried, result.Verdict, result.Input)
        );
        Assert.Matches($"among {Tries} small inputs.*may need a large input", result.Message);
    }

    [Fact]
    public async Task Failed_sample_is_the_find_though_no_generated_input_fails()
    {
        var result = await SearchAsync(WithSamples(("1\n3\n", "3\n"), ("2\n5 0\n", "5\n")), Adds("if (!m) m = 1;"));
        Assert.Equal(
            (true, "sample-1", "2\n5 0\n", "5\n", "6\n", Verdict.WA),
            (result.Found, result.Sample, result.Input, result.Expected, result.Output, result.Verdict)
        );
    }

    [Fact]
    public async Task Long_sample_is_the_find_only_if_no_shorter_input_fails()
    {
        var problem = WithSamples(($"101\n{string.Concat(Enumerable.Repeat("70 ", 100))}0\n", "7000\n"));
        var shorter = await SearchAsync(problem, SkipsLarge);
        Assert.Null(shorter.Sample);
        Assert.Matches(@"\A1\n[7-9]\d\n\z", shorter.Input);
        Assert.Equal("sample-0", (await SearchAsync(problem, Adds("if (!m) m = 1;"))).Sample);
    }

    [Fact]
    public async Task Sample_that_the_reference_fails_too_is_the_jurys_fault_and_no_find()
    {
        var result = await SearchAsync(WithSamples(("1\n3\n", "4\n")), Right);
        Assert.Equal((false, "The reference solution gets WA on sample sample-0."), (result.Found, result.Fault));
    }

    [Fact]
    public async Task Hidden_test_is_not_shown_even_when_the_search_comes_upon_it()
    {
        var first = (await SearchAsync(Problem, SkipsLarge)).Input;

        // The hidden test's file is not stored, so the search would fail if it tried to read it.
        var hidden = new TestCase("2", ContentHash.Of(Encoding.UTF8.GetBytes(first)), ContentHash.Of([1]));
        var result = await SearchAsync(Problem with { Tests = [hidden] }, SkipsLarge);
        Assert.True(result.Found);
        Assert.NotEqual(first, result.Input);
    }

    [Theory]
    [InlineData("if (m >= 70) abort();", Verdict.RTE)]
    [InlineData("while (m >= 70) getpid();", Verdict.TLE)]
    [InlineData("if (m >= 70) sleep(600);", Verdict.TLE)]
    [Trait("Speed", "Slow")]
    public async Task Crash_and_endless_run_are_finds(string step, Verdict verdict)
    {
        var result = await SearchAsync(Problem, Adds(step));
        Assert.Equal((true, verdict), (result.Found, result.Verdict));
        Assert.Matches(@"[7-9]\d", result.Input);
    }

    [Fact]
    public async Task Search_ends_with_its_budget_or_when_cancelled_though_the_program_runs_on()
    {
        var (finder, sleeps) = (fixture.Room.Get<CounterexampleFinder>(), Adds("sleep(600);"));
        var patient = Problem with { Limits = new Limits { Time = TimeSpan.FromSeconds(500) } };
        var result = await finder.SearchAsync(patient, "c", sleeps, TimeSpan.FromSeconds(0.3), CancellationToken.None);
        Assert.Equal((false, false, 0), (result.Found, result.Unavailable, result.Tried));
        Assert.Contains("before one input was judged", result.Message);

        using var soon = new CancellationTokenSource(TimeSpan.FromSeconds(0.5));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            finder.SearchAsync(patient, "c", sleeps, TimeSpan.FromHours(1), soon.Token)
        );
    }

    [Fact]
    public async Task Failure_that_does_not_repeat_is_no_find()
    {
        await using var inputJudge = fixture.Room.Get<CustomInputJudgeFactory>().Open(Problem);
        var sandbox = fixture.Room.Get<Sandbox>();
        using var program = (
            await sandbox.CompileAsync(fixture.Room.Get<Toolchains>().Get("c"), SkipsLarge, CancellationToken.None)
        ).Program!;
        await using var tester = new CandidateTester(inputJudge, sandbox, program, validates: true);
        var failure = await tester.TryAsync(new(["1\n70\n"], IsCounted: false), isGuess: false, CancellationToken.None);
        Assert.NotNull(await tester.ConfirmAsync(failure!, CancellationToken.None));
        Assert.Null(
            await tester.ConfirmAsync(
                failure! with
                {
                    Input = new(["1\n69\n"], IsCounted: false),
                },
                CancellationToken.None
            )
        );
    }

    [Fact]
    public async Task Failing_reference_checker_or_generator_gives_no_counterexample_and_tells_only_admins()
    {
        (ProblemDefinition Problem, string Fault)[] broken =
        [
            (
                Problem with
                {
                    JurySolutions = [new("sum.c", "c", Adds("if (m >= 70) abort();"), new(Verdict.AC))],
                },
                "sum.c got RTE"
            ),
            (Problem with { JurySolutions = [new("sum.c", "c", "secret", new(Verdict.AC))] }, "sum.c does not compile"),
            (Checked(Compares + "if (n != m) abort();"), "The checker failed"),
            (
                Problem with
                {
                    Checker = new()
                    {
                        Kind = CheckerKind.Uploaded,
                        Program = fixture.ScriptedProgram,
                        Arguments = ["exit", "1"],
                    },
                },
                "The reference solution gets WA"
            ),
            (
                Problem with
                {
                    Generators = [fixture.ScriptedProgram],
                    SmallCases = new("jury", ["{seed}", "crash"]),
                },
                "made no small input"
            ),
            (
                Problem with
                {
                    Generators = [fixture.ScriptedProgram],
                    SmallCases = new("jury", ["print", "-{seed}"]),
                },
                "A generated input is invalid"
            ),
        ];
        foreach (var (problem, fault) in broken)
        {
            var result = await SearchAsync(problem, SkipsLarge, tries: 3);
            Assert.False(result.Found);
            Assert.Contains(fault, result.Fault);
            Assert.DoesNotContain(fault, result.Message);
        }
    }

    [Fact]
    public async Task On_a_scored_problem_only_an_invalid_answer_is_a_find()
    {
        var scored = Checked(Compares + "if (n > m) return 1; fprintf(stderr, \"points %d\", n); return 7;") with
        {
            Objective = new(Better.Higher, ObjectivePoints.Relative, "sum"),
        };
        var poor = await SearchAsync(scored, SkipsLarge);
        Assert.Equal((false, Tries, null), (poor.Found, poor.Tried, poor.Fault));
        Assert.Equal(Verdict.WA, (await SearchAsync(scored, Adds("m++;"))).Verdict);
    }

    [Fact]
    public async Task Named_files_and_graders_work()
    {
        var grader = fixture.File(
            "grader.c",
            Adds(
                "m = worth(m);",
                "int worth(int); freopen(\"sum.in\", \"r\", stdin); freopen(\"sum.out\", \"w\", stdout);"
            )
        );
        var problem = Problem with
        {
            InputFile = "sum.in",
            OutputFile = "sum.out",
            Linked = [new("c", [grader]) { Entry = "grader.c" }],
            JurySolutions = [new("sum.c", "c", "int worth(int m) { return m; }", new(Verdict.AC))],
        };
        var result = await SearchAsync(problem, "int worth(int m) { return m < 70 ? m : 0; }");
        Assert.Equal(("0\n", result.Input[2..]), (result.Output, result.Expected));
    }

    [Fact]
    public async Task Interactive_counterexample_has_both_transcripts()
    {
        const string Asks = """
            FILE *in = fopen(words[1], "r");
            int sum = 0;
            fscanf(in, "%d", &n);
            printf("%d\n", n);
            while (n--) fscanf(in, "%d", &m), printf("%d\n", m), sum += m;
            fflush(stdout);
            return scanf("%d", &m) == 1 && m == sum ? 42 : 43;
            """;
        var problem = Problem with { Interactor = new(fixture.Program(JuryFixture.InMain(Asks)), Protocol.Icpc) };
        var result = await SearchAsync(problem, SkipsLarge);
        var number = result.Input[2..];
        Assert.Equal(($"<1\n<{number}>0\n", $"<1\n<{number}>{number}"), (result.Output, result.Expected));
        Assert.False((await SearchAsync(problem, Right, tries: 5)).Found);
    }

    [Fact]
    public async Task With_no_command_of_its_own_a_problem_is_searched_by_its_tests_commands_scaled_down()
    {
        var problem = Problem with
        {
            SmallCases = null,
            Tests = [Problem.Tests[0] with { Generation = new("gen", ["1000000", "12345678"]) }],
        };
        Assert.Matches(@"\A1\n[7-9]\d\n\z", (await SearchAsync(problem, SkipsLarge)).Input);
        Assert.True(
            (
                await SearchAsync(
                    problem with
                    {
                        Validators = [new(fixture.ScriptedProgram, Protocol.Testlib)],
                    },
                    SkipsLarge
                )
            ).Unavailable
        );
        Assert.NotNull(SearchRules.Obstacle(problem with { Validators = [] }));
    }

    [Fact]
    public async Task Search_says_why_it_cannot_run()
    {
        Assert.Contains("takes outputs", (await SearchAsync(Problem with { OutputOnly = true }, Right)).Message);
        Assert.Contains(
            "no reference solution",
            (await SearchAsync(Problem with { JurySolutions = [] }, Right)).Message
        );
        Assert.Contains("no generator", (await SearchAsync(Problem with { SmallCases = null }, Right)).Message);
        var broken = await SearchAsync(Problem, "int main() { return oops; }");
        Assert.Equal((false, Verdict.CE), (broken.Found, broken.Verdict));
        Assert.Contains("oops", broken.Message);
    }

    [Fact]
    public async Task Referee_takes_an_input_that_is_valid_for_any_group_and_keeps_each_references_answers_apart()
    {
        var scratch = fixture.Room.Get<ScratchSpace>();
        using ScratchFile input = scratch.NewFile(),
            answer = scratch.NewFile();
        await File.WriteAllTextAsync(input.Path, "2\n70 1\n");
        var (first, second) = (
            Problem.Tests[0],
            Problem.Tests[0] with
            {
                Name = "2",
                ValidatorArguments = [new(["say", "Too long.", "exit", "1"])],
            }
        );
        Assert.Null(await ValidationErrorAsync(first, second));
        Assert.StartsWith("Too long.", await ValidationErrorAsync(second));

        foreach (var (source, expected) in new[] { (Right, "71\n"), (SkipsLarge, "1\n"), (Right, "71\n") })
        {
            await using var inputJudge = fixture
                .Room.Get<CustomInputJudgeFactory>()
                .Open(Problem with { JurySolutions = [new("sum.c", "c", source, new(Verdict.AC))] });
            Assert.Null(await inputJudge.AnswerAsync(input.Path, answer.Path, CancellationToken.None));
            Assert.Equal(expected, await File.ReadAllTextAsync(answer.Path));
        }

        async Task<string?> ValidationErrorAsync(params TestCase[] tests)
        {
            await using var inputJudge = fixture
                .Room.Get<CustomInputJudgeFactory>()
                .Open(Problem with { Tests = tests, Validators = [new(fixture.ScriptedProgram, Protocol.Testlib)] });
            return await inputJudge.Validator.ErrorAsync(input.Path, CancellationToken.None);
        }
    }

    /// <param name="step">C code that runs for each number, held in m, before it is added.</param>
    private static string Adds(string step, string start = "") =>
        JuryFixture.InMain(
            $"{start} int sum = 0; scanf(\"%d\", &n); while (n--) {{ scanf(\"%d\", &m); {step} sum += m; "
                + $"}} printf(\"%d\\n\", sum);"
        );

    private ProblemDefinition WithSamples(params (string Input, string Answer)[] samples) =>
        Problem with
        {
            Tests =
            [
                .. samples.Select(
                    (sample, index) =>
                        new TestCase(
                            $"sample-{index}",
                            fixture.File("", sample.Input).Blob,
                            fixture.File("", sample.Answer).Blob
                        )
                        {
                            IsSample = true,
                        }
                ),
                .. Problem.Tests,
            ],
        };

    private ProblemDefinition Checked(string body) =>
        Problem with
        {
            Checker = new() { Kind = CheckerKind.Uploaded, Program = fixture.Program(JuryFixture.InMain(body)) },
        };

    private Task<SearchResult> SearchAsync(ProblemDefinition problem, string source, int tries = Tries) =>
        fixture
            .Room.Get<CounterexampleFinder>()
            .SearchAsync(problem, "c", source, TimeSpan.FromMinutes(5), tries, CancellationToken.None);
}
