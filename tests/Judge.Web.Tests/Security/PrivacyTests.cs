using System.Net;
using System.Text.Json.Nodes;
using Judge.App.Operations;
using Judge.Data.Entities;
using Judge.Web.Tests.Admin.Problems;
using Judge.Web.Tests.Pages.Contests;

namespace Judge.Web.Tests.Security;

/// <summary>On a site of its own, since these tests change what the whole site shows.</summary>
public sealed class PrivacyTests(ContestSiteWithoutWorkers own)
    : ContestTest(own),
        IClassFixture<ContestSiteWithoutWorkers>,
        IAsyncLifetime
{
    public Task InitializeAsync() => Site.SetPrivacyAsync(new PrivacySettings(false, false));

    public Task DisposeAsync() => Task.CompletedTask;

    [Fact]
    public async Task Lists_counts_and_tables_follow_the_setting_at_once_though_they_are_cached()
    {
        var (teacher, pupil, stranger) = (
            await Site.AddTeacherAsync(),
            await Site.AddUserAsync(),
            await Site.AddUserAsync()
        );
        var problem = await Site.AddProblemAsync();
        await Site.AddClassAsync(teacher, pupil);
        await Site.AddSubmissionAsync(pupil, problem);
        await Site.AddSubmissionAsync(stranger, problem);
        using var admin = await Site.AdminAsync();

        foreach (var isPrivate in new[] { false, true, false })
        {
            await admin.SendAsync("/admin/privacy", "#privacy", ("results", isPrivate ? "true" : null));
            User[] all = [pupil, stranger];
            await AssertSeesAsync(null, problem, isPrivate ? [] : all);
            await AssertSeesAsync(pupil, problem, isPrivate ? [pupil] : all);
            await AssertSeesAsync(teacher, problem, isPrivate ? [pupil] : all);
            await AssertSeesAsync(admin.User, problem, all);
            using var reader = await Site.SignInAsync(teacher);
            var profile = await reader.GetAsync($"/users/{pupil.UserName}");
            Assert.Equal(("100", !isPrivate), (profile.TextOf("#total"), profile.Text.Contains("Rank")));
        }
    }

    [Fact]
    public async Task Private_site_answers_for_a_hidden_name_as_for_one_that_nobody_has()
    {
        using var teacher = await Site.TeacherAsync();
        await Site.AddUserAsync("taken");
        await AddContestAsync("icpc", [await Site.AddProblemAsync()]);
        await Site.GiveAsync(teacher.User, Contest);
        await Site.SetPrivacyAsync(new PrivacySettings(false, true));

        Assert.Equal(await AskAsync("vacant"), await AskAsync("taken"));

        async Task<string[]> AskAsync(string name) =>
            [
                .. new[]
                {
                    await teacher.GetAsync($"/users/{name}"),
                    await teacher.GetAsync($"/submissions?user={name}"),
                    await teacher.PostAsync($"{AdminUrl}/participants?handler=Add", ("users", name)),
                    await teacher.PostAsync($"{AdminUrl}/jury", ("teacher", name)),
                }.Select(reply => $"{reply.Status} {reply.Text.Replace(name, "")}"),
            ];
    }

    [Theory]
    [InlineData("public", false, true, true)]
    [InlineData("participants", false, true, false)]
    [InlineData("private", false, false, false)]
    [InlineData("public", true, false, false)]
    [InlineData("participants", true, true, false)]
    public async Task Contest_shows_its_results_to_those_whom_it_and_the_site_allow(
        string results,
        bool isSitePrivate,
        bool toParticipants,
        bool toOthers
    )
    {
        var (jury, ana, bo, outsider) = (
            await Site.AddTeacherAsync(),
            await Site.AddUserAsync(),
            await Site.AddUserAsync(),
            await Site.AddUserAsync()
        );
        var problem = await Site.AddProblemAsync();
        await AddContestAsync("icpc", [problem], $"results: {results}\nshareSource: true");
        await Site.GiveAsync(jury, Contest);
        await Site.SetPrivacyAsync(new PrivacySettings(false, isSitePrivate));
        await PlayAsync(5, ana, problem);
        var second = await PlayAsync(9, bo, problem);
        GoToMinute(121);

        User[] all = [ana, bo];
        foreach (
            var (reader, seen) in new (User?, User[])[]
            {
                (jury, all),
                (ana, toParticipants ? all : [ana]),
                (outsider, toOthers ? all : []),
                (null, toOthers ? all : []),
            }
        )
        {
            await AssertSeesAsync(reader, problem, seen);
            using var api = await Site.ApiAsync(reader);
            var rows = (await api.JsonAsync($"contests/{Slug}/scoreboard"))["rows"];
            Assert.Equal(seen.Select(user => user.UserName), rows.Each("participant"));
            Assert.Equal(seen.Length == 2 ? ["1", "2"] : seen.Select(_ => "null"), rows.Each("rank"));
            Assert.Equal(seen.Length == 2, rows!.AsArray().Any(row => (bool)row!["problems"]![0]!["firstToSolve"]!));
            using var visitor = reader is null ? Site.Anonymous() : await Site.SignInAsync(reader);
            Assert.Equal(
                seen.Contains(bo),
                await visitor.StatusOfAsync($"/submissions/{second.Id}?handler=Source") == HttpStatusCode.OK
            );
        }

        // Anyone can start a virtual participation, so it must open nothing.
        using var runner = await Site.SignInAsync(outsider);
        await runner.PostAsync($"{Url}?handler=Virtual");
        GoToMinute(200);
        Assert.Equal(toOthers ? 3 : 1, (await runner.GetAsync($"{Url}/standings")).TextsOf("#board tbody tr").Length);
    }

    [Fact]
    public async Task Participants_share_a_live_table_that_a_visitor_at_the_same_address_does_not_get()
    {
        using Visitor ana = await Site.LearnerAsync(),
            visitor = Site.Anonymous(),
            jury = await Site.AdminAsync();
        var (bo, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync());
        await AddContestAsync("icpc", [problem], "results: participants");
        await PlayAsync(5, ana.User, problem);
        await using var inside = await PageUpdates.OpenAsync(ana, $"{Url}/standings");
        await using var outside = await PageUpdates.OpenAsync(visitor, $"{Url}/standings");

        await PlayAsync(6, bo, problem);
        await inside.UntilAsync("Live", bo.UserName!);
        Assert.DoesNotContain(ana.User.UserName!, await outside.UntilAsync("Live", "Only the participants"));

        await jury.SendAsync($"{AdminUrl}/settings", "main form", ("Form.Results", "private"));
        Assert.DoesNotContain(bo.UserName!, await inside.UntilAsync("Live", "results are private"));

        var asked = await jury.SendAsync($"{AdminUrl}/settings", "main form", ("Form.Results", "public"));
        Assert.Contains("Everyone can see the standings, and who submitted what.", asked.Text);
        Assert.False((await visitor.GetAsync($"{Url}/standings")).Has("#board"));
    }

    [Fact]
    public async Task Requiring_sign_in_ends_a_visitors_stream_and_loses_no_code_of_someone_whose_sign_in_expired()
    {
        using Visitor visitor = Site.Anonymous(),
            ana = await Site.LearnerAsync();
        var problem = await Site.AddProblemAsync();
        var editor = await ana.GetAsync($"/problems/{problem.Slug}");
        await using var updates = await LiveUpdates.OpenAsync(visitor, "/standings?handler=Live");
        await updates.NextAsync();

        await Site.SetPrivacyAsync(new PrivacySettings(true, false));
        await Assert.ThrowsAsync<EndOfStreamException>(() => updates.UntilAsync("words that never come"));

        ana.Forget("judge.user");
        var returned = await ana.SubmitAsync(editor, "#solution", ("language", "c"), ("source", Seeding.RightSum));
        Assert.Contains("long long a, b", returned.TextOf("[name=source]"));
        Assert.DoesNotContain(problem.Title, returned.Body);
        var sent = await ana.SubmitAsync(
            returned,
            "#solution",
            ("name", ana.User.UserName),
            ("password", RunningSite.Password)
        );
        Assert.StartsWith("/submissions/", sent.Path);
    }

    private static void AssertNames(User[] expected, JsonNode list)
    {
        Assert.Equal(expected.Select(user => user.UserName).Order(), list["items"].Each("user").Order());
        Assert.Equal(expected.Length, (int)list["total"]!);
    }

    /// <summary>Each of the users has one accepted submission to the problem.</summary>
    private async Task AssertSeesAsync(User? reader, Problem problem, User[] seen)
    {
        using var api = await Site.ApiAsync(reader);
        foreach (var list in new[] { "submissions?", "submissions?verdict=AC&", "standings?" })
        {
            AssertNames(seen, await api.JsonAsync($"{list}problem={problem.Slug}"));
        }

        using var visitor = reader is null ? Site.Anonymous() : await Site.SignInAsync(reader);
        var statistics = await visitor.GetAsync($"/problems/{problem.Slug}/stats");
        Assert.Equal(seen.Select(user => user.UserName).Order(), statistics.TextsOf("tr[id^=user-] th").Order());
        foreach (var link in statistics.Document.QuerySelectorAll("tr[id^=user-] th a[href]"))
        {
            Assert.Equal(HttpStatusCode.OK, await visitor.StatusOfAsync(link.GetAttribute("href")!));
        }
    }
}
