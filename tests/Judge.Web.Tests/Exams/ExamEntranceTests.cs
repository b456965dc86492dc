using System.Net;
using Judge.App.Exams;
using Judge.Core;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Exams;

public sealed class ExamEntranceTests(ExamSite shared) : ExamTest(shared)
{
    [Fact]
    public async Task Site_closes_at_the_start_and_opens_at_the_end_and_each_attempt_is_logged()
    {
        await AddExamAsync("true");
        using var ana = await SignInAsync(Ana);
        using var api = await Site.ApiAsync(Ana);
        var old = await Site.AddSubmissionAsync(Ana, await Site.AddProblemAsync());
        await using var earlier = await LiveUpdates.OpenAsync(ana, $"{Url}?handler=Banner");
        await earlier.UntilAsync("Upcoming");

        GoToMinute(0);
        Assert.Equal(Url, (await ana.GetAsync("/problems")).Path);
        AssertRefused(await ana.GetAsync($"/submissions/{old.Id}"), "the rest of the site is closed");
        AssertRefused(await ana.GetAsync("/problems/coffee/editorial"), "the rest of the site is closed");
        AssertRefused(await ana.GetAsync("/problems/coffee/editorial"), "the rest of the site is closed");
        await api.GetAsync("problems")
            .IsProblemAsync(HttpStatusCode.Forbidden, "tokens and submit clients do not work");
        var practice = await ana.PostAsync("/submit", ("problem", "coffee"), ("language", "c"), ("source", "// mine"));
        AssertRefused(practice, "// mine");
        await InvigilateAsync("Time", ("minutes", 1));
        Assert.Null(await earlier.NextAsync());

        var room = await RoomAsync("1 of 2 present");
        Assert.Equal("5", room.TextOf($"#pupil-{Ana.Id} .badge.bad"));
        Assert.Contains("Asked for /problems/coffee/editorial (2 times)", room.Text);
        Assert.Contains("Used a token or a client for /api/v1/problems", room.Text);
        Assert.Contains("Ben <u id=ben>Ode", room.TextOf($"#pupil-{Ben.Id}"));

        GoToMinute(3);
        Assert.Contains("Away", (await RoomAsync()).TextOf($"#pupil-{Ana.Id}"));
        GoToMinute(121);
        Assert.Equal(HttpStatusCode.OK, await ana.StatusOfAsync($"/submissions/{old.Id}"));
        Assert.True((await api.GetAsync("problems")).IsSuccessStatusCode);
    }

    [Fact]
    public async Task Only_allowed_addresses_get_in_and_a_forged_header_does_not_help()
    {
        await AddExamAsync("{ addresses: [192.0.2.0/28, 192.0.2.100-192.0.2.110] }");
        GoToMinute(1);
        using var inRoom = await SignInAsync(Ana, "192.0.2.105");
        await SaveDraftAsync(inRoom, "// draft of the room", 1);
        Assert.Equal(HttpStatusCode.OK, await inRoom.StatusOfAsync(ProblemUrl));

        foreach (var forwarded in new[] { "198.51.100.7", "192.0.2.105, 198.51.100.7" })
        {
            using var atHome = await SignInAsync(Ana, forwarded);
            foreach (
                var page in new[] { ProblemUrl, $"/problems/{Problem.Slug}/samples/1.in", $"{Url}?handler=Banner" }
            )
            {
                AssertRefused(await atHome.GetAsync(page), "cannot be taken from your address, 198.51.100.7");
            }

            var sent = await SubmitAsync(atHome, "// from home");
            AssertRefused(sent, "// from home");
            Assert.DoesNotContain("draft of the room", sent.Body);
            Assert.DoesNotContain(Problem.Title, sent.Body);
            Assert.False((bool)(await SaveDraftAsync(atHome, "// from home", 1))["isIn"]!);
            AssertRefused(await atHome.GetAsync("/standings"), "the rest of the site is closed");
        }

        // The editor's form can also sign its sender in, which must not be a way past the check.
        using var stranger = Site.Anonymous();
        var direct = await stranger.PostAsync(
            "/submit",
            ("name", Ana.UserName),
            ("password", RunningSite.Password),
            ("problem", Problem.Slug),
            ("contest", Slug),
            ("language", "c"),
            ("source", Seeding.RightSum)
        );
        AssertRefused(direct, "cannot be taken from your address");
        Assert.False(await Site.WithDbAsync(db => db.Submissions.AnyAsync(row => row.ContestId == Exam.Id)));
        Assert.Contains("Came from an address that is not allowed", (await RoomAsync("192.0.2.105")).Text);
    }

    [Fact]
    public async Task Second_browser_waits_for_a_release_and_then_has_the_draft()
    {
        await AddExamAsync("{ oneBrowser: true }");
        GoToMinute(1);
        using var first = await SignInAsync(Ana);
        using var second = await SignInAsync(Ana, "192.0.2.2");
        var (offer, secondOffer) = (await first.GetAsync(ProblemUrl), await second.GetAsync(ProblemUrl));
        Assert.Equal("/exam", offer.Path);
        Assert.Contains("has not been chosen", (await SubmitAsync(first)).Text);

        await first.SubmitAsync(offer, "main form");
        await SaveDraftAsync(first, "// half done", 1);
        AssertRefused(await second.SubmitAsync(secondOffer, "main form"), "in another browser");
        AssertRefused(await second.GetAsync(ProblemUrl), "in another browser");
        AssertRefused(await SubmitAsync(second), "in another browser");

        // After a power cut the browser has lost its session, and has kept its own cookie.
        first.Forget("judge.user");
        Assert.Equal(Url, (await SignInAgainAsync(first, Ana)).Path);

        using var teacher = await SignInAsync(Teacher);
        Assert.Contains("Came in a second browser", (await RoomAsync()).Text);
        await teacher.SubmitAsync(await teacher.GetAsync(RoomUrl), $"#pupil-{Ana.Id} button");
        await second.SubmitAsync(await second.GetAsync(Url), "main form");
        Assert.Equal("// half done", (await second.GetAsync(ProblemUrl)).TextOf("[name=source]"));
        AssertRefused(await first.GetAsync(ProblemUrl), "in another browser");

        Assert.Contains("Released 1 browser.", (await InvigilateAsync("ReleaseAll")).Text);
        Assert.Equal("/exam", (await first.GetAsync(ProblemUrl)).Path);
        await first.PostAsync("/account/sign-out");
        Assert.Contains("Signed out", (await RoomAsync()).TextOf(".exam-log"));
    }

    [Fact]
    public async Task Of_two_browsers_that_are_chosen_at_once_one_gets_the_exam()
    {
        await AddExamAsync("{ oneBrowser: true }");
        GoToMinute(1);
        Visitor[] browsers = [await SignInAsync(Ana), await SignInAsync(Ana), await SignInAsync(Ana)];
        var answers = await Task.WhenAll(browsers.Select(browser => browser.PostAsync("/exam")));
        Assert.Single(answers, answer => answer.Status == HttpStatusCode.OK);
    }

    [Fact]
    public async Task Newest_draft_wins_and_is_kept_without_scripts_and_for_upsolving()
    {
        await AddExamAsync("true");
        GoToMinute(10);
        using var ana = await SignInAsync(Ana);
        using var ben = await SignInAsync(Ben);
        await SaveDraftAsync(ana, "// newer </textarea><u id=x>", 9);
        await SaveDraftAsync(ana, "// older, and late to arrive", 8);
        Assert.Equal("// newer </textarea><u id=x>", (await ana.GetAsync(ProblemUrl)).TextOf("[name=source]"));
        Assert.DoesNotContain("// newer", (await ben.GetAsync(ProblemUrl)).Body);

        // A computer whose clock runs ahead must not block later drafts.
        await SaveDraftAsync(ana, "// from the future", 99);
        GoToMinute(11);
        await SubmitAsync(ana, "// submitted");
        var tooLarge = await SaveDraftAsync(ana, new string('x', (int)Bounds.Source.Bytes + 1), 11);
        Assert.Contains("at most 256 KB", (string?)tooLarge["error"]);
        var huge = await ana.PostAsync("/exam?handler=Draft", ("source", new string('x', 1_100_000)));
        Assert.Contains("holds more than the site takes", huge.Text);

        GoToMinute(120);
        Assert.Equal("// submitted", (await ana.GetAsync(ProblemUrl)).TextOf("[name=source]"));

        Assert.NotEqual(0, await RowsAfterSweepAsync());
        GoToMinute(121 + TimeSpan.FromDays(Bounds.ExamDays).TotalMinutes);
        Assert.Equal(0, await RowsAfterSweepAsync());

        async Task<int> RowsAfterSweepAsync()
        {
            await Site.InScopeAsync(services => services.GetRequiredService<ExamLog>().SweepAsync());
            return await Site.WithDbAsync(async db =>
                await db.ExamDrafts.CountAsync(row => row.ContestId == Exam.Id)
                + await db.ExamSeats.CountAsync(row => row.ContestId == Exam.Id)
                + await db.ExamEvents.CountAsync(row => row.ContestId == Exam.Id)
            );
        }
    }

    [Fact]
    public async Task Flood_of_refusals_keeps_the_log_small_and_the_second_sign_in_in_it()
    {
        await AddExamAsync("{ oneBrowser: true }");
        GoToMinute(1);
        using var ana = await SignInAsync(Ana);
        await ana.PostAsync("/exam");
        using var second = await SignInAsync(Ana);
        foreach (var number in Enumerable.Range(0, Bounds.ExamEvents + 5))
        {
            await ana.GetAsync($"/users/{number}{new string('x', 500)}");
        }

        var room = await RoomAsync("Came in a second browser");
        Assert.Equal($"{Bounds.ExamEvents + 6}", room.TextOf($"#pupil-{Ana.Id} .badge.bad"));
        Assert.Equal(
            Enumerable.Repeat(Bounds.ExamPath, Bounds.ExamEvents),
            room.TextsOf("td code").Select(path => path.Length)
        );
    }

    [Fact]
    public async Task Open_exam_shows_its_problems_only_to_those_who_join_it()
    {
        await AddExamAsync("true", "open: true");
        GoToMinute(1);
        using var visitor = Site.Anonymous();
        using var other = await Site.LearnerAsync();
        Assert.Equal(HttpStatusCode.NotFound, await visitor.StatusOfAsync(ProblemUrl));
        Assert.Equal(HttpStatusCode.NotFound, await other.StatusOfAsync($"/problems/{Problem.Slug}"));
        Assert.Contains("is an exam. Open its page", (await SubmitAsync(other)).Text);

        await other.SubmitAsync(await other.GetAsync(Url), "form[action*=Join]");
        Assert.Equal(HttpStatusCode.OK, await other.StatusOfAsync(ProblemUrl));
        AssertRefused(await other.GetAsync("/standings"), "the rest of the site is closed");
    }

    [Fact]
    public async Task Teacher_who_takes_an_exam_is_a_pupil_meanwhile_and_its_own_jury_is_not()
    {
        var colleague = await Site.AddTeacherAsync();
        await AddExamAsync("true", $"open: true\nparticipants: [{colleague.UserName}]");
        GoToMinute(1);
        using var sitting = await SignInAsync(colleague);
        AssertRefused(await sitting.GetAsync("/admin/problems"), "the rest of the site is closed");

        using var jury = await SignInAsync(Teacher);
        Assert.StartsWith("/submissions/", (await SubmitAsync(jury)).Path);
        Assert.Equal(HttpStatusCode.OK, await jury.StatusOfAsync(RoomUrl));
    }
}
