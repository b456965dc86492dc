using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Live;

public sealed class LiveFragmentTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Submission_is_followed_from_the_queue_to_its_verdict_and_no_stream_holds_up_a_restart()
    {
        // With no workers, this test takes each step of the judging itself.
        await using var site = await RunningSite.StartAsync();
        using var author = await site.LearnerAsync();
        var problem = await site.AddProblemAsync(sum =>
            sum with
            {
                // Only a built-in problem can have tests that are not generated yet.
                BuiltIn = "coffee",
                Tests =
                [
                    .. sum.Tests.SkipLast(1),
                    new TestCase("large", ContentHash.Of("later"u8), sum.Tests[0].Answer),
                ],
            }
        );
        var (ahead, own) = (await QueueAsync(), await QueueAsync());
        var url = $"/submissions/{own.Id}";
        var page = await author.GetAsync(url);
        Assert.Matches("^Queued Number 2 in the queue.* 2 of 3 are ready.$", page.TextOf("#outcome"));
        Assert.True(page.Has("[data-live]") && page.Has("head noscript meta[http-equiv=refresh]"));
        await using var live = await LiveUpdates.OpenAsync(author, url + "?handler=Live");

        await StepAsync(ahead, judging => judging.Status = JobStatus.Running);
        await live.UntilAsync("Next in the queue.");
        site.AddBlob("later");
        await StepAsync(own, judging =>
            (judging.Status, judging.Tests) = (
                JobStatus.Running,
                [new TestResult { Test = "sample", Verdict = Verdict.AC }]
            )
        );
        Assert.Equal(
            ["AC", "Pending", "Pending"],
            (await live.UntilAsync("1 of 3 tests judged.")).TextsOf("tbody .verdict")
        );
        await StepAsync(own, judging => (judging.Status, judging.Verdict) = (JobStatus.Done, Verdict.TLE));
        await live.UntilAsync("Time limit exceeded");
        Assert.Null(await live.NextAsync());

        await using var open = await LiveUpdates.OpenAsync(author, "/submissions?handler=Live");
        await open.NextAsync();
        await site.RestartAsync();
        await Assert.ThrowsAsync<EndOfStreamException>(open.NextAsync);

        Task<Submission> QueueAsync() =>
            site.AddSubmissionAsync(
                author.User,
                problem,
                _ => null,
                (_, judging) => (judging.Status, judging.Verdict) = (JobStatus.Queued, null)
            );

        async Task StepAsync(Submission submission, Action<Judging> step)
        {
            await site.WithDbAsync(async db =>
            {
                step(await db.Judgings.SingleAsync(row => row.Id == submission.JudgingId));
                return await db.SaveChangesAsync();
            });
            site.App.Services.GetRequiredService<ChangeFeed>().Announce(Topic.Queue);
        }
    }

    [Fact]
    public async Task Stream_ends_when_its_reader_is_demoted()
    {
        using var admin = await Site.AdminAsync();
        var problem = await Site.AddProblemAsync();
        await using var live = await LiveUpdates.OpenAsync(admin, $"/submissions?problem={problem.Slug}&handler=Live");
        await live.UntilAsync("No submissions here.");

        await Site.WithDbAsync(db =>
            db.Users.Where(row => row.Id == admin.User.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsAdmin, false))
        );
        await Site.AddSubmissionAsync(admin.User, problem);

        Assert.Null(await live.NextAsync());
    }

    [Fact]
    public async Task Stream_ends_when_its_problem_is_hidden()
    {
        using var visitor = Site.Anonymous();
        var problem = await Site.AddProblemAsync();
        await using var live = await LiveUpdates.OpenAsync(
            visitor,
            $"/submissions?problem={problem.Slug}&handler=Live"
        );
        await live.UntilAsync("No submissions here.");

        await Site.WithDbAsync(db =>
            db.Problems.Where(row => row.Id == problem.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsPublic, false))
        );
        await Site.AddSubmissionAsync(await Site.AddUserAsync(), problem);

        Assert.Null(await live.NextAsync());
    }
}
