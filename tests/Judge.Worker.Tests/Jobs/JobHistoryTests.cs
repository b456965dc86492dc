using Hangfire;
using Hangfire.Common;
using Hangfire.States;
using Judge.Worker.Jobs;

namespace Judge.Worker.Tests.Jobs;

public class JobHistoryTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait("Speed", "Slow")]
    public async Task The_dashboard_keeps_the_latest_jobs_and_a_rush_of_successes_leaves_the_failures(bool onPostgres)
    {
        await using var worker = await WorkerFixture.OpenAsync(onPostgres: onPostgres);
        var (hangfire, monitor) = (worker.Get<IBackgroundJobClient>(), worker.Get<JobStorage>().GetMonitoringApi());
        var failed = Finish(JobHistory.MostFailed + 1, new FailedState(new IOException("The disk broke.")));
        var succeeded = Finish(JobHistory.MostSucceeded + 1, new SucceededState("AC", 1, 2));

        foreach (var ids in new[] { failed, succeeded })
        {
            Assert.False(Lifetime(ids[0]) > TimeSpan.FromHours(1));
            Assert.All([ids[1], ids[^1]], id => Assert.InRange(Lifetime(id)!.Value.TotalHours, 23, 25));
        }

        Assert.Equal("The disk broke.", monitor.FailedJobs(0, 1)[0].Value.ExceptionMessage);

        // Null for a job that has expired already.
        TimeSpan? Lifetime(string id) =>
            monitor.JobDetails(id) is { } job ? (job.ExpireAt ?? DateTime.MaxValue) - job.CreatedAt : null;

        List<string> Finish(int count, IState state) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(id =>
                        hangfire.Create(Job.FromExpression<HangfireJob>(job => job.RunAsync("", "", id, false)), state)
                    ),
            ];
    }
}
