using System.Net;
using Judge.App.Contests;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.ContestApi;

public sealed class FeedTests(ContestSiteWithoutWorkers shared) : ContestApiTest(shared)
{
    [Fact]
    public async Task Token_brings_only_what_changed_since_and_works_for_nobody_else()
    {
        var (ana, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync());
        await AddContestAsync("icpc", [problem]);
        var (kept, ruledOut) = (
            await PlayAsync(1, ana, problem, Seeding.Failing("large")),
            await PlayAsync(2, ana, problem)
        );
        using var feed = await new FeedReader(await ToolAsync(ana)).OpenAsync("?stream=false");
        await feed.UntilEndAsync();
        var (token, count) = (feed.Token, feed.Events.Count);

        await UseAsync<Rulings>(rulings => rulings.SetAsideAsync(Contest.Id, ruledOut.Id, true));
        await Site.RejudgeAsync(kept, result => result.Test == "large" ? null : result with { Verdict = Verdict.WA });
        await feed.OpenAsync($"?stream=false&since_token={token}");
        await feed.CatchUpAsync();
        Assert.Equal(
            ["awards", "clarifications", "judgements", "runs", "submissions"],
            Each(feed.Events.Skip(count), "type").Distinct().Order()
        );
        Assert.Equal([$"{kept.Id}-1", $"{kept.Id}-2"], Each(feed["runs"], "id"));

        using var other = await ToolAsync();
        Assert.Equal(HttpStatusCode.BadRequest, (await other.GetAsync($"event-feed?since_token={token}")).StatusCode);
    }

    [Fact]
    public async Task Reader_who_is_cut_off_in_an_update_that_is_then_undone_still_ends_up_right()
    {
        var (ana, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync());
        await AddContestAsync("icpc", [problem]);
        await PlayAsync(1, ana, problem, Seeding.Failing("large"));
        using var feed = await new FeedReader(await ToolAsync()).OpenAsync("?stream=false", most: 3);
        await feed.OpenAsync($"?stream=false&since_token={feed.Token}");
        await feed.CatchUpAsync();

        var brief = await PlayAsync(2, ana, problem);
        await feed.OpenAsync($"?stream=false&since_token={feed.Token}", most: 1);
        Assert.NotNull(feed["submissions", brief.Id]);
        await UseAsync<Rulings>(rulings => rulings.SetAsideAsync(Contest.Id, brief.Id, true));
        await feed.OpenAsync($"?stream=false&since_token={feed.Token}");
        await feed.CatchUpAsync();
        Assert.Null(feed["submissions", brief.Id]);
    }

    [Fact]
    public async Task Feed_ends_when_its_reader_loses_a_right_a_token_a_password_or_their_account()
    {
        var (ana, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync());
        await AddContestAsync("icpc", [problem], "freeze: '1:00'");
        List<User> admins = [];
        List<FeedReader> feeds = [];
        foreach (var secret in new[] { null, null, RunningSite.Password, null, RunningSite.Password })
        {
            admins.Add(await Site.AddUserAsync(isAdmin: true));
            feeds.Add(await FeedAsync(admins[^1], secret));
        }

        // These changes are not announced, as those of a command are not.
        await Site.WithDbAsync(async db =>
        {
            var ids = admins.ConvertAll(admin => admin.Id);
            var rows = await db.Users.Where(user => ids.Contains(user.Id)).OrderBy(user => user.Id).ToListAsync();
            (rows[0].IsAdmin, rows[1].IsDisabled, rows[2].SecurityStamp) = (false, true, "another");
            await db.ApiTokens.Where(token => token.UserId == ids[3]).ExecuteDeleteAsync();
            return await db.SaveChangesAsync();
        });
        var frozen = await PlayAsync(70, ana, problem);

        await feeds[4].UntilAsync(() => feeds[4]["judgements", frozen.Id] is not null);
        foreach (var feed in feeds[..4])
        {
            await feed.UntilEndAsync();
            Assert.Empty(feed["submissions"]);
        }

        feeds.ForEach(feed => feed.Dispose());
    }

    [Fact]
    public async Task Open_feeds_follow_the_sites_privacy()
    {
        var (ana, bob, problem) = (await Site.AddUserAsync(), await Site.AddUserAsync(), await Site.AddProblemAsync());
        await AddContestAsync("icpc", [problem]);
        await PlayAsync(1, ana, problem);
        await PlayAsync(2, bob, problem);
        using FeedReader visitor = await FeedAsync(),
            team = await FeedAsync(ana);
        try
        {
            await Site.SetPrivacyAsync(new(RequiresSignIn: true, HasPrivateResults: true));
            await visitor.UntilEndAsync();
            await team.CatchUpAsync();
            Assert.Equal([ana.UserName!], Each(team["teams"], "name"));
        }
        finally
        {
            await Site.SetPrivacyAsync(new(false, false));
        }
    }

    [Fact]
    public async Task Feeds_count_against_the_limit_on_open_streams_and_end_with_the_server_as_do_their_tokens()
    {
        await AddContestAsync("icpc", [await Site.AddProblemAsync()]);
        using var api = await ToolAsync(await Site.AddUserAsync());
        List<FeedReader> feeds = [];
        while (feeds.Count < Bounds.LiveStreams)
        {
            feeds.Add(await new FeedReader(api).OpenAsync());
        }

        Assert.Equal(HttpStatusCode.TooManyRequests, (await api.GetAsync("event-feed")).StatusCode);

        await Site.RestartAsync();
        foreach (var feed in feeds)
        {
            await feed.UntilEndAsync();
            feed.Dispose();
        }

        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await api.GetAsync($"event-feed?since_token={feeds[0].Token}")).StatusCode
        );
    }
}
