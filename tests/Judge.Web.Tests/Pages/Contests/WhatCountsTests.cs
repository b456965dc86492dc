using System.Net;
using Judge.App.Contests;
using Judge.Core.Scoring;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Pages.Contests;

public sealed class WhatCountsTests(ContestSite shared) : ContestTest(shared)
{
    [Fact]
    public async Task Result_pages_of_a_contest_submission_have_its_clock_tabs_and_live_announcements()
    {
        using var ana = await Site.LearnerAsync();
        var problem = await Site.AddProblemAsync();
        var practice = await Site.AddSubmissionAsync(ana.User, problem);
        await AddContestAsync("icpc", [problem]);
        var id = (await PlayAsync(1, ana.User, problem)).Id;

        string[] pages =
        [
            $"{id}",
            $"{id}/groups",
            $"{id}/tests",
            $"{id}/test?name=sample",
            $"compare?from={practice.Id}&to={id}",
        ];
        foreach (var address in pages.Select(page => $"/submissions/{page}"))
        {
            var page = await ana.GetAsync(address);
            Assert.Equal(["Spring Cup"], page.TextsOf("h1"));
            Assert.Equal("Submissions", page.TextOf(".contest-head .tabs [aria-current=page]"));
            Assert.True(page.Has("[role=timer]") && !page.Has(".mark"));

            await using var updates = await PageUpdates.OpenAsync(ana, address);
            var text = RunningSite.Unique("news");
            await Site.InScopeAsync(async services =>
            {
                await services.GetRequiredService<ClarificationPosting>().AnnounceAsync(Contest, text);
                return true;
            });
            Assert.Contains($"{Url}/clarifications", await updates.UntilAsync("Banner", text));
        }

        var outside = await ana.GetAsync($"/submissions/{practice.Id}");
        Assert.Equal(($"Submission {practice.Id}", false), (outside.TextOf("h1"), outside.Has(".contest-head")));
        Assert.Equal(HttpStatusCode.NotFound, await ana.StatusOfAsync($"/submissions/{practice.Id}?handler=Banner"));
    }

    [Theory]
    [InlineData("upsolving")]
    [InlineData("virtual")]
    public async Task Submission_after_the_end_is_marked_on_its_page_in_every_list_and_in_the_API(string mark)
    {
        using var ana = await Site.LearnerAsync();
        using var api = await Site.ApiAsync(ana.User);
        var problem = await Site.AddProblemAsync();
        await AddContestAsync("icpc", [problem]);
        var official = await PlayAsync(119, await Site.AddUserAsync(), problem);
        GoToMinute(120);
        var id = (
            mark == "virtual" ? await PlayVirtuallyAsync(ana, problem) : await UpsolveAsync(ana.User, problem)
        ).Id;

        string[] pages =
        [
            $"/submissions/{id}",
            $"/submissions/{id}/tests",
            $"/submissions?problem={problem.Slug}",
            $"/users/{ana.User.UserName}",
            $"/problems/{problem.Slug}",
            $"{Url}/submissions",
            $"{Url}/problems/{problem.Slug}",
        ];
        await Assert.AllAsync(pages, async page => Assert.Equal([mark], (await ana.GetAsync(page)).TextsOf(".mark")));
        Assert.Contains("table", (await ana.GetAsync(pages[0])).TextOf("#counts"));
        Assert.True((bool?)(await api.JsonAsync($"submissions/{id}"))[mark]);
        Assert.Equal("true", (await api.JsonAsync($"submissions?problem={problem.Slug}"))["items"].Each(mark)[0]);
        Assert.Null((await (await Site.ApiAsync()).JsonAsync($"submissions/{official.Id}"))[mark]);
        Assert.False((await ana.GetAsync(Url)).Has("form[action*=Virtual]"));
    }

    [Fact]
    public async Task Virtual_participant_sees_submissions_only_up_to_their_minute_and_with_the_freeze()
    {
        var (ana, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync());
        await AddContestAsync("icpc", [problem], "freeze: '1:00'");
        var (early, later, frozen) = (
            await PlayAsync(5, ana, problem),
            await PlayAsync(30, ana, problem),
            await PlayAsync(70, ana, problem)
        );
        GoToMinute(200);
        var upsolved = await UpsolveAsync(ana, problem);
        using Visitor late = await Site.LearnerAsync(),
            admin = await Site.AdminAsync();
        using var api = await Site.ApiAsync(late.User);
        await admin.SubmitAsync(await admin.GetAsync($"{AdminUrl}/reveal"), "form[action*=Unfreeze]");
        var own = await PlayVirtuallyAsync(late, problem);
        string[] lists = [$"{Url}/submissions", $"/submissions?problem={problem.Slug}"];
        var accepted = $"{lists[1]}&verdict=AC";

        GoToMinute(210);
        await Assert.AllAsync([.. lists, accepted], list => ListsAsync(list, own, early));
        await ListsAsync($"{Url}/submissions?participant={early.ParticipantId}", early);
        await ListsAsync($"/users/{ana.UserName}", early);
        Assert.Equal(2, (int)(await api.JsonAsync($"submissions?problem={problem.Slug}"))["total"]!);
        await Assert.AllAsync([$"{later.Id}", $"{later.Id}/groups", $"{upsolved.Id}"], async page =>
            Assert.Equal(HttpStatusCode.NotFound, await late.StatusOfAsync($"/submissions/{page}"))
        );
        await using (var updates = await PageUpdates.OpenAsync(late, lists[0]))
        {
            Assert.DoesNotContain(
                $"submission-{later.Id}\"",
                await updates.UntilAsync("Live", $"submission-{early.Id}")
            );
        }

        GoToMinute(275);
        await ListsAsync(lists[0], own, frozen, later, early);
        await ListsAsync(accepted, own, later, early);
        Assert.Equal("Pending", (await late.GetAsync($"/submissions/{frozen.Id}")).TextOf("#outcome .verdict"));

        GoToMinute(320);
        await ListsAsync(accepted, own, upsolved, frozen, later, early);

        async Task ListsAsync(string list, params Submission[] rows) =>
            Assert.Equal(rows.Select(row => $"{row.Id}"), (await late.GetAsync(list)).TextsOf(".submissions tbody th"));
    }

    [Fact]
    public async Task Virtual_participants_points_ignore_a_record_that_is_set_later_in_the_contest()
    {
        var problem = await AddScoredProblemAsync(new() { ProvisionalCases = 1 });
        await AddContestAsync("challenge", [problem]);
        await PlayAsync(30, await Site.AddUserAsync(), problem, Costing(10, 10));
        GoToMinute(200);
        using var late = await Site.LearnerAsync();
        var own = await PlayVirtuallyAsync(late, problem, Costing(40, 40));
        Assert.Equal("100 / 100", (await late.GetAsync($"/submissions/{own.Id}")).TextOf("#points"));

        GoToMinute(230);
        Assert.Equal("25 / 100", (await late.GetAsync($"/submissions/{own.Id}")).TextOf("#points"));
    }

    [Fact]
    public async Task Virtual_participant_sees_their_result_when_their_time_is_up()
    {
        var problem = await Site.AddProblemAsync();
        await AddContestAsync("icpc", [problem]);
        await PlayAsync(5, await Site.AddUserAsync(), problem);
        GoToMinute(200);
        using Visitor late = await Site.LearnerAsync(),
            visitor = Site.Anonymous();
        await PlayVirtuallyAsync(late, problem);

        GoToMinute(320);

        var overview = await late.GetAsync(Url);
        Assert.Contains("Your rank is 1 of 2", overview.TextOf("#virtual-result"));
        Assert.Equal(("1", true), (overview.TextOf("td.number"), overview.Has(".result.full")));
        Assert.Equal($"{late.User.UserName} virtual", (await late.GetAsync($"{Url}/standings")).TextOf("tr.own .who"));
        await using var official = await PageUpdates.OpenAsync(visitor, $"{Url}/standings");
        await using var own = await PageUpdates.OpenAsync(late, $"{Url}/standings");
        Assert.DoesNotContain("<small>virtual", await official.UntilAsync("Live", "Participant"));
        Assert.Contains("<small>virtual", await own.UntilAsync("Live", "Participant"));
    }

    [Theory]
    [InlineData("unranked", "100")]
    [InlineData("disqualified", "0")]
    public async Task Ruling_on_a_participant_shows_in_the_table_the_CSV_the_API_and_the_log_and_can_be_undone(
        string status,
        string points
    )
    {
        using Visitor ana = await Site.LearnerAsync(),
            admin = await Site.AdminAsync();
        using var api = await Site.ApiAsync();
        var (ben, problem, name) = (await Site.AddUserAsync(), await Site.AddProblemAsync(), ana.User.UserName);
        await AddContestAsync("ioi", [problem]);
        var best = await PlayAsync(1, ana.User, problem);
        await PlayAsync(2, ben, problem, Seeding.Failing("large"));
        await using var updates = await PageUpdates.OpenAsync(ana, $"{Url}/standings");
        var form = $"#status-{best.ParticipantId}";

        var ruled = await admin.SubmitAsync(await admin.GetAsync($"{AdminUrl}/participants"), form, ("status", status));

        await updates.UntilAsync("Banner", $"You are {status}");
        Assert.DoesNotContain($"<title>{name}<", await updates.UntilAsync("Live", $"<small>{status}"));
        var table = await ana.GetAsync($"{Url}/standings");
        Assert.Equal(["1", "–", "40", points], [.. table.TextsOf("td.rank"), .. table.TextsOf("td.total")]);
        Assert.Contains(
            $"\r\n,{name} ({status}),,{points},",
            await ana.Http.GetStringAsync($"{Url}/standings?handler=csv")
        );
        var rows = (await api.JsonAsync($"contests/{Slug}/scoreboard"))["rows"];
        Assert.Equal(["1", "null", "null", "true"], [.. rows.Each("rank"), .. rows.Each(status)]);
        Assert.Equal([status], (await ana.GetAsync($"{Url}/submissions")).TextsOf(".mark"));
        Assert.Contains($"{name} is now {status}.", (await admin.GetAsync("/admin/audit")).Text);
        Assert.Equal(HttpStatusCode.BadRequest, (await admin.SubmitAsync(ruled, form, ("status", "2"))).Status);

        await admin.SubmitAsync(ruled, form, ("status", "ranked"));
        Assert.Equal(["100", "40"], (await ana.GetAsync($"{Url}/standings")).TextsOf("td.total"));
    }

    [Fact]
    public async Task Submission_is_set_aside_from_its_page_and_its_author_is_told_and_only_the_jury_can_undo_it()
    {
        using Visitor ana = await Site.LearnerAsync(),
            admin = await Site.AdminAsync();
        using var api = await Site.ApiAsync();
        var problem = await Site.AddProblemAsync();
        var practice = await Site.AddSubmissionAsync(admin.User, problem);
        await AddContestAsync("ioi", [problem]);
        var id = (await PlayAsync(1, ana.User, problem)).Id;
        var ruling = (await admin.GetAsync($"/submissions/{id}"))
            .Find("a[href^='/admin/contests'][href*=submissions]")
            .GetAttribute("href")!;

        var result = await admin.SubmitAsync(await admin.GetAsync(ruling), "main form");

        Assert.Equal(($"/submissions/{id}", "set aside"), (result.Path, result.TextOf("#outcome .mark")));
        var table = await ana.GetAsync($"{Url}/standings");
        Assert.Equal("0", table.TextOf("td.total"));
        Assert.Contains($"Your submission {id} to {problem.Title} is set aside", table.TextOf(".latest"));
        Assert.True((bool?)(await api.JsonAsync($"submissions/{id}"))["setAside"]);
        Assert.Equal("0", (await ana.GetAsync($"/users/{ana.User.UserName}")).TextOf("#total"));
        Assert.Contains($"Submission {id} is set aside.", (await admin.GetAsync("/admin/audit")).Text);
        Assert.Equal(HttpStatusCode.Forbidden, (await ana.PostAsync($"{ruling}?handler=Restore")).Status);
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await admin.PostAsync($"{AdminUrl}/submissions/{practice.Id}?handler=SetAside")).Status
        );

        await admin.SubmitAsync(await admin.GetAsync(ruling), "main form");
        Assert.Equal("100", (await ana.GetAsync($"{Url}/standings")).TextOf("td.total"));
        Assert.Equal("100", (await ana.GetAsync($"/users/{ana.User.UserName}")).TextOf("#total"));
    }

    private Task<Submission> UpsolveAsync(User user, Problem problem) =>
        Site.AddSubmissionAsync(user, problem, change: (submission, _) => submission.ContestId = Contest.Id);

    /// <summary>Starts a virtual contest, and stores a finished submission in its first minute.</summary>
    private async Task<Submission> PlayVirtuallyAsync(
        Visitor runner,
        Problem problem,
        Func<TestResult, TestResult?>? result = null
    )
    {
        await runner.SubmitAsync(await runner.GetAsync(Url), "form[action*=Virtual]");
        var participant = await Site.WithDbAsync(db => db.Members.SingleAsync(row => row.UserId == runner.User.Id));
        return await Site.AddSubmissionAsync(runner.User, problem, result, (submission, _) =>
            (submission.ContestId, submission.ParticipantId) = (Contest.Id, participant.ParticipantId)
        );
    }
}
