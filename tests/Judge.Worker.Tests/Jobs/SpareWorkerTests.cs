using Judge.App.Jobs;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Tests;
using Judge.Worker.Jobs;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.Jobs;

public class SpareWorkerTests
{
    private static readonly Patience Short = new(TimeSpan.FromHours(1), TimeSpan.Zero);

    /// <summary>The preprocessor includes the file a trillion times, in little memory.</summary>
    private static readonly string SlowCompile =
        "#if __INCLUDE_LEVEL__ < 40\n#include __FILE__\n#include __FILE__\n#endif\n"
        + $"// {new string('x', 50_000)}\n";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait("Speed", "Slow")]
    public async Task Two_users_slow_compiles_do_not_hold_up_a_third_user_even_on_one_worker(bool onPostgres)
    {
        await using var worker = await WorkerFixture.OpenAsync(onPostgres: onPostgres, workers: 1, patience: Short);
        await worker.PublishAsync(worker.EchoProblem(1));
        await worker.SubmitAsync(SlowCompile, user: 1);
        await worker.SubmitAsync(SlowCompile, user: 1);
        await worker.SubmitAsync(SlowCompile, user: 2);
        var right = await worker.SubmitAsync(user: 3);

        await worker.StartAsync();
        await Wait.UntilAsync(async () => (await worker.CountingAsync(right)).Status == JobStatus.Done);

        Assert.Equal(Verdict.AC, (await worker.CountingAsync(right)).Verdict);
        Assert.Equal(
            [JobStatus.Running, JobStatus.Queued, JobStatus.Running, JobStatus.Done],
            await worker.Get<JudgeDb>().Judgings.OrderBy(row => row.Id).Select(row => row.Status).ToListAsync()
        );
    }

    [Fact]
    public async Task A_user_whose_compile_is_stalled_gets_no_spare_worker_and_only_a_worker_that_nobody_else_wants()
    {
        await using var worker = await WorkerFixture.OpenAsync(patience: Short);
        await worker.PublishAsync(worker.EchoProblem(1));
        List<long?> ids = [];
        foreach (var user in new[] { 1, 1, 1, 2, 2 })
        {
            ids.Add((await worker.SubmitAsync(user: user)).JudgingId);
        }

        var (selector, spares) = (worker.Get<JobSelector>(), worker.Get<SpareWorkers>());
        var (one, four) = (new WorkerPool("judging", Workers: 1), new WorkerPool("judging", Workers: 4));
        var first = (await selector.TakeAsync(one))!.Job;
        Assert.Null(await selector.TakeAsync(one, forSpare: true));

        using var stalled = spares.NoteUnstoppable(first, userId: 1);
        Assert.Null(await selector.TakeAsync(four, forSpare: true));
        Assert.Equal(ids[3], (await selector.TakeAsync(one, forSpare: true))?.Job.Id);
        Assert.Null(await selector.TakeAsync(one, forSpare: true));
        Assert.Equal(ids[4], (await selector.TakeAsync(four))?.Job.Id);
        Assert.Equal(ids[1], (await selector.TakeAsync(four))?.Job.Id);
    }

    [Fact]
    public async Task No_more_judgings_run_tests_at_once_than_there_are_workers()
    {
        await using var worker = await WorkerFixture.OpenAsync(workers: 1);
        await worker.PublishAsync(worker.EchoProblem(1));
        var (submission, spares) = (await worker.SubmitAsync(), worker.Get<SpareWorkers>());
        var other = await spares.WaitToTestAsync(default);

        var judging = worker.DeliverAsync(JobKinds.Submission, submission.JudgingId!.Value);
        await Wait.UntilAsync(() => spares.IsAnyWaitingToTest || judging.IsCompleted);
        Assert.Empty((await worker.CountingAsync(submission)).Tests);

        other.Dispose();
        await judging;
        Assert.Equal(Verdict.AC, (await worker.CountingAsync(submission)).Verdict);
    }
}
