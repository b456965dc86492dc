using System.Net;
using Judge.Core;
using Judge.Data.Entities;

namespace Judge.Web.Tests.Exams;

public sealed class ExamClockTests(ExamSite shared) : ExamTest(shared)
{
    [Fact]
    public async Task Pause_stops_every_clock_hides_the_problems_and_keeps_what_is_typed()
    {
        await AddExamAsync("true", "freeze: '0:30'");
        using var ana = await SignInAsync(Ana);
        await InvigilateAsync("Time", ("minutes", 15), ("to", (await ParticipantAsync(Ben)).Id));
        GoToMinute(20);
        await InvigilateAsync("Pause");
        GoToMinute(30);
        await InvigilateAsync("Pause");

        // The pause outlasts the end that was planned.
        GoToMinute(200);
        var paused = await ana.GetAsync(ProblemUrl);
        Assert.Equal(("1:40:00", false), (paused.TextOf("[role=timer]"), paused.Has(".statement")));
        Assert.Equal(HttpStatusCode.NotFound, await ana.StatusOfAsync($"/problems/{Problem.Slug}/samples/1.in"));
        Assert.Contains("is paused", (await SubmitAsync(ana, "// sent in the pause")).Text);
        AssertRefused(await ana.GetAsync("/standings"), "the rest of the site is closed");
        using var api = await Site.ApiAsync();
        var shown = (await api.JsonAsync($"contests/{Slug}/scoreboard"))["contest"]!;
        Assert.Equal(Start.AddMinutes(300), (DateTimeOffset)shown["end"]!);

        // Saving the settings as they stand changes no time.
        using var teacher = await SignInAsync(Teacher);
        var settings = await teacher.GetAsync(SettingsUrl);
        Assert.Equal("2:00", settings.Find("[name='Form.Duration']").GetAttribute("value"));
        Assert.Equal(Url, (await teacher.SubmitAsync(settings, "form:has(.contest-form)")).Path);

        await InvigilateAsync("Resume");
        await InvigilateAsync("Resume");
        var exam = (await ParticipantAsync(Ana)).Contest;
        Assert.Equal((300, 315), (await EndOfAsync(Ana), await EndOfAsync(Ben)));
        Assert.Equal((Start.AddMinutes(270), Start.AddMinutes(315)), (exam.FreezeAt, exam.ClosesAt));
        Assert.Equal("// sent in the pause", (await ana.GetAsync(ProblemUrl)).TextOf("[name=source]"));

        await SolveAsync(205, Ana);
        Assert.Equal("25", (await teacher.GetAsync($"{Url}/standings")).TextOf("tbody .penalty"));
        Assert.Equal(["0:25:00.000"], (await api.JsonAsync($"/api/icpc{Url}/submissions")).Each("contest_time"));
        Assert.Equal("2:15:00.000", (string?)(await api.JsonAsync($"/api/icpc{Url}"))["duration"]);
    }

    [Fact]
    public async Task Pause_that_nobody_ends_ends_by_itself_with_no_time_lost()
    {
        await AddExamAsync("true");
        GoToMinute(20);
        await InvigilateAsync("Pause");
        GoToMinute(20 + (Bounds.PauseHours * 60));
        using var ana = await SignInAsync(Ana);
        Assert.True((await ana.GetAsync(ProblemUrl)).Has(".statement"));
        Assert.Equal(120 + (Bounds.PauseHours * 60), await EndOfAsync(Ana));
    }

    [Fact]
    public async Task Time_goes_to_one_or_all_and_reopens_the_exam_for_someone_whose_time_was_up()
    {
        await AddExamAsync("true");
        using var ana = await SignInAsync(Ana);
        var (anaId, benId) = ((await ParticipantAsync(Ana)).Id, (await ParticipantAsync(Ben)).Id);
        GoToMinute(60);
        await InvigilateAsync("Time", ("minutes", 30), ("to", benId));
        Assert.Contains("Gave 5 minutes to 2 participants.", (await InvigilateAsync("Time", ("minutes", 5))).Text);
        Assert.Equal((125, 155), (await EndOfAsync(Ana), await EndOfAsync(Ben)));

        GoToMinute(130);
        Assert.Contains("Your time is up", (await ana.GetAsync(ProblemUrl)).Text);
        Assert.Equal(HttpStatusCode.NotFound, await ana.StatusOfAsync($"/problems/{Problem.Slug}"));
        Assert.Contains("Your time in Winter Test is over", (await SubmitAsync(ana)).Text);
        await InvigilateAsync("Time", ("minutes", 10), ("to", anaId));
        Assert.Equal(140, await EndOfAsync(Ana));
        Assert.StartsWith("/submissions/", (await SubmitAsync(ana)).Path);

        foreach (var minutes in new[] { "0", "-5", "601", "ten", "" })
        {
            Assert.Equal(HttpStatusCode.BadRequest, (await InvigilateAsync("Time", ("minutes", minutes))).Status);
        }
    }

    [Fact]
    public async Task Page_of_a_public_problem_also_says_that_the_time_is_up()
    {
        await AddExamAsync("true", isPublic: true);
        await InvigilateAsync("Time", ("minutes", 30), ("to", (await ParticipantAsync(Ben)).Id));
        GoToMinute(120);
        using var ana = await SignInAsync(Ana);
        var page = await ana.GetAsync(ProblemUrl);
        Assert.Contains("Your time is up", page.Text);
        Assert.False(page.Has(".contest-problems a"));
    }

    [Fact]
    public async Task Window_runs_from_ones_own_start_and_tells_those_who_wait_nothing()
    {
        await AddExamAsync("{ window: '1:30', oneBrowser: true, addresses: 192.0.2.1 }", duration: "48:00");
        using var ana = await SignInAsync(Ana);
        using var ben = await SignInAsync(Ben);
        Assert.Contains("has not opened yet", (await ana.PostAsync($"{Url}?handler=Start")).Text);

        GoToMinute(100);
        using var atHome = await SignInAsync(Ana, "198.51.100.7");
        Assert.Contains("cannot be taken from your address", (await atHome.PostAsync($"{Url}?handler=Start")).Text);
        Assert.Contains("Open its page, and start it there", (await SubmitAsync(ana)).Text);
        await ana.SubmitAsync(await ana.GetAsync(Url), "#exam-rules form");
        GoToMinute(110);
        await ana.PostAsync($"{Url}?handler=Start");
        Assert.Equal(190, await EndOfAsync(Ana));
        Assert.True((await ana.GetAsync(ProblemUrl)).Has(".statement"));
        await SolveAsync(112, Ana);
        using var teacher = await SignInAsync(Teacher);
        await teacher.PostAsync($"{Url}/clarifications?handler=Announce", ("text", $"A hint on {Problem.Slug}"));
        Assert.Equal("12", (await ana.GetAsync($"{Url}/standings")).TextOf("tr.own .penalty"));

        using var visitor = Site.Anonymous();
        using var jury = await Site.ApiAsync(Teacher);
        Assert.Equal(["0:12:00.000"], (await jury.JsonAsync($"/api/icpc{Url}/submissions")).Each("contest_time"));
        string[] pages = [Url, $"{Url}/standings", $"{Url}/submissions", $"{Url}/clarifications", "/submissions"];
        foreach (var reader in new[] { ben, visitor })
        {
            foreach (
                var page in pages.Append($"{Url}/standings?handler=Csv").Append($"/api/v1/contests/{Slug}/scoreboard")
            )
            {
                var reply = await reader.GetAsync(page);
                Assert.Equal((page, HttpStatusCode.OK, false), (page, reply.Status, reply.Body.Contains(Problem.Slug)));
            }

            using var tool = await Site.ApiAsync(reader == ben ? Ben : null);
            Assert.DoesNotContain(Problem.Slug, await tool.GetStringAsync($"/api/icpc{Url}/event-feed?stream=false"));
            await using var shared = await LiveUpdates.OpenAsync(reader, $"{Url}/standings?handler=Live");
            Assert.DoesNotContain(Problem.Slug, (await shared.NextAsync())!.Body);
        }

        // Time for everyone is for those who were hit by whatever happened in the room.
        await InvigilateAsync("Time", ("minutes", 5));
        await InvigilateAsync("Pause");
        Assert.Contains("is paused", (await ben.PostAsync($"{Url}?handler=Start")).Text);
        GoToMinute(122);
        await InvigilateAsync("Resume");
        Assert.Equal(205, await EndOfAsync(Ana));

        // Ben starts half an hour before the exam closes.
        var closes = (48 * 60) + 10;
        GoToMinute(closes - 30);
        Assert.Equal(HttpStatusCode.OK, await ana.StatusOfAsync("/standings"));
        var late = await ben.GetAsync(Url);
        Assert.Contains("you get only what is left", late.Text);
        await ben.SubmitAsync(late, "#exam-rules form");
        Assert.Equal(closes, await EndOfAsync(Ben));

        GoToMinute(closes);
        Assert.Contains(Problem.Slug, (await visitor.GetAsync($"{Url}/standings")).Body);
        Assert.Contains(Problem.Slug, (await visitor.GetAsync("/submissions")).Body);
    }

    [Fact]
    public async Task Changing_the_window_keeps_each_start_and_the_problems_stay_hidden_until_the_exam_closes()
    {
        await AddExamAsync("{ window: '0:30' }");
        GoToMinute(10);
        using var teacher = await SignInAsync(Teacher);
        foreach (var pupil in new[] { Ana, Ben })
        {
            using var browser = await SignInAsync(pupil);
            await browser.PostAsync($"{Url}?handler=Start");
        }

        await SolveAsync(15, Ana);
        await SaveAsync(("Form.Window", "0:45"));
        Assert.Equal(55, await EndOfAsync(Ana));
        Assert.Contains("not added or removed", (await SaveAsync(("Form.Window", ""))).Text);
        Assert.Contains("outside their time", (await SaveAsync(("Form.Window", "0:04"))).Text);

        GoToMinute(100);
        using var visitor = Site.Anonymous();
        Assert.Equal(HttpStatusCode.NotFound, await visitor.StatusOfAsync($"/problems/{Problem.Slug}"));

        async Task<Reply> SaveAsync(params (string, object?)[] fields) =>
            await teacher.SubmitAsync(await teacher.GetAsync(SettingsUrl), "form:has(.contest-form)", fields);
    }

    private async Task SolveAsync(double minute, User pupil)
    {
        GoToMinute(minute);
        var participant = await ParticipantAsync(pupil);
        await Site.AddSubmissionAsync(pupil, Problem, null, (row, _) =>
            (row.ContestId, row.ParticipantId) = (Exam.Id, participant.Id)
        );
    }
}
