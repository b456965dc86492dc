using Hangfire;
using Hangfire.States;
using Judge.Data.Database;
using Judge.Worker.Jobs;
using Judge.Worker.Tests.Jobs;
using Judge.Worker.Upkeep;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.Upkeep;

public class AbandonedQueuesTests
{
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Job_that_an_earlier_release_left_in_PostgreSQL_is_deleted_although_its_type_is_gone()
    {
        await using var worker = await WorkerFixture.OpenAsync(onPostgres: true);
        var (hangfire, monitor) = (worker.Get<IBackgroundJobClient>(), worker.Get<JobStorage>().GetMonitoringApi());
        var old = hangfire.Create<HangfireJob>(
            job => job.RunAsync("", "", 1, false),
            new EnqueuedState($"{Guid.NewGuid():N}")
        );
        var shift = """{"Type":"Judge.Worker.Jobs.Shift, Judge.Worker","Method":"RunAsync","ParameterTypes":"[]"}""";
        await worker
            .Get<JudgeDb>()
            .Database.ExecuteSqlAsync($"UPDATE hangfire.job SET invocationdata = {shift}::jsonb, arguments = '[]'");
        hangfire.Create<HangfireJob>(job => job.RunAsync("", "", 2, false), new EnqueuedState(WorkerPool.SiteQueue));

        Assert.Equal(1, await worker.Get<AbandonedQueues>().ClearAsync(CancellationToken.None));
        Assert.Equal([WorkerPool.SiteQueue], monitor.Queues().Select(queue => queue.Name));
        Assert.NotNull(monitor.JobDetails(old).ExpireAt);
    }
}
