using System.Net;
using Judge.App.Classes;
using Judge.App.Contests;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Marks;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Assignments;

public sealed class MarkPagesTests(ContestSiteWithoutWorkers shared) : HomeworkTest(shared)
{
    [Fact]
    public async Task Grid_names_each_state_counts_them_and_follows_a_rejudge()
    {
        var second = await Site.AddProblemAsync();
        var homework = await Site.AddHomeworkAsync(Class, [Problem, second], set =>
            (set.DueAt, set.Assignment.LateKind, set.Assignment.LatePercent) = (Now.AddHours(-1), LateKind.Flat, 25)
        );
        var early = await SubmitAtAsync(Now.AddDays(-30), Ana, Problem);
        await SubmitAtAsync(Now, Ana, second);
        for (var count = 0; count < 4; count++)
        {
            await SubmitAtAsync(Now.AddHours(-2), Ben, Problem, Seeding.Failing("large"));
        }

        var grid = await Teacher.GetAsync(UrlOf(homework));
        Assert.Equal(
            ["Ana Antić 17.5 10 Done 7.5 Late", "Ben Brown 4 4 Stuck – Not started"],
            grid.TextsOf("tbody tr")
        );
        Assert.Equal(["Done 1 0", "Late 0 1", "Trying 0 0", "Stuck 1 0", "Not started 0 1"], grid.TextsOf("tfoot tr"));
        Assert.EndsWith("1 of 2 1 0", (await Teacher.GetAsync(ClassUrl)).TextOf($"#homework-{homework.Id}"));

        await using var live = await LiveUpdates.OpenAsync(Teacher, $"{UrlOf(homework)}?handler=Live");
        await Site.RejudgeAsync(early, Seeding.Failing("small"));
        await live.UntilAsync("13.5 6 Trying");
        var waiting = await Site.AddSubmissionAsync(Ben, second, null, (_, judging) =>
            judging.Status = JobStatus.Queued
        );
        await live.UntilAsync("0 Trying, pending");
        await Site.RejudgeAsync(waiting, result => result);
        await live.UntilAsync("11.5 4 Stuck 7.5 Late");
    }

    [Fact]
    public async Task Extension_makes_late_work_count_for_that_pupil_alone()
    {
        var homework = await Site.AddHomeworkAsync(Class, [Problem], set =>
            (set.DueAt, set.Assignment.TimeZone) = (Now.AddHours(-1), "Asia/Tokyo")
        );
        await Site.AddSubmissionAsync(Ana, Problem);
        await Site.AddSubmissionAsync(Ben, Problem);
        var page = await Teacher.GetAsync($"{UrlOf(homework)}/pupils/{Ana.Id}");
        Assert.Contains("Late, loses 100%", page.Text);

        AssertRefused(await Teacher.SubmitAsync(page, "#extension", ("due", Typed(Now))), "after the class's deadline");
        page = await Teacher.SubmitAsync(page, "#extension", ("due", Typed(Now.AddHours(10))));
        Assert.Equal($"{Now.AddHours(1):yyyy-MM-dd HH:mm} UTC", page.TextOf("#deadline"));
        Assert.Equal(["10", "0"], (await Teacher.GetAsync(UrlOf(homework))).TextsOf(".total"));

        page = await Teacher.SubmitAsync(page, "#extension .danger");
        Assert.Equal("0 / 10", page.TextOf("#mark"));
    }

    [Fact]
    public async Task Override_needs_a_reason_keeps_its_history_and_shows_only_to_its_pupil()
    {
        var homework = await Site.AddHomeworkAsync(Class, [Problem]);
        await Site.AddSubmissionAsync(Ana, Problem, Seeding.Failing("large"));
        var (page, form) = (await Teacher.GetAsync($"{UrlOf(homework)}/pupils/{Ana.Id}"), $"#override-{Problem.Id}");
        AssertRefused(await Teacher.SubmitAsync(page, form, ("reason", " ")), "Give a reason");
        AssertRefused(
            await Teacher.SubmitAsync(page, form, ("reason", new string('x', Bounds.MarkReason + 1))),
            "1 to 500"
        );
        var refused = await Teacher.SubmitAsync(page, form, ("reason", "Kind"), ("points", "10.5"));
        AssertRefused(refused, "from 0 to 10");
        Assert.Equal("Kind", refused.Find($"details[open] {form} [name=reason]").GetAttribute("value"));
        AssertRefused(
            await Teacher.SubmitAsync(page, form, ("reason", "Kind"), ("problem", "0")),
            "not in this homework"
        );

        page = await Teacher.SubmitAsync(page, form, ("points", "2"), ("reason", "First thought"));
        page = await Teacher.SubmitAsync(page, form, ("points", "8.25"), ("reason", "<b>Only</b> an overflow"));
        using Visitor ana = await Site.SignInAsync(Ana),
            ben = await Site.SignInAsync(Ben);
        var own = await ana.GetAsync($"/homework/{homework.Id}");
        Assert.Equal(("8.25 / 10", "<b>Only</b> an overflow"), (own.TextOf("#mark"), own.TextOf(".override q")));
        Assert.DoesNotContain("First thought", own.Body);
        Assert.DoesNotMatch(
            $@"overflow|8\.25|{Ana.UserName}\b|Anti",
            (await ben.GetAsync($"/homework/{homework.Id}")).Find("main").InnerHtml
        );

        page = await Teacher.SubmitAsync(page, $"{form} [name=calculated]", ("reason", "Wrong pupil"));
        Assert.Equal("4 / 10", page.TextOf("#mark"));
        Assert.Equal(["Back to the calculated mark:", "Set to 8.25:", "Set to 2:"], page.TextsOf(".mark-history b"));

        await Site.WithDbAsync(db =>
        {
            db.MarkOverrides.AddRange(
                Enumerable
                    .Range(3, Bounds.MarkOverrides - 3)
                    .Select(_ => new MarkOverride
                    {
                        HomeworkId = homework.Id,
                        UserId = Ana.Id,
                        ProblemId = Problem.Id,
                        AuthorId = Teacher.User.Id,
                        Reason = "Again",
                    })
            );
            return db.SaveChangesAsync();
        });
        AssertRefused(await Teacher.SubmitAsync(page, form, ("reason", "Once more")), "at most 200 times");
    }

    [Fact]
    public async Task Homework_reaches_its_pupils_and_the_totals_when_the_clock_opens_it()
    {
        var hidden = await Site.AddProblemAsync(isPublic: false);
        var homework = await Site.AddHomeworkAsync(Class, [Problem, hidden], set => set.OpensAt = Now.AddMinutes(5));
        await Site.AddSubmissionAsync(Ana, Problem);
        using var ana = await Site.SignInAsync(Ana);
        Assert.Equal(HttpStatusCode.NotFound, await ana.StatusOfAsync($"/homework/{homework.Id}"));
        Assert.DoesNotContain(homework.Assignment.Title, (await ana.GetAsync("/home")).Body);
        Assert.False((await ana.GetAsync($"/problems/{Problem.Slug}")).Has("#homework"));
        Assert.Equal($"Ana Antić,{Ana.UserName},0", (await Teacher.LinesAsync($"{ClassUrl}/gradebook?handler=Csv"))[1]);

        Clock.Advance(TimeSpan.FromMinutes(5));
        Assert.Equal(
            $"Ana Antić,{Ana.UserName},10,10",
            (await Teacher.LinesAsync($"{ClassUrl}/gradebook?handler=Csv"))[1]
        );
        Assert.Contains("1 of 2 solved", (await ana.GetAsync("/home")).TextOf("#due"));
        Assert.Equal(
            $"Homework: {homework.Assignment.Title}, due {homework.DueAt:yyyy-MM-dd HH:mm} UTC",
            (await ana.GetAsync($"/problems/{hidden.Slug}")).TextOf("#homework")
        );
    }

    [Fact]
    public async Task Home_lists_contests_and_homework_by_the_pupils_own_deadline()
    {
        var later = await Site.AddHomeworkAsync(Class, [Problem]);
        var extended = await Site.AddHomeworkAsync(Class, [Problem], set =>
            (set.DueAt, set.Extensions) = (Now.AddHours(-1), [new() { UserId = Ana.Id, DueAt = Now.AddDays(1) }])
        );
        await AddContestAsync("Finished", Now.AddDays(-1));
        await AddContestAsync("Next", Now.AddDays(1));
        var running = await AddContestAsync("Now", Now.AddHours(-1));
        var entry = await Site.WithDbAsync(db => db.Participants.SingleAsync(row => row.ContestId == running.Id));
        await Site.AddSubmissionAsync(Ana, Problem, null, (submission, _) =>
            (submission.ContestId, submission.ParticipantId) = (running.Id, entry.Id)
        );
        using Visitor ana = await Site.SignInAsync(Ana),
            ben = await Site.SignInAsync(Ben),
            visitor = Site.Anonymous();
        string[] titles = [extended.Assignment.Title, later.Assignment.Title];

        var (hers, his) = (await ana.GetAsync("/home"), await ben.GetAsync("/home"));
        Assert.Equal(["Now", "Next"], hers.TextsOf("#contests a"));
        Assert.Equal(titles, hers.TextsOf("#due a"));
        Assert.Equal(["0 / 10", "0 / 10"], hers.TextsOf("#due .score"));
        Assert.Equal([Class.Title], hers.TextsOf(".own-classes li"));
        Assert.Equal(
            (titles[1], titles[0], false),
            (his.TextOf("#due a"), his.TextOf("#past a"), his.Has("#contests, #taught"))
        );
        Assert.Equal(titles[0], (await ana.GetAsync($"/problems/{Problem.Slug}")).TextOf("#homework a"));
        Assert.Equal(titles[1], (await ben.GetAsync($"/problems/{Problem.Slug}")).TextOf("#homework a"));
        Assert.Equal(titles, (await Teacher.GetAsync("/home")).TextsOf("#taught a"));
        Assert.Equal("/account/sign-in", (await visitor.GetAsync("/home")).Path);
    }

    [Fact]
    public async Task Relative_points_follow_the_reference_and_nobody_elses_result()
    {
        var scored = await Site.AddProblemAsync(problem =>
            problem with
            {
                Objective = new Objective(Better.Lower, ObjectivePoints.Relative, "cost") { Reference = 100 },
                Checker = new() { Kind = CheckerKind.BuiltIn, Name = "cluster" },
                Groups =
                [
                    new Group
                    {
                        Name = "1",
                        Points = 100,
                        Rule = GroupRule.Share,
                        Tests = ["small"],
                    },
                ],
            }
        );
        var homework = await Site.AddHomeworkAsync(Class, [scored]);
        var hers = await Site.AddSubmissionAsync(Ana, scored, result => result with { CaseObjectives = [400] });
        await Site.AddSubmissionAsync(Ben, scored, result => result with { CaseObjectives = [80] });
        Assert.Equal(["2.5", "10"], (await Teacher.GetAsync(UrlOf(homework))).TextsOf(".total"));

        // Each result moves to a new reference with its rejudge, which Ben's still waits for.
        var revision = await PublishAsync(scored, old =>
            old with
            {
                Title = "Renamed",
                Objective = old.Objective! with { Reference = 40 },
            }
        );
        hers.Judging!.RevisionId = revision.Id;
        await Site.RejudgeAsync(hers, result => result with { CaseObjectives = [400] });
        var grid = await Teacher.GetAsync(UrlOf(homework));
        Assert.Equal(["1", "10"], grid.TextsOf(".total"));
        Assert.Equal("Renamed", grid.TextOf("thead a"));
    }

    [Fact]
    public async Task Gradebook_keeps_names_as_text_and_marks_as_numbers_and_narrows_to_a_term()
    {
        var odd = await Site.AddPupilAsync("=1+1 <&>", "007");
        await Site.InScopeAsync(services => services.GetRequiredService<Enrolments>().AddAsync(Class.Id, [odd.Id]));

        // In Tokyo the first deadline is on 1 February.
        await Site.AddHomeworkAsync(Class, [Problem], set =>
            (set.DueAt, set.Assignment.TimeZone, set.Assignment.Title) = (
                DateTimeOffset.Parse("2040-01-31T16:00Z"),
                "Asia/Tokyo",
                "=Sums"
            )
        );
        await Site.AddHomeworkAsync(Class, [Problem], set => set.DueAt = DateTimeOffset.Parse("2040-01-31T17:00Z"));
        await Site.AddSubmissionAsync(odd, Problem, Seeding.Failing("large"));
        var (url, term) = ($"{ClassUrl}/gradebook", "from=2040-02-01&to=2040-02-01");

        var sheet = await Teacher.WorkbookAsync($"{url}?handler=Xlsx&{term}");
        Assert.Equal(["Full name", "User", "Total (of 10)", "=Sums (due 2040-02-01, of 10)"], sheet[0]);
        Assert.Equal(["=1+1 <&>", "007", 4.0, 4.0], sheet[1]);
        Assert.Equal("'=1+1 <&>,'007,8,4,4", (await Teacher.LinesAsync($"{url}?handler=Csv"))[1]);
        Assert.Equal("=1+1 <&> 8 4 4", (await Teacher.GetAsync(url)).TextOf("tbody tr"));
        Assert.Equal("=1+1 <&> 4 4", (await Teacher.GetAsync($"{url}?{term}")).TextOf("tbody tr"));
        AssertRefused(await Teacher.GetAsync($"{url}?from=spring"), "must be a date");
        AssertRefused(await Teacher.GetAsync($"{url}?from=2040-02-02&to=2040-02-01"), "before its first day");

        using HttpClient api = await Site.ApiAsync(Teacher.User),
            stranger = await Site.ApiAsync(await Site.AddTeacherAsync()),
            pupil = await Site.ApiAsync(Ana),
            nobody = await Site.ApiAsync();
        var route = $"classes/{Class.Slug}/gradebook";
        Assert.Equal(["4", "0", "0"], (await api.JsonAsync($"{route}?{term}"))["rows"].Each("total"));
        await stranger.GetAsync(route).IsProblemAsync(HttpStatusCode.NotFound, "You teach no class");
        Assert.Equal(HttpStatusCode.Forbidden, (await pupil.GetAsync(route)).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await nobody.GetAsync(route)).StatusCode);
        var described = (await nobody.JsonAsync("openapi.json"))["paths"]!["/api/v1/classes/{slug}/gradebook"]!["get"]!;
        Assert.Equal(["slug", "from", "to"], described["parameters"].Each("name"));
    }

    private Task<Contest> AddContestAsync(string title, DateTimeOffset start)
    {
        var yaml =
            $"slug: {RunningSite.Unique("cup")}\ntitle: {title}\nrules: ioi\nstart: {start:s}Z\nduration: '2:00'\n"
            + $"problems: [{Problem.Slug}]\nparticipants: [{Ana.UserName}]";
        return Site.InScopeAsync(services =>
            services.GetRequiredService<ContestFile>().AddAsync(YamlValue.Parse(yaml, "cup.yaml"))
        );
    }

    private Task<Revision> PublishAsync(Problem problem, Func<ProblemDefinition, ProblemDefinition> change) =>
        Site.InScopeAsync(async services =>
        {
            var row = await services.GetRequiredService<JudgeDb>().Problems.SingleAsync(one => one.Id == problem.Id);
            var changed = change(await services.GetRequiredService<DefinitionCache>().OfAsync(row));
            return await services.GetRequiredService<Publisher>().PublishAsync(row, changed, null, "");
        });
}
