using Judge.Core;
using Judge.Core.Problems;

namespace Judge.Worker.Tests.Jury;

[Collection(nameof(JuryFixture))]
public sealed class InteractionTests(JuryFixture fixture)
{
    private const string Unbuffered = "setbuf(stdout, 0); ";
    private const string Right = "scanf(\"%d\", &n); printf(\"%d\\n\", n * n); scanf(\"%d\", &m);";

    /// <summary>An interactor that prints the input, reads a number, and reports whether that is the answer.</summary>
    private const string Asks =
        Unbuffered
        + """
            int answer;
            fscanf(fopen(words[1], "r"), "%d", &n);
            fscanf(fopen(words[2], "r"), "%d", &answer);
            printf("%d\n", n);
            if (scanf("%d", &m) != 1) return 43;
            printf("%d\n", m == answer);
            fprintf(stderr, "The answer is %d.", answer);
            return m == answer ? 42 : 43;
            """;

    /// <summary>Each row runs over direct pipes, and as a sample through the relay that keeps a transcript.</summary>
    [Theory]
    [InlineData(Right, Verdict.AC)]
    [InlineData("puts(\"49\");", Verdict.AC)]
    [InlineData("return 0;", Verdict.WA)]
    [InlineData("puts(\"1\"); for (;;) puts(\"1\");", Verdict.WA)]
    [InlineData("puts(\"1\"); for (;;);", Verdict.WA)]
    [InlineData("puts(\"1\"); abort();", Verdict.WA)]
    [InlineData("puts(\"1\"); while (scanf(\"%d\", &n) == 1); return 5;", Verdict.WA)]
    [InlineData("abort();", Verdict.RTE)]
    [InlineData(Right + "return 5;", Verdict.RTE)]
    [InlineData("for (;;);", Verdict.TLE)]
    [InlineData(Right + "for (;;) puts(\"more\");", Verdict.TLE)]
    [Trait("Speed", "Slow")]
    public async Task Whoever_fails_first_decides(string body, Verdict verdict)
    {
        foreach (var isSample in new[] { false, true })
        {
            Assert.Equal(
                verdict,
                (
                    await fixture.EvaluateAsync(Interactive(Asks, isSample), JuryFixture.InMain(Unbuffered + body))
                ).Verdict
            );
        }
    }

    [Fact]
    public async Task Program_that_does_not_flush_deadlocks_and_gets_TLE()
    {
        var result = (await fixture.EvaluateAsync(Interactive(Asks), JuryFixture.InMain(Right))).Tests.Single();
        Assert.Equal(Verdict.TLE, result.Verdict);
        Assert.Contains("flush", result.Summary);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Time_spent_waiting_on_a_slow_interactor_is_not_the_programs()
    {
        var problem = Interactive("long clock(void); while (clock() < 1200000);" + Asks);
        var judging = await fixture.EvaluateAsync(
            problem with
            {
                Limits = problem.Limits with { JuryTime = TimeSpan.FromSeconds(30) },
            },
            JuryFixture.InMain(Unbuffered + Right)
        );
        Assert.Equal(Verdict.AC, judging.Verdict);
    }

    [Theory]
    [InlineData("crash")]
    [InlineData("spin")]
    [InlineData("sleep")]
    [InlineData("exit|0")]
    [Trait("Speed", "Slow")]
    public async Task Interactor_that_fails_first_gives_JE_whatever_the_program_does_then(string script)
    {
        var problem = fixture.Square() with
        {
            Interactor = new Interactor(fixture.ScriptedProgram, Protocol.Icpc)
            {
                Arguments = JuryFixture.Script(script),
            },
        };
        var judging = await fixture.EvaluateAsync(problem, JuryFixture.InMain("return getchar();"));
        Assert.Equal(Verdict.JE, judging.Verdict);
        Assert.Contains("The interactor", judging.Fault);
    }

    [Fact]
    public async Task Interactor_that_crashes_on_the_end_of_a_crashed_program_leaves_it_RTE()
    {
        var problem = fixture.Square() with
        {
            Interactor = new Interactor(fixture.ScriptedProgram, Protocol.Icpc) { Arguments = ["hear", "crash"] },
        };
        Assert.Equal(Verdict.RTE, (await fixture.EvaluateAsync(problem, JuryFixture.InMain("abort();"))).Verdict);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Many_exchanges_and_more_than_a_pipeful_arrive_whole(bool isSample)
    {
        var problem = Interactive(
            """
            for (n = 0; n < 300; n++) { printf("%d\n", n); fflush(stdout); if (scanf("%d", &m) != 1 || m != n) return 43; }
            for (n = 0; n < 100000; n++) printf("%d\n", n);
            return 42;
            """,
            isSample
        );
        var source = JuryFixture.InMain(
            """
            for (n = 0; n < 300; n++) { scanf("%d", &m); printf("%d\n", m); fflush(stdout); }
            for (n = 0; scanf("%d", &m) == 1 && m == n; n++);
            return n != 100000;
            """
        );
        Assert.Equal(Verdict.AC, (await fixture.EvaluateAsync(problem, source)).Verdict);
    }

    [Fact]
    public async Task Transcript_is_kept_for_a_sample_and_not_for_a_hidden_test()
    {
        var source = JuryFixture.InMain(
            Unbuffered + "scanf(\"%d\", &n); printf(\"4\"); printf(\"8\\n\"); scanf(\"%d\", &n);"
        );
        Assert.Equal(
            "<7\n>48\n<0\n",
            fixture.Text((await fixture.EvaluateAsync(Interactive(Asks, isSample: true), source)).Tests.Single().Output)
        );
        var hidden = (await fixture.EvaluateAsync(Interactive(Asks), source)).Tests.Single();
        Assert.Equal(
            (null, "", "", "The answer is 49."),
            (hidden.Output, hidden.Summary, hidden.Stderr, hidden.Message)
        );
    }

    [Fact]
    public async Task Program_has_none_of_the_interactors_files()
    {
        var source = JuryFixture.InMain(
            Unbuffered
                + Right
                + """
                for (n = 3; n < 64; n++) if (!close(n)) return 1;
                return !access("input.txt", F_OK) || !access("answer.txt", F_OK) || !access("/program/jury.c", F_OK);
                """
        );
        Assert.Equal(Verdict.AC, (await fixture.EvaluateAsync(Interactive(Asks), source)).Verdict);
    }

    [Fact]
    public async Task Checker_reads_what_a_testlib_interactor_wrote()
    {
        var interactor = fixture.Program(
            JuryFixture.InMain(
                Unbuffered
                    + "puts(\"7\"); if (scanf(\"%d\", &m) != 1) return 2; fprintf(fopen(words[2], \"w\"), \"%d\", m);"
            )
        );
        var problem = fixture.Square() with { Interactor = new Interactor(interactor, Protocol.Testlib) };
        Assert.Equal(
            Verdict.AC,
            (await fixture.EvaluateAsync(problem, JuryFixture.InMain(Unbuffered + Right))).Verdict
        );
        Assert.Contains(
            "expected '49'",
            (await fixture.EvaluateAsync(problem, JuryFixture.InMain("puts(\"48\");")))
                .Tests.Single()
                .Message.Replace('"', '\'')
        );
    }

    [Theory]
    [InlineData(false, "FILE *in = stdin, *out = stdout;")]
    [InlineData(true, "puts(\"noise\"); FILE *in = fopen(words[1], \"r\"), *out = fopen(words[2], \"w\");")]
    public async Task CMS_manager_talks_over_the_pipes_that_its_arguments_name(bool namesPipes, string opening)
    {
        var manager = fixture.Program(
            JuryFixture.InMain(
                """
                FILE *to = fopen(words[2], "w"), *from = fopen(words[1], "r");
                scanf("%d", &n); fprintf(to, "%d\n", n); fflush(to);
                puts(fscanf(from, "%d", &m) == 1 && m == n * n ? "0.75" : "0");
                """
            )
        );
        var problem = fixture.Square() with
        {
            Interactor = new Interactor(manager, Protocol.Cms) { NamesPipes = namesPipes },
        };
        var judging = await fixture.EvaluateAsync(
            problem,
            JuryFixture.InMain(opening + "fscanf(in, \"%d\", &n); fprintf(out, \"%d\\n\", n * n);")
        );
        Assert.Equal((Verdict.PC, 75), (judging.Verdict, judging.Score));
    }

    private ProblemDefinition Interactive(string body, bool isSample = false) =>
        fixture.Square(isSample) with
        {
            Interactor = new Interactor(fixture.Program(JuryFixture.InMain(body)), Protocol.Icpc),
        };
}
