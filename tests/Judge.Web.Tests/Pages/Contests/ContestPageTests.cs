using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Judge.App.Accounts;
using Judge.Core.Contests;
using Judge.Core.Problems;
using Judge.Core.Standings;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Pages.Contests;

public sealed class ContestPageTests(ContestSite shared) : ContestTest(shared)
{
    [Fact]
    public async Task Admin_schedules_a_contest_in_a_named_zone_with_no_JavaScript_and_a_refused_form_keeps_its_text()
    {
        var problem = await AddScoredProblemAsync(new() { ProvisionalCases = 12, MaxSubmissions = 200 });
        using var admin = await Site.AdminAsync();
        var refused = await admin.SubmitAsync(
            await admin.GetAsync("/admin/contests/new"),
            "main form",
            ("Form.Title", "Cup <b>"),
            ("Form.Slug", Slug),
            ("Form.Rules", "ioi-last"),
            ("Form.Start", "2999-07-15T10:00"),
            ("Form.Zone", "Asia/Kolkata"),
            ("Form.Freeze", "an hour"),
            ("Form.Problems[7].Slug", problem.Slug),
            ("Form.Problems[7].Cap", "off")
        );
        Assert.Equal(HttpStatusCode.BadRequest, refused.Status);
        Assert.Contains("Give the freeze in hours and minutes", refused.TextOf(".notice.error"));

        var made = await admin.SubmitAsync(refused, "main form", ("Form.Freeze", "1:00"));
        Assert.Equal((Url, "Cup <b>"), (made.Path, made.TextOf("h1")));
        var stored = await StoredAsync();
        Assert.Equal(
            ("2999-07-15 04:30 UTC", IoiScoring.LastSubmission, new ContestTerms { ProvisionalCases = 12 }),
            (ContestTimes.InUtc(stored.Start), stored.Scoring, stored.Terms)
        );

        var settings = await admin.GetAsync($"{AdminUrl}/settings");
        Assert.Equal(
            "Saved the settings of Cup <b>.",
            (await admin.SubmitAsync(settings, "main form")).TextOf(".notice.success")
        );
        Assert.Equal(stored, await StoredAsync());

        await admin.SubmitAsync(settings, "button.danger");
        Assert.Equal(HttpStatusCode.NotFound, await admin.StatusOfAsync(Url));

        Task<(
            DateTimeOffset Start,
            DateTimeOffset? FreezeAt,
            IoiScoring Scoring,
            bool IsOpen,
            ContestTerms Terms
        )> StoredAsync() =>
            Site.WithDbAsync(async db =>
            {
                var contest = await db.Contests.Include(row => row.Problems).SingleAsync(row => row.Slug == Slug);
                return (
                    contest.Start,
                    contest.FreezeAt,
                    contest.Scoring,
                    contest.IsOpen,
                    contest.Problems.Single().Terms
                );
            });
    }

    [Fact]
    public async Task Admin_lists_users_and_teams_all_or_nothing_and_gives_extra_time()
    {
        await AddContestAsync("icpc", [await Site.AddProblemAsync()], "open: false");
        using var admin = await Site.AdminAsync();
        using var ana = await Site.LearnerAsync();
        var (ben, page) = (await Site.AddUserAsync(), await admin.GetAsync($"{AdminUrl}/participants"));

        var refused = await admin.SubmitAsync(page, "form[action*=Add]", ("users", $"{ana.User.UserName}, nobody"));
        Assert.Contains("no user named 'nobody'", refused.Text);
        Assert.False(refused.Has(".roster"));

        page = await admin.SubmitAsync(
            refused,
            "form[action*=Add]",
            ("users", $"{ana.User.UserName}\r\n{ben.UserName}"),
            ("team", "=Owls, <i>\"Ž\"")
        );
        page = await admin.SubmitAsync(page, "form[action*=Extra]", ("extra", "0:30"));
        Assert.Contains("with the team =Owls, <i>\"Ž\". You have 0:30 of extra time.", (await ana.GetAsync(Url)).Text);
        var csv = await ana.Http.GetByteArrayAsync($"{Url}/standings?handler=csv");
        Assert.Matches(
            "^\uFEFFRank,Participant,Members,Score,Penalty\r\n1,\"'=Owls, <i>\"\"Ž\"\"\",user-\\d+ user-\\d+,0,0\r\n$",
            System.Text.Encoding.UTF8.GetString(csv)
        );

        Assert.Contains("Nobody is listed yet", (await admin.SubmitAsync(page, "form[action*=Remove]")).Text);
    }

    [Fact]
    public async Task Learner_can_do_nothing_that_is_the_jurys()
    {
        await AddContestAsync("icpc", [await Site.AddProblemAsync()], "freeze: '1:00'");
        GoToMinute(120);
        using var learner = await Site.LearnerAsync();

        foreach (
            var address in new[]
            {
                "/admin/contests/new",
                $"{AdminUrl}/settings",
                $"{AdminUrl}/participants?handler=Add",
                $"{AdminUrl}/reveal?handler=Unfreeze",
                $"{Url}/clarifications?handler=Announce",
                $"{Url}/clarifications?handler=Answer",
                $"{Url}/clarifications?handler=Edit",
                $"{Url}/clarifications?handler=Delete",
                $"{AdminUrl}/participants?handler=Status",
            }
        )
        {
            Assert.Equal(HttpStatusCode.Forbidden, (await learner.PostAsync(address, ("text", "Hello"))).Status);
        }
    }

    [Fact]
    public async Task Question_goes_to_the_jury_and_its_public_answer_does_not_name_the_asker()
    {
        await AddContestAsync("icpc", [await Site.AddProblemAsync()]);
        using Visitor ana = await Site.LearnerAsync(),
            admin = await Site.AdminAsync(),
            visitor = Site.Anonymous();
        await ana.SubmitAsync(await ana.GetAsync(Url), "form[action*=Join]");
        GoToMinute(1);

        await ana.SubmitAsync(await ana.GetAsync($"{Url}/clarifications"), "main form", ("text", "Is a <b or a > b?"));
        Assert.DoesNotContain("a <b", (await visitor.GetAsync($"{Url}/clarifications")).Text);
        var waiting = await admin.GetAsync($"{Url}/clarifications");
        Assert.Equal("1 waiting", waiting.TextOf(".tabs .badge"));
        await admin.SubmitAsync(
            await admin.GetAsync($"{Url}/clarifications{waiting.Find(".message a").GetAttribute("href")}"),
            "main form",
            ("text", "Either."),
            ("toEveryone", "true")
        );

        Assert.Equal("Clarification Is a <b or a > b? — Either.", (await visitor.GetAsync(Url)).TextOf(".latest"));
        Assert.DoesNotContain(ana.User.UserName!, (await visitor.GetAsync($"{Url}/clarifications")).Body);
    }

    [Fact]
    public async Task Refused_answer_keeps_its_tick()
    {
        await AddContestAsync("icpc", [await Site.AddProblemAsync()]);
        using Visitor ana = await Site.LearnerAsync(),
            admin = await Site.AdminAsync();
        await ana.SubmitAsync(await ana.GetAsync(Url), "form[action*=Join]");
        GoToMinute(1);
        await ana.SubmitAsync(await ana.GetAsync($"{Url}/clarifications"), "main form", ("text", "May a be 0?"));

        var refused = await admin.SubmitAsync(
            await OpenMessageAsync(admin),
            "main form",
            ("text", " "),
            ("toEveryone", "true")
        );
        Assert.Equal(HttpStatusCode.BadRequest, refused.Status);

        var answered = await admin.SubmitAsync(refused, "main form", ("text", "Yes."));
        Assert.Equal("To everyone", answered.TextOf(".message .badge"));
    }

    [Fact]
    public async Task Announcement_is_edited_and_deleted_and_readers_see_both_live()
    {
        await AddContestAsync("icpc", [await Site.AddProblemAsync()]);
        GoToMinute(1);
        using Visitor admin = await Site.AdminAsync(),
            visitor = Site.Anonymous();
        await admin.SubmitAsync(
            await admin.GetAsync($"{Url}/clarifications"),
            "main form",
            ("text", "N is at most 10.")
        );
        await using var updates = await PageUpdates.OpenAsync(visitor, $"{Url}/clarifications");
        Assert.DoesNotContain("?edit=", await updates.UntilAsync("Live", "N is at most 10."));

        var editing = await OpenMessageAsync(admin);
        Assert.Equal("N is at most 10.", editing.TextOf("textarea"));
        var saved = await admin.SubmitAsync(editing, "main form", ("text", "N is at most 100."));
        Assert.Equal(["N is at most 100."], saved.TextsOf(".message p"));
        await updates.UntilAsync("Live", "N is at most 100.");

        Assert.False((await admin.SubmitAsync(await OpenMessageAsync(admin), "button.danger")).Has(".message"));
        await updates.UntilAsync("Live", "appear here as they are made");

        var late = await admin.PostAsync(editing.Find("main form").GetAttribute("action")!, ("text", "N is small."));
        Assert.Contains("has been deleted", late.TextOf(".notice.error"));
        Assert.Equal("N is small.", late.TextOf("textarea"));
    }

    [Fact]
    public async Task Api_takes_a_contest_submission_and_gives_the_scoreboard()
    {
        var (ana, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync(isPublic: false));
        await AddContestAsync("icpc", [problem], $"participants: [{ana.UserName}]");
        await PlayAsync(3, ana, problem, Seeding.Failing("large"));
        GoToMinute(17);
        using var script = Site.Anonymous();
        script.Http.DefaultRequestHeaders.Authorization = new(
            "Bearer",
            await Site.InScopeAsync(services => services.GetRequiredService<ApiTokens>().AddAsync(ana.Id))
        );

        using var practice = await script.Http.PostAsJsonAsync(
            "/api/v1/submissions",
            new
            {
                problem = problem.Slug,
                language = "c",
                source = Seeding.RightSum,
            }
        );
        using var taken = await script.Http.PostAsJsonAsync(
            "/api/v1/submissions",
            new
            {
                problem = problem.Slug,
                language = "c",
                source = Seeding.RightSum,
                contest = Slug,
            }
        );
        Assert.Equal((HttpStatusCode.BadRequest, HttpStatusCode.Accepted), (practice.StatusCode, taken.StatusCode));
        await Site.JudgedAsync((await taken.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("id").GetInt64());

        var row = (await script.Http.GetFromJsonAsync<JsonElement>($"/api/v1{Url}/scoreboard")).GetProperty("rows")[0];
        Assert.Equal(
            $$"""{"rank":1,"participant":"{{ana.UserName}}","members":[],"virtual":false,"score":1,"penalty":37,"problems":[{"problem":"{{problem.Slug}}","score":1,"attempts":2,"pending":0,"minute":17,"firstToSolve":true,"objective":null}]}""",
            row.GetRawText()
        );
        Assert.Equal(HttpStatusCode.NotFound, await script.StatusOfAsync("/api/v1/contests/none/scoreboard"));
        Assert.Equal(HttpStatusCode.BadRequest, await script.StatusOfAsync($"/api/v1{Url}/scoreboard?view=best"));
    }

    [Fact]
    public async Task Virtual_participant_sees_the_field_at_their_minute_and_a_cell_opens_its_submissions()
    {
        var (ana, problem, other) = (
            await Site.AddUserAsync(),
            await Site.AddProblemAsync(isPublic: false),
            await Site.AddProblemAsync()
        );
        await AddContestAsync("ioi", [problem, other]);
        var partly = await PlayAsync(5, ana, problem, Seeding.Failing("large"));
        await PlayAsync(6, await Site.AddUserAsync(), problem, Seeding.Failing("small", "large"));
        await PlayAsync(50, ana, other);
        GoToMinute(200);
        using var late = await Site.LearnerAsync();

        await late.SubmitAsync(await late.GetAsync(Url), "form[action*=Virtual]");
        GoToMinute(210);

        var table = await late.GetAsync($"{Url}/standings");
        Assert.Equal(["40", "0", "0"], table.TextsOf("td.total"));
        Assert.Equal($"{late.User.UserName} virtual", table.TextOf("tr.own .who"));
        Assert.Equal(
            [$"{partly.Id}"],
            (await late.GetAsync(table.Find("a.result").GetAttribute("href")!)).TextsOf("tbody th")
        );
        Assert.Equal(["140", "0"], (await late.GetAsync($"{Url}/standings?view=official")).TextsOf("td.total"));
    }

    /// <summary>Follows the jury's link in the latest message.</summary>
    private async Task<Reply> OpenMessageAsync(Visitor admin)
    {
        var link = (await admin.GetAsync($"{Url}/clarifications")).Find(".message a").GetAttribute("href");
        return await admin.GetAsync($"{Url}/clarifications{link}");
    }
}
