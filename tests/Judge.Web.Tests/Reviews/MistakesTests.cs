using System.Net;
using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Tests;
using Judge.Web.Tests.Tryouts;
using Judge.Worker.Tryouts;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Reviews;

[Trait("Speed", "Slow")]
public sealed class MistakesTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Each_pupil_is_placed_by_their_latest_judged_submission_and_the_largest_group_is_first()
    {
        using var room = await Classroom.AddAsync(
            Site,
            await Site.AddProblemAsync(),
            ["Ana", "Bo <b>", "Cy", "Di", "Ed", "Flo", "Gus"]
        );
        await SubmitAsync(0, "small");
        await SubmitAsync(1, "small");
        var latest = await SubmitAsync(1, "large");
        await SubmitAsync(2, "large");
        await EndAsync(2, Verdict.JE);
        await SubmitAsync(3);
        await SubmitAsync(3, "small");
        await SubmitAsync(4, "small");
        await EndAsync(4, Verdict.CE);
        await EndAsync(5, Verdict.JE);
        await Site.AddSubmissionAsync(await Site.AddUserAsync(), room.Problem, Seeding.Failing("small"));

        var page = await room.Teacher.GetAsync($"{room.Url}/mistakes");

        Assert.Equal(["Bo <b>, Cy", "Ana"], Classroom.GroupsOn(page));
        Assert.Equal(["1. Wrong answer on test large", "2. Wrong answer on test small"], page.TextsOf(".mistake h2"));
        Assert.Equal("All pass the samples and subtask 1.", page.TextOf(".in-common"));
        Assert.Equal($"/submissions/{latest.Id}", page.Find(".members a").GetAttribute("href"));
        Assert.Equal(
            "Does not compile 1 Ed Waiting for the judge 1 Flo Not started 1 Gus Solved 1 Di",
            page.TextOf("#others dl")
        );
        Assert.Contains("no reference solution", page.TextOf("#obstacle"));
        Assert.Contains($"problem={room.Problem.Slug}", page.Find("body").GetAttribute("data-stream"));
        Assert.Empty(await room.JobsAsync());

        await using var updates = await LiveUpdates.OpenAsync(room.Teacher, $"{room.MistakesUrl}&handler=Live");
        await SubmitAsync(6, "large");
        Assert.Equal("Bo <b>, Cy, Gus", Classroom.GroupsOn(await updates.UntilAsync("4 of 7 pupils"))[0]);

        await Site.WithDbAsync(db =>
            db.Classes.Where(row => row.Id == room.Homework.ClassId)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.ArchivedAt, DateTimeOffset.UtcNow))
        );
        await SubmitAsync(0);
        Assert.Equal(["Bo <b>, Cy, Gus", "Ana"], Classroom.GroupsOn(await room.Teacher.GetAsync(room.MistakesUrl)));

        using var other = await Site.SignInAsync(await Site.AddTeacherAsync());
        Assert.Equal(HttpStatusCode.NotFound, await other.StatusOfAsync(room.MistakesUrl));
        Assert.Equal(HttpStatusCode.NotFound, await room.Teacher.StatusOfAsync($"{room.Url}/mistakes?problem=coffee"));

        Task<Submission> SubmitAsync(int pupil, params string[] failed) =>
            Site.AddSubmissionAsync(room.Pupils[pupil], room.Problem, Seeding.Failing(failed));

        Task EndAsync(int pupil, Verdict verdict) =>
            Site.AddSubmissionAsync(room.Pupils[pupil], room.Problem, _ => null, (_, judging) => judging.Verdict = verdict);
    }

    [Fact]
    public async Task Hidden_tests_show_only_to_a_teacher_who_edits_the_problem_and_never_on_the_projector()
    {
        var problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Groups = [sum.Groups[0] with { Tests = ["small", "large"], Feedback = Feedback.GroupOnly }],
            }
        );
        using var room = await Classroom.AddAsync(Site, problem, "Ana Secret", "Bo Secret");
        await Site.AddSubmissionAsync(room.Pupils[0], problem, Leaking("small"));
        await Site.AddSubmissionAsync(room.Pupils[1], problem, Leaking("large"));

        var page = await room.Teacher.GetAsync(room.MistakesUrl);
        Assert.Equal(["Ana Secret, Bo Secret"], Classroom.GroupsOn(page));
        AssertNothingHidden(page);

        await Site.GiveAsync(room.Teacher.User, problem);
        page = await room.Teacher.GetAsync(room.MistakesUrl);
        Assert.Equal(["Ana Secret", "Bo Secret"], Classroom.GroupsOn(page));
        Assert.Equal(["31337 4", "4000000000 5"], page.TextsOf(".input .excerpt"));
        Assert.Equal("The program fails the test small.", page.TextOf(".evidence"));
        Assert.Equal("31337 4\n", (await room.Teacher.GetAsync(page.Find(".input a").GetAttribute("href")!)).Body);

        var projector = await room.Teacher.GetAsync(page.Find("#mistakes-head .button").GetAttribute("href")!);
        AssertNothingHidden(projector);
        Assert.DoesNotMatch($"Secret|{room.Pupils[0].UserName}|{room.Pupils[1].UserName}", projector.Body);

        Func<TestResult, TestResult?> Leaking(string test) =>
            result =>
                result.Test != test
                    ? result
                    : result with
                    {
                        Verdict = Verdict.RTE,
                        Message = "leak: IndexError",
                        Stderr = "leak",
                        Output = Site.AddBlob("leak"),
                    };

        static void AssertNothingHidden(Reply page)
        {
            Assert.Equal(["1. Run-time error on subtask 1"], page.TextsOf(".mistake h2"));
            Assert.DoesNotMatch("31337|4000000000|leak|test small|test large|An index", page.Text);
        }
    }

    [Fact]
    public async Task Found_inputs_tell_apart_two_mistakes_that_fail_the_same_tests_and_are_sought_only_once()
    {
        using var room = await Classroom.AddAsync(Site, await Site.AddHelpfulProblemAsync(), "Ana", "Bo", "Cy", "Di");
        var wrongWhenLess = TryoutSteps.Sum("""printf("%lld\n", a == 0 && b > 0 ? -7 : a + b);""");
        var first = await SubmitAsync(0, TryoutSteps.WrongOnTies);
        await SubmitAsync(1, wrongWhenLess);
        await SubmitAsync(2, TryoutSteps.Sum("""if (a - b) printf("%lld\n", b + a); else printf("%lld\n", 100 + b);"""));

        Assert.Equal(["Ana, Bo, Cy"], Classroom.GroupsOn(await room.Teacher.GetAsync(room.MistakesUrl)));
        var page = await room.SettledAsync();

        Assert.Equal(["Ana, Cy", "Bo"], Classroom.GroupsOn(page));
        Assert.Equal(["Both programs fail this input.", "The program fails this input."], page.TextsOf(".evidence strong"));
        Assert.Matches(@"^(\d) \1\|0 [12]$", string.Join('|', page.TextsOf(".input .excerpt")));
        Assert.Equal("-7", page.TextsOf(".output mark")[1]);
        Assert.Contains("Group 1 fails the same tests", page.TextsOf(".in-common")[1]);
        var download = page.Find(".output a").GetAttribute("href")!;
        Assert.Equal($"{page.TextOf(".output .excerpt")}\n", (await room.Teacher.GetAsync(download)).Body);

        var job = Assert.Single(await room.JobsAsync());
        await room.Teacher.GetAsync(room.MistakesUrl);
        Assert.Equal((job.Id, room.Teacher.User.Id), (Assert.Single(await room.JobsAsync()).Id, job.TeacherId));

        // A newcomer with a known mistake is run on the known inputs, and needs no search.
        await SubmitAsync(3, wrongWhenLess);
        Assert.Equal(["Ana, Cy", "Bo, Di"], Classroom.GroupsOn(await room.SettledAsync()));
        Assert.Equal(2, Core.Mistakes.MistakeInputs.FromJson(Assert.Single(await room.JobsAsync()).ReportJson).Searched.Count);

        using var ana = await Site.SignInAsync(room.Pupils[0]);
        var searched = await room.Teacher.SettledAsync(await room.Teacher.StartSearchAsync(first));
        Assert.Equal(HttpStatusCode.NotFound, await ana.StatusOfAsync(searched.Find("#find .input a").GetAttribute("href")!));
        Assert.False((await ana.GetAsync($"/submissions/{first}")).Has("#find .excerpt"));
        Assert.Equal(HttpStatusCode.Forbidden, await ana.StatusOfAsync(download));

        await room.StartContestAsync();
        page = await room.Teacher.GetAsync(room.MistakesUrl);
        Assert.Equal(["Ana, Bo, Cy, Di"], Classroom.GroupsOn(page));
        Assert.Contains("A contest is using this problem", page.TextOf("#obstacle"));
        Assert.Equal((false, HttpStatusCode.NotFound), (page.Has(".excerpt"), await room.Teacher.StatusOfAsync(download)));

        Task<long> SubmitAsync(int pupil, string source) => Site.AddRejectedAsync(room.Pupils[pupil], room.Problem, source);
    }

    [Fact]
    public async Task Search_that_finds_nothing_says_so_and_claims_no_input()
    {
        using var room = await Classroom.AddAsync(Site, await Site.AddHelpfulProblemAsync(), "Ana");
        await Site.AddRejectedAsync(room.Pupils[0], room.Problem, Seeding.RightSum);

        var page = await room.SettledAsync();

        Assert.Matches("^No failing input was found .* are hidden.$", page.TextOf(".no-find"));
        Assert.False(page.Has(".evidence"));
    }

    [Fact]
    public async Task Teacher_has_few_searches_waiting_however_many_pages_they_open_and_a_restart_keeps_them()
    {
        await using var site = await RunningSite.StartAsync();
        var (teacher, pupil) = (await site.AddTeacherAsync(), await site.AddPupilAsync("Ana"));
        List<Problem> problems = [];
        while (problems.Count <= Bounds.MistakeJobs)
        {
            problems.Add(await site.AddHelpfulProblemAsync());
            await site.AddRejectedAsync(pupil, problems[^1], TryoutSteps.WrongOnTies);
        }

        var homework = await site.AddHomeworkAsync(await site.AddClassAsync(teacher, pupil), [.. problems]);
        using var browser = await site.SignInAsync(teacher);
        var urls = problems.ConvertAll(problem => $"/admin/homework/{homework.Id}/mistakes?problem={problem.Slug}");
        await Task.WhenAll(urls.Concat(urls).Select(browser.GetAsync));
        var jobs = await JobsAsync();
        await site.RestartAsync();
        var pages = await Task.WhenAll(urls.Select(browser.GetAsync));

        Assert.Equal(Bounds.MistakeJobs, jobs.Count);
        Assert.Equal(jobs, await JobsAsync());
        Assert.Contains("one of your others", Assert.Single(pages, page => !page.Has("#searching")).TextOf("#obstacle"));

        Task<List<long>> JobsAsync() =>
            site.WithDbAsync(db =>
                db.GeneralJobs.Where(job => job.Kind == "mistakes").Select(job => job.Id).OrderBy(id => id).ToListAsync()
            );
    }

    [Fact]
    public async Task Search_that_would_never_end_gives_the_only_worker_to_a_submission()
    {
        await using var site = await RunningSite.StartAsync(1, services =>
            services.AddSingleton(new SearchBudget(TimeSpan.FromDays(1)))
        );
        var problem = await site.AddProblemAsync(sum =>
            sum with
            {
                JurySolutions = [new JurySolution("right.c", "c", Seeding.RightSum, new Expectation(Verdict.AC))],
                Generators = [site.Program("endless", """printf("%s 1\n", words[1]);""")],
                SmallCases = new Generation("endless", ["{seed}"]),
            }
        );
        using var room = await Classroom.AddAsync(site, problem, "Ana");
        await site.AddRejectedAsync(room.Pupils[0], problem, Seeding.RightSum);
        await room.Teacher.GetAsync(room.MistakesUrl);
        await Wait.UntilAsync(async () => await room.JobsAsync() is [{ Claim: not null }]);

        var sent = await site.InScopeAsync(services =>
            services
                .GetRequiredService<SubmissionIntake>()
                .ReceiveAsync(
                    new Visibility(services.GetRequiredService<JudgeDb>(), Viewer.Of(room.Pupils[0])),
                    problem.Slug,
                    "c",
                    Seeding.RightSum
                )
        );

        Assert.Equal(Verdict.AC, (await site.JudgedAsync(sent.Id)).Verdict);
        Assert.InRange(Assert.Single(await room.JobsAsync()).Status, JobStatus.Queued, JobStatus.Running);
    }
}
