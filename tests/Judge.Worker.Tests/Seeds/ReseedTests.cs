using Judge.App.Authoring;
using Judge.App.Jobs;
using Judge.App.Seeds;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.Seeds;
using Judge.Worker.Tests.Auditing;
using Judge.Worker.Tests.Drafts;
using Judge.Worker.Tests.Jobs;

namespace Judge.Worker.Tests.Seeds;

/// <summary>On a problem whose answer is its input, a number.</summary>
public sealed class ReseedTests : IAsyncLifetime
{
    private const string Echo = """scanf("%d", &n); printf("%d\n", n);""",
        Seeded = """printf("%lld\n", 1000 + atoll(words[count - 1]) % 999999937);""";

    private WorkerFixture worker = null!;

    private BlobStore Blobs => worker.Get<BlobStore>();

    private AuditedProblems Problems => new(Blobs);

    public async Task InitializeAsync() => worker = await WorkerFixture.OpenAsync();

    public async Task DisposeAsync() => await worker.DisposeAsync();

    [Fact]
    public async Task Generated_tests_are_drawn_and_answered_anew_and_the_others_stay()
    {
        // The third test's generator prints another text than the test has, whatever the seed.
        const string Generator =
            $$"""if (!strcmp(words[1], "fixed")) return puts("3 "), 0; if (!strcmp(words[1], "strict") && count > 2) return 1; {{Seeded}}""";
        var before = Problem(Generator, ["{seed}"], ["any"], ["fixed"], ["strict"], null);
        await worker.PublishAsync(before);
        var submission = await worker.SubmitAsync();
        await worker.SettleAsync(submission);

        var view = await ReseedAsync();
        var after = (await worker.DraftAsync()).Published!;
        Assert.Equal(
            [true, true, false, false, false],
            after.Tests.Zip(before.Tests, (now, was) => now.Input != was.Input)
        );
        Assert.All(after.Tests, test => Assert.Equal(test.Input, test.Answer));
        Assert.Collection(
            view.Outcome!.Notes,
            note => Assert.StartsWith("Kept 3: Other seeds give the same input. If the generator takes a seed", note),
            note => Assert.StartsWith("Kept 4: The generator fails with a seed.", note)
        );
        Assert.True(
            await worker.SettleAsync(submission) is { Verdict: Verdict.AC, Reason: JudgingReason.Rejudge, Runs: 2 }
        );

        // No public seed gives a test of the problem, not even that test's own seed or a fixed test's turn.
        await using var judge = worker.Get<SeedJudges>().Open(after);
        using var input = worker.Get<ScratchSpace>().NewFile();
        foreach (var seed in new[] { 1, 2, 3, 4, after.Tests[0].Seed!.Value })
        {
            await judge.WriteInputAsync(seed, input.Path, default);
            Assert.DoesNotContain(BlobStore.HashOfFile(input.Path), after.Tests.Select(test => test.Input));
            Assert.InRange(int.Parse(await File.ReadAllTextAsync(input.Path)), 1000, int.MaxValue);
        }
    }

    [Fact]
    public async Task Test_that_a_wrong_solutions_declared_result_depends_on_stays()
    {
        var problem = Problem(Seeded, ["{seed}"], ["{seed}"]);
        var wrong = AuditedProblems.Solution(
            "wrong on 2",
            """scanf("%d", &n); printf("%d\n", n == 2 ? 0 : n);""",
            Verdict.WA
        );
        await worker.PublishAsync(problem with { JurySolutions = [.. problem.JurySolutions, wrong] });
        var outcome = (await ReseedAsync()).Outcome!;
        Assert.Equal(
            (1, "Kept 2: The declared result of wrong on 2 depends on the present input."),
            (outcome.Changed, Assert.Single(outcome.Notes))
        );
        Assert.Equal(problem.Tests[1].Input, (await worker.DraftAsync()).Published!.Tests[1].Input);
    }

    [Theory]
    [InlineData(
        """scanf("%d", &n); printf("%d\n", n < 9 ? n : 0);""",
        "",
        "second declares AC, and gets WA 0 on the new tests"
    )]
    [InlineData(Echo, """scanf("%d", &n); return n > 9;""", "No seed of 20 gives a valid input")]
    public async Task Nothing_is_published_if_a_right_solution_fails_or_no_input_is_valid(
        string second,
        string validator,
        string cause
    )
    {
        var problem = Problem(
            Seeded,
            [
                ["{seed}"],
            ]
        );
        await worker.PublishAsync(
            problem with
            {
                JurySolutions = [.. problem.JurySolutions, AuditedProblems.Solution("second", second)],
                Validators = [new(Problems.Program(validator), Protocol.Testlib)],
            }
        );
        Assert.Contains(cause, (await ReseedAsync()).Job!.Fault);
        Assert.Equal(1, (await worker.DraftAsync()).RevisionNumber);
    }

    [Fact]
    public async Task Edit_during_the_work_is_kept_and_stops_the_reseeding()
    {
        await worker.PublishAsync(
            Problem(
                Seeded,
                [
                    ["{seed}"],
                ]
            )
        );
        var view = await ReseedAsync(async () =>
            await worker
                .Get<DraftEditor>()
                .EditAsync(await worker.OriginAsync(), problem => problem with { Origin = "A cup" })
        );
        Assert.Contains("edited while its tests were drawn", view.Job!.Fault);
        Assert.True(await worker.DraftAsync() is { RevisionNumber: 1, Definition.Origin: "A cup" });
        Assert.Contains(
            "Publish or discard",
            (await Assert.ThrowsAsync<BadInputException>(() => ReseedAsync())).Message
        );
    }

    /// <summary>Its tests are the numbers from 1, each with the arguments that generated it, or null.</summary>
    private ProblemDefinition Problem(string generator, params string[]?[] commands)
    {
        var problem = Problems.Of(Echo, [.. commands.Select((_, index) => $"{index + 1}:{index + 1}")]);
        return problem with
        {
            Limits = new(),
            Generators = [Problems.Program(generator)],
            Tests =
            [
                .. problem.Tests.Zip(commands, (test, words) =>
                    test with
                    {
                        Generation = words is null ? null : new("jury", words),
                    }
                ),
            ],
        };
    }

    private async Task<ReseedView> ReseedAsync(Func<Task>? meanwhile = null)
    {
        await worker.Get<Reseeding>().StartAsync((await worker.DraftAsync()).Problem.Id, authorId: 1);
        await (meanwhile?.Invoke() ?? Task.CompletedTask);
        while (true)
        {
            var view = await worker.Get<Reseeding>().ReadAsync(await worker.DraftAsync());
            if (!view.IsBusy)
            {
                return view;
            }

            await worker.DeliverAsync(JobKinds.Reseed, view.Job!.Id);
        }
    }
}
