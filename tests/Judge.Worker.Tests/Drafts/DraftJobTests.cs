using System.Text;
using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.Jobs;
using Judge.Worker.Tests.Jobs;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.Drafts;

[Trait("Speed", "Slow")]
public sealed class DraftJobTests : IAsyncLifetime
{
    private WorkerFixture worker = null!;

    public async Task InitializeAsync() => worker = await WorkerFixture.OpenAsync();

    public async Task DisposeAsync() => await worker.DisposeAsync();

    [Fact]
    public async Task Job_that_a_restart_cut_off_goes_on_and_leaves_open_forms_valid()
    {
        var created = await CreateAsync(WorkerFixture.Echo);
        await DieDuringAttemptsAsync(1);
        var draft = await worker.WorkAsync();
        Assert.Equal((created.Version, JobStatus.Done), (draft.Version, draft.Jobs[0].Status));
        Assert.All(draft.Definition.Tests, test => Assert.Equal((test.Input, true), (test.Answer, test.IsAnswerMade)));
        Assert.Empty(draft.Errors);
    }

    [Fact]
    public async Task Inputs_are_generated_and_validated_once_and_then_the_time_limit_is_derived()
    {
        var generator = Program(
            "generator",
            "#include <stdio.h>\nint main(int count, char **words) { puts(words[1]); }"
        );
        var validator = Program(
            "validator",
            "#include <stdio.h>\nint main() { int n; scanf(\"%d\", &n); return n > 99; }"
        );
        await CreateAsync(WorkerFixture.Echo);
        await worker.EditAsync(problem =>
            problem.AddTest(Generated("77"), ["1"]) with
            {
                Generators = [generator],
                Validators = [new Validator(validator, Protocol.Testlib)],
                TimeRule = new TimeRule(2, TimeSpan.FromSeconds(7)),
            }
        );
        var draft = await worker.WorkAsync();
        Assert.Empty(draft.Errors);
        Assert.Equal(
            (ContentHash.Of("77\n"u8), 7),
            (draft.Definition.Tests[^1].Answer, draft.Definition.Limits.Time.TotalSeconds)
        );

        Assert.Equal(
            "100",
            Assert
                .Single((await worker.EditAsync(problem => problem.AddTest(Generated("100"), ["1"]))).PendingTests)
                .Name
        );
        Assert.Contains("test 100 is invalid", (await worker.WorkAsync()).Jobs[0].Fault);

        static TestCase Generated(string number) =>
            new(number, "", "") { Generation = new Generation("generator", [number]) };

        JuryProgram Program(string name, string source) =>
            new(name, "c", [new ProgramFile($"{name}.c", worker.Get<BlobStore>().Add(Encoding.UTF8.GetBytes(source)))]);
    }

    [Fact]
    public async Task Job_that_keeps_killing_the_server_fails()
    {
        await CreateAsync(WorkerFixture.Echo);
        await DieDuringAttemptsAsync(3);
        Assert.Contains("The server stopped", (await worker.WorkAsync()).Jobs[0].Fault);
    }

    [Fact]
    public async Task Reference_that_crashes_is_named_with_its_test_and_the_answers_before_it_are_kept()
    {
        await CreateAsync(WorkerFixture.Echo.Replace("n); }", "n); return n == 10; }", StringComparison.Ordinal));
        var draft = await worker.WorkAsync();
        Assert.Matches("echo.c.*RTE.*10", draft.Jobs[0].Fault);
        Assert.Equal((true, false), (draft.Definition.Tests[0].HasAnswer, draft.Definition.Tests[9].HasAnswer));
    }

    [Fact]
    public async Task Cancelling_stops_the_work_in_hand()
    {
        var job = (await CreateAsync(WorkerFixture.Echo)).Jobs[0];
        await worker
            .Get<JobRunner<GeneralJob>>()
            .RunAsync(job.Id, new CancellingHandler(worker.Get<DraftJobs>()), CancellationToken.None);
        var draft = await worker.WorkAsync();
        Assert.Equal((JobStatus.Cancelled, true), (draft.Jobs[0].Status, draft.IsIncomplete));
    }

    [Fact]
    public async Task Results_of_a_job_never_overwrite_a_save_that_came_meanwhile()
    {
        var before = await CreateAsync(WorkerFixture.Echo);
        await worker.EditAsync(problem => problem with { Title = "Saved meanwhile" });
        await worker.Get<DraftEditor>().FillAsync(before, before.Definition, []);
        Assert.Equal("Saved meanwhile", (await worker.DraftAsync()).Definition.Title);
    }

    [Fact]
    public async Task Of_two_saves_at_once_one_is_refused()
    {
        await worker.PublishAsync(worker.EchoProblem(1));
        var origin = await worker.OriginAsync();
        var outcomes = await Task.WhenAll(
            "ab".Select(title =>
                Task.Run(() =>
                    Record.ExceptionAsync(() =>
                        worker.Get<DraftEditor>().EditAsync(origin, problem => problem with { Title = $"{title}" })
                    )
                )
            )
        );
        var winner = (await worker.DraftAsync()).Definition.Title;
        Assert.Contains(
            $"ana: Changed the title from 'Echo' to '{winner}'.",
            Assert.IsType<BadInputException>(Assert.Single(outcomes, outcome => outcome is not null)).Message
        );
    }

    private Task<DraftState> CreateAsync(string reference)
    {
        var problem = worker.EchoProblem([.. Enumerable.Range(1, 10)]) with
        {
            JurySolutions = [new JurySolution("echo.c", "c", reference, new Expectation(Verdict.AC))],
        };
        return worker
            .Get<ProblemCreator>()
            .CreateAsync("echo", problem.DropAnswers(problem.Groups[0].Tests.ToHashSet()), authorId: 1, "Created.");
    }

    private Task<int> DieDuringAttemptsAsync(int attempts) =>
        worker
            .Get<JudgeDb>()
            .GeneralJobs.ExecuteUpdateAsync(set =>
                set.SetProperty(job => job.Status, JobStatus.Running).SetProperty(job => job.Attempts, attempts)
            );

    /// <summary>Cancels its own job, and then works until it is told to stop.</summary>
    private sealed class CancellingHandler(DraftJobs jobs) : JobHandler<GeneralJob>
    {
        public override async Task<JobStatus> RunAsync(GeneralJob job, CancellationToken cancellation)
        {
            await jobs.CancelAsync(job.Id);
            await Task.Delay(Timeout.Infinite, cancellation);
            return JobStatus.Done;
        }
    }
}
