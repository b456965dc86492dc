using Judge.App.Jobs;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Tests;
using Judge.Worker.Jobs;
using Judge.Worker.Nodes;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Worker.Tests.Jobs;

public class JobSelectorTests
{
    private static readonly WorkerPool Pool = new("judging", Workers: 4);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait("Speed", "Slow")]
    public async Task Fifty_waiting_submissions_of_one_user_do_not_hold_up_the_first_of_another(bool onPostgres)
    {
        await using var worker = await WorkerFixture.OpenAsync(onPostgres: onPostgres);
        await worker.PublishAsync(worker.EchoProblem(1));
        await SubmitAsync(worker, user: 1, count: 50);
        var running = await StartNextAsync(worker);
        var first = await worker.SubmitAsync(user: 2);
        await SubmitAsync(worker, user: 2, count: 2);
        await SubmitAsync(worker, user: 3, count: 1);
        Assert.Equal(1, await worker.Get<QueuePlaces>().OfAsync(first.Judging!));

        List<int> order = [];
        while (order.Count < 9)
        {
            await FinishAsync(worker, running);
            order.Add((running = await StartNextAsync(worker)).Submission.UserId);
        }

        Assert.Equal([2, 3, 1, 1, 2, 1, 2, 1, 1], order);
    }

    [Fact]
    public async Task Users_who_keep_coming_with_one_submission_do_not_starve_one_who_has_several()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        await worker.PublishAsync(worker.EchoProblem(1));
        await SubmitAsync(worker, user: 1, count: 4);
        await SubmitAsync(worker, user: 2, count: 1);
        await SubmitAsync(worker, user: 3, count: 1);
        var (served, last) = (0, (Judging?)null);
        for (var step = 0; step < 14; step++)
        {
            var running = await StartNextAsync(worker);
            await SubmitAsync(worker, last?.Submission.UserId ?? 0, count: last?.Submission.UserId > 1 ? 1 : 0);
            await FinishAsync(worker, last = running);
            served += running.Submission.UserId == 1 ? 1 : 0;
        }

        Assert.Equal(4, served);
    }

    [Fact]
    public async Task Jobs_whose_workers_died_twice_run_apart_so_that_only_the_cause_fails()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        await worker.PublishAsync(worker.EchoProblem(1));
        await SubmitAsync(worker, user: 1, count: 2);
        await worker
            .Get<JudgeDb>()
            .Judgings.ExecuteUpdateAsync(set => set.SetProperty(row => row.Attempts, JobSelector.SuspectAttempts));
        var fresh = await worker.SubmitAsync();
        var selector = worker.Get<JobSelector>();
        var suspect = (await selector.TakeAsync(Pool))!;
        Assert.Equal(fresh.JudgingId, (await selector.TakeAsync(Pool))?.Job.Id);
        Assert.Null(await selector.TakeAsync(Pool));

        await worker.DeliverAsync(suspect.Job.Id);
        Assert.Equal(suspect.Job.Id + 1, (await selector.TakeAsync(Pool))?.Job.Id);
    }

    [Fact]
    public async Task A_dropped_claim_is_queued_again_and_only_a_death_counts_against_the_job()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        await worker.PublishAsync(worker.EchoProblem(1));
        await SubmitAsync(worker, user: 1, count: 3);
        var selector = worker.Get<JobSelector>();
        var held = (await selector.TakeAsync(Pool))!;
        using var inHand = worker.Get<JobsInHand>().TryAdd(held.Kind, held.Job.Id, isSuspect: false);
        await worker.Get<JobClaims<Judging>>().ClaimAsync(held.Job.Id);
        await StartNextAsync(worker);
        var (orphan, dead) = ((await StartNextAsync(worker)).Id, Guid.NewGuid());
        await worker
            .Get<JudgeDb>()
            .Judgings.Where(row => row.Id == orphan)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.WorkerId, dead));

        // On PostgreSQL a process takes another for dead only once its own heartbeat has been steady for a while.
        var heartbeat = worker.Get<Heartbeat>();
        await heartbeat.StartAsync(CancellationToken.None);
        await Wait.UntilAsync(async () => (await heartbeat.DeadAmongAsync([dead])).Count > 0);

        await worker.Get<JobRecovery>().RecoverAsync(Pool, (_, _) => false);
        await heartbeat.StopAsync(CancellationToken.None);
        var rows = await worker.Get<JudgeDb>().Judgings.OrderBy(row => row.Id).ToListAsync();
        Assert.Equal(
            [(JobStatus.Running, 1), (JobStatus.Queued, 0), (JobStatus.Queued, 1)],
            rows.Select(row => (row.Status, row.Attempts))
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task On_PostgreSQL_a_job_waits_for_a_worker_with_its_language_and_its_checkers()
    {
        await using var worker = await WorkerFixture.OpenAsync(onPostgres: true);
        var problem = worker.EchoProblem(1);
        var checker = new JuryProgram("check", "cobol", [new ProgramFile("check.cob", problem.Tests[0].Input)]);
        await worker.PublishAsync(problem);
        await worker.PublishAsync(
            problem with
            {
                Checker = new() { Kind = CheckerKind.Uploaded, Program = checker },
            },
            "checked"
        );
        await worker.SubmitAsync();
        await worker
            .Get<JudgeDb>()
            .Submissions.ExecuteUpdateAsync(set => set.SetProperty(row => row.Language, "cobol"));
        await worker.SubmitAsync(slug: "checked");
        var plain = await worker.SubmitAsync();

        var selector = worker.Get<JobSelector>();
        Assert.Equal(plain.JudgingId, (await selector.TakeAsync(Pool))?.Job.Id);
        Assert.Null(await selector.TakeAsync(Pool));
    }

    [Fact]
    public void Every_kind_of_job_has_a_name_of_its_own_and_one_handler()
    {
        var registered = new ServiceCollection()
            .AddWorkers(new WorkerOptions(1))
            .Select(service => service.IsKeyedService ? null : service.ImplementationInstance)
            .OfType<JobRegistration>();
        Assert.Equal(
            JobKinds.All.Select(kind => kind.Name).Distinct().Order(),
            registered.Select(one => one.Kind.Name).Order()
        );
    }

    [Fact]
    public async Task Kinds_are_served_by_priority_within_their_share_and_only_while_a_worker_is_free()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        await worker.PublishAsync(worker.EchoProblem(1));
        foreach (
            var kind in new[]
            {
                JobKinds.Upload.Name,
                JobKinds.TestGeneration.Name,
                JobKinds.DraftSolutions,
                JobKinds.DraftCompletion,
            }
        )
        {
            await worker.Get<JobQueue>().AddAsync(new GeneralJob { Kind = kind, ProblemId = 1 });
        }

        await SubmitAsync(worker, user: 1, count: 2);
        Assert.Equal(
            ["submission", "submission", "draft", "test_generation"],
            await TakeAllAsync(Pool with { Workers = 9 })
        );

        await SubmitAsync(worker, user: 2, count: 2);
        Assert.Equal(["submission"], await TakeAllAsync(Pool with { Workers = 5 }));
        Assert.Equal(["upload"], await TakeAllAsync(new WorkerPool(WorkerPool.SiteQueue, 2)));

        async Task<List<string>> TakeAllAsync(WorkerPool pool)
        {
            List<string> kinds = [];
            while (await worker.Get<JobSelector>().TakeAsync(pool) is { } next)
            {
                kinds.Add(next.Kind.Name);
            }

            return kinds;
        }
    }

    [Theory]
    [InlineData(true, JobStatus.Running)]
    [InlineData(false, JobStatus.Queued)]
    public async Task A_job_that_Hangfire_never_delivers_is_taken_back_at_no_cost(bool isOnItsWay, JobStatus expected)
    {
        await using var worker = await WorkerFixture.OpenAsync();
        await worker.PublishAsync(worker.EchoProblem(1));
        var submission = await worker.SubmitAsync();
        await worker.Get<JobSelector>().TakeAsync(Pool);
        await worker.Get<JobRecovery>().RecoverAsync(Pool, (_, _) => isOnItsWay);
        var judging = await worker.CountingAsync(submission);
        Assert.Equal((expected, 0), (judging.Status, judging.Attempts));
    }

    [Fact]
    public async Task A_process_leaves_a_second_suspect_and_a_job_that_just_failed_there_to_the_others()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        await worker.PublishAsync(worker.EchoProblem(1));
        var (delivered, inHand) = (await worker.SubmitAsync(), worker.Get<JobsInHand>());
        var id = (await worker.Get<JobSelector>().TakeAsync(Pool))!.Job.Id;
        using (inHand.TryAdd(JobKinds.Rejudge, 77, isSuspect: true))
        {
            await AssertHandedBackAsync(isSuspect: true);
        }

        Assert.Equal(id, (await worker.Get<JobSelector>().TakeAsync(Pool))?.Job.Id);
        inHand.Delay(JobKinds.Submission, id, TimeSpan.FromHours(1));
        await AssertHandedBackAsync(isSuspect: false);
        Assert.Null(await worker.Get<JobSelector>().TakeAsync(Pool));

        async Task AssertHandedBackAsync(bool isSuspect)
        {
            await worker.Get<HangfireJob>().RunAsync("", JobKinds.Submission.Name, id, isSuspect);
            var judging = await worker.CountingAsync(delivered);
            Assert.Equal((JobStatus.Queued, 0), (judging.Status, judging.Attempts));
        }
    }

    private static async Task SubmitAsync(WorkerFixture worker, int user, int count)
    {
        for (var number = 0; number < count; number++)
        {
            await worker.SubmitAsync(user: user, asAdmin: count > Bounds.Submissions.Count);
        }
    }

    private static async Task<Judging> StartNextAsync(WorkerFixture worker)
    {
        var id = (await worker.Get<JobSelector>().TakeAsync(Pool))!.Job.Id;
        await worker.Get<JobClaims<Judging>>().ClaimAsync(id);
        return await worker.Get<JudgeDb>().Judgings.Include(row => row.Submission).SingleAsync(row => row.Id == id);
    }

    private static Task<int> FinishAsync(WorkerFixture worker, Judging judging) =>
        worker
            .Get<JudgeDb>()
            .Judgings.Where(row => row.Id == judging.Id)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.Status, JobStatus.Done).SetProperty(row => row.Verdict, Verdict.AC)
            );
}
