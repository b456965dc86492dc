using System.Net;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Web.Monitoring;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Judge.Web.Tests.Monitoring;

public class MonitoringTests
{
    [Fact]
    public async Task Metrics_count_the_databases_rows_and_are_for_token_holders_only()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var site = await RunningSite.StartAsync(configure: services =>
            services.AddSingleton<TimeProvider>(clock).AddSingleton(new MetricsToken("collector"))
        );
        var (problem, user, now) = (await site.AddProblemAsync(), await site.AddUserAsync(), clock.GetUtcNow());
        foreach (
            var (verdict, seconds) in new (Verdict?, double)[]
            {
                (Verdict.AC, 0.5),
                (Verdict.AC, 4),
                (Verdict.WA, 400),
                (Verdict.JE, 7),
                (null, 0),
                (null, 0),
            }
        )
        {
            var id = (await site.AddSubmissionAsync(user, problem)).JudgingId;
            var (status, finished) = verdict is null
                ? (JobStatus.Queued, (DateTimeOffset?)null)
                : (JobStatus.Done, now.AddSeconds(seconds));
            await site.WithDbAsync(db =>
                db.Judgings.Where(row => row.Id == id)
                    .ExecuteUpdateAsync(set =>
                        set.SetProperty(row => row.Status, status)
                            .SetProperty(row => row.Verdict, verdict)
                            .SetProperty(row => row.QueuedAt, now)
                            .SetProperty(row => row.FinishedAt, finished)
                    )
            );
        }

        clock.Advance(TimeSpan.FromSeconds(42));
        using HttpClient admin = await site.ApiAsync(await site.AddUserAsync(isAdmin: true)),
            learner = await site.ApiAsync(user),
            stranger = await site.ApiAsync();
        Assert.Superset(
            new HashSet<string>
            {
                "judge_queue_length{reason=\"submitted\"} 2",
                "judge_queue_length{reason=\"rejudge\"} 0",
                "judge_queue_wait_seconds 42",
                "judge_judgings_running 0",
                "judge_verdicts_total{verdict=\"AC\"} 2",
                "judge_verdicts_total{verdict=\"JE\"} 1",
                "judge_verdicts_total{verdict=\"TLE\"} 0",
                "judge_errors_open 1",
                "# TYPE judge_result_seconds histogram",
                "judge_result_seconds_bucket{le=\"0.25\"} 0",
                "judge_result_seconds_bucket{le=\"0.5\"} 1",
                "judge_result_seconds_bucket{le=\"300\"} 3",
                "judge_result_seconds_bucket{le=\"+Inf\"} 4",
                "judge_result_seconds_sum 411.5",
                "judge_result_seconds_count 4",
            },
            (await admin.GetStringAsync("/metrics")).Split('\n').ToHashSet()
        );

        // Later readings count what was unfinished and what is new, each once, and no rejudge.
        await site.WithDbAsync(db =>
            db.Judgings.Where(row => row.Status == JobStatus.Queued)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(row => row.Status, JobStatus.Done)
                        .SetProperty(row => row.Verdict, Verdict.TLE)
                        .SetProperty(row => row.FinishedAt, now.AddSeconds(1))
                )
        );
        await site.RejudgeAsync(await site.AddSubmissionAsync(user, problem), Seeding.Failing("large"));
        await admin.GetStringAsync("/metrics");
        Assert.Superset(
            new HashSet<string>
            {
                "judge_verdicts_total{verdict=\"AC\"} 3",
                "judge_verdicts_total{verdict=\"WA\"} 1",
                "judge_verdicts_total{verdict=\"TLE\"} 2",
                "judge_result_seconds_sum 413.5",
                "judge_result_seconds_count 7",
            },
            (await admin.GetStringAsync("/metrics")).Split('\n').ToHashSet()
        );

        Assert.Equal(HttpStatusCode.Unauthorized, (await learner.GetAsync("/metrics")).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await stranger.GetAsync("/metrics")).StatusCode);
        stranger.DefaultRequestHeaders.Authorization = new("Bearer", "collecto");
        Assert.Equal(HttpStatusCode.Unauthorized, (await stranger.GetAsync("/metrics")).StatusCode);
        stranger.DefaultRequestHeaders.Authorization = new("Bearer", "collector");
        Assert.Equal(HttpStatusCode.OK, (await stranger.GetAsync("/metrics")).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await stranger.GetAsync("submissions")).StatusCode);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_signed_in_reader_is_told_of_an_outage_and_is_still_signed_in_after_it()
    {
        await using var site = await RunningSite.StartAsync(onSqlite: true);
        await using var tab = await BrowserTab.OpenAsync(site, await site.AddUserAsync());
        var file = site.App.Services.GetRequiredService<DataFolder>().Database;
        File.Move(file, file + ".away");
        Assert.Equal(503, (await tab.Page.GotoAsync("/account"))!.Status);
        await tab.Expect("main").ToContainTextAsync("The judge's database is missing. Try again in a moment.");
        await tab.CheckAsync();

        File.Move(file + ".away", file);
        await tab.Page.ReloadAsync();
        await tab.Expect("h1").ToContainTextAsync("account", new() { IgnoreCase = true });
    }
}
