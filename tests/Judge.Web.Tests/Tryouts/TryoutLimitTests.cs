using System.Net;
using Judge.Core;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Judge.Web.Tests.Tryouts;

[Trait("Speed", "Slow")]
public sealed class TryoutLimitTests
{
    [Fact]
    public async Task User_has_one_run_and_one_search_on_its_way_at_a_limited_rate_and_the_rows_expire()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var site = await RunningSite.StartAsync(workers: 0, services =>
            services.AddSingleton<TimeProvider>(clock)
        );
        using var author = await site.LearnerAsync();
        var problem = await site.AddHelpfulProblemAsync();
        var (one, other) = (
            await site.AddRejectedAsync(author.User, problem, TryoutSteps.WrongOnTies),
            await site.AddRejectedAsync(author.User, problem, TryoutSteps.WrongOnTies)
        );

        var (replaced, waiting) = (await RunAsync(), await RunAsync());
        Assert.Equal(HttpStatusCode.NotFound, await author.StatusOfAsync(replaced.Path));
        Assert.Contains("Waiting for a free worker", waiting.Text);
        await author.StartSearchAsync(one);
        Assert.Contains("waits for a free worker", (await author.StartSearchAsync(one)).TextOf("#find"));
        Assert.Contains($"submission {one} has not ended", (await author.StartSearchAsync(other)).Text);
        Assert.Equal(2, await SetAllAsync(JobStatus.Running));
        Assert.Contains("has not ended", (await RunAsync()).TextOf("[data-error]"));

        Assert.Equal(Bounds.Runs.Count, 2 + await CountTakenAsync(RunAsync));
        Assert.Equal(Bounds.Searches.Count, 1 + await CountTakenAsync(() => author.StartSearchAsync(one)));
        Assert.Equal(Bounds.RunsKept + 1, await SetAllAsync(JobStatus.Done));

        clock.Advance(TimeSpan.FromDays(Bounds.SearchDays));
        using var next = await site.AdminAsync();
        var last = await site.WithDbAsync(db => db.Tryouts.MaxAsync(row => row.Id));
        Assert.Equal(HttpStatusCode.NotFound, await next.StatusOfAsync($"/runs/{last}"));
        await next.StartRunAsync($"/problems/{problem.Slug}", Seeding.RightSum);
        Assert.Equal(1, await SetAllAsync(JobStatus.Done));

        Task<Reply> RunAsync() => author.StartRunAsync($"/problems/{problem.Slug}", Seeding.RightSum);

        Task<int> SetAllAsync(JobStatus status) =>
            site.WithDbAsync(db => db.Tryouts.ExecuteUpdateAsync(set => set.SetProperty(row => row.Status, status)));

        async Task<int> CountTakenAsync(Func<Task<Reply>> ask)
        {
            var taken = 0;
            for (
                ;
                taken < 1000
                    && await SetAllAsync(JobStatus.Done) > 0
                    && (await ask()).Status != HttpStatusCode.TooManyRequests;
                taken++
            ) { }

            return taken;
        }
    }
}
