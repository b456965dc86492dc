using System.Net;
using Judge.App.Jobs;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Submissions;
using Judge.Data.Entities;
using Judge.Web.Components;
using Judge.Web.Tests.Reviews;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Similarity;

[Trait("Speed", "Slow")]
public sealed class SimilarityReportTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Copy_among_many_other_attempts_is_found_and_its_page_shows_matches_order_and_growth()
    {
        using var room = await Classroom.AddAsync(Site, await Site.AddProblemAsync(), "Ana", "Ben", "Cleo");
        var (url, ben) = ($"{room.Url}/similarity", room.Pupils[1]);
        var start = await Site.SendAsync(ben, room.Problem, Seeding.RightSum, 90);
        var original = await Site.SendAsync(room.Pupils[0], room.Problem, Programs.Graph, 80);
        await Site.SendAsync(room.Pupils[2], room.Problem, Programs.Parser, 70);
        var copy = await Site.SendAsync(ben, room.Problem, Programs.Disguised(Programs.Graph), 60);
        for (var attempt = 0; attempt < Bounds.SimilarityAttempts + 1; attempt++)
        {
            await Site.SendAsync(ben, room.Problem, $"{Programs.Matrix}// {attempt}\n");
        }

        Assert.Contains("There is no report.", (await room.Teacher.GetAsync(url)).Text);
        Assert.Empty(await JobsAsync($"homework {room.Homework.Id}"));
        var report = await room.Teacher.CompareAsync(url);
        var pair = await room.Teacher.GetAsync(report.PairUrl());

        Assert.Equal(["Ana and Ben"], report.Pairs());
        Assert.Contains("3 authors compared", report.Text);
        Assert.False(report.Has("#stale, .too-short"));
        Assert.EndsWith($"first={original.Id}&second={copy.Id}", report.PairUrl());
        Assert.Contains(
            "Ana submitted first, by 20 minutes. But Ben had made other attempts",
            pair.TextOf("#evidence")
        );
        Assert.Equal(
            [Programs.Graph, Programs.Disguised(Programs.Graph)],
            pair.Document.QuerySelectorAll(".matched-source")
                .Select(side => string.Concat(side.QuerySelectorAll(".line").Select(line => line.TextContent)))
        );
        Assert.NotEmpty(pair.TextsOf(".match .line"));
        Assert.All(pair.Document.QuerySelectorAll(".match-link"), link =>
        {
            var twin = pair.Find(link.GetAttribute("href")!);
            Assert.Equal(($"#{link.Id}", link.ClassName), (twin.GetAttribute("href"), twin.ClassName));
        });
        Assert.Equal(["+1 −1"], pair.TextsOf(".attempts tr:last-child [href*=compare]"));
        Assert.True(pair.Has($".attempts .shown [href='/submissions/compare?from={start.Id}&to={copy.Id}']"));

        var job = Assert.Single(await JobsAsync($"homework {room.Homework.Id}"));
        Assert.Equal(room.Teacher.User.Id, job.TeacherId);
        Assert.DoesNotMatch("farthest|Ana", job.ReportJson);
    }

    [Fact]
    public async Task Report_says_when_it_is_out_of_date_and_a_new_run_replaces_it_and_joins_pairs_into_groups()
    {
        using var room = await Classroom.AddAsync(
            Site,
            await Site.AddProblemAsync(),
            [.. "ABCDEFGHIJ".Select(name => $"{name}")]
        );
        var url = $"{room.Url}/similarity";
        foreach (var (index, pupil) in room.Pupils[4..].Index())
        {
            await Site.SendAsync(
                pupil,
                room.Problem,
                index < 2 ? Programs.Matrix : $"int main() {{ return {index}; }}"
            );
        }

        await Site.SendAsync(room.Pupils[3], room.Problem, Programs.Parser);
        Assert.Equal(["E and F"], (await room.Teacher.CompareAsync(url)).Pairs());

        await using var live = await LiveUpdates.OpenAsync(room.Teacher, $"{url}?handler=Live");
        foreach (var pupil in room.Pupils[..3])
        {
            await Site.SendAsync(pupil, room.Problem, Programs.Graph);
        }

        Assert.Equal(["E and F"], (await live.UntilAsync("This report is out of date")).Pairs());
        var report = await room.Teacher.CompareAsync(url);
        Assert.False(report.Has("#stale"));
        Assert.Equal(["A and B", "A and C", "B and C", "E and F"], report.Pairs().Order());
        Assert.Equal(["A group of 3: A, B, C"], report.TextsOf(".alike-group h3"));
        Assert.Single(await JobsAsync($"homework {room.Homework.Id}"));

        await Site.WithDbAsync(db =>
            db.GeneralJobs.Where(job => job.Key == $"homework {room.Homework.Id}")
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(job => job.QueuedAt, DateTimeOffset.UtcNow.AddDays(-Bounds.SimilarityDays - 1))
                )
        );
        Assert.Contains("There is no report.", (await room.Teacher.GetAsync(url)).Text);
    }

    [Theory]
    [InlineData("grader")]
    [InlineData("attachment")]
    [InlineData("statement")]
    public async Task Code_that_the_problem_gives_is_no_evidence(string where)
    {
        var blob = Site.AddBlob(Programs.Graph);
        var problem = await Site.AddProblemAsync(sum =>
            where switch
            {
                "grader" => sum with { Linked = [new LinkedFiles("c", [new("graph.h", blob)])] },
                "attachment" => sum with { Attachments = [new("start.c", blob)] },
                _ => sum with { Statements = [new("en", $"Start from this:\n\n```c\n{Programs.Graph}```\n")] },
            }
        );
        using var room = await Classroom.AddAsync(Site, problem, "Ana", "Ben", "Cleo", "Dan", "Eve");
        foreach (
            var (pupil, source) in room.Pupils.Zip([
                Programs.Graph,
                Programs.Graph,
                Programs.Matrix,
                Programs.Matrix,
                Programs.Parser,
            ])
        )
        {
            await Site.SendAsync(pupil, problem, source);
        }

        Assert.Equal(["Cleo and Dan"], (await room.Teacher.CompareAsync($"{room.Url}/similarity")).Pairs());
    }

    [Fact]
    public async Task Short_problem_is_said_to_be_so_and_submitted_outputs_are_left_out()
    {
        using var room = await Classroom.AddAsync(Site, await Site.AddProblemAsync(), "Ana", "Ben", "Cleo");
        await Site.SendAsync(room.Pupils[0], room.Problem, "int main() { puts(\"3\"); }");
        await Site.SendAsync(room.Pupils[1], room.Problem, "int main() { puts(\"3\"); }");
        await Site.AddSubmissionAsync(room.Pupils[2], room.Problem, change: (row, _) =>
            (row.Language, row.Source.Text) = (SubmittedOutputs.Language, "{}")
        );

        var report = await room.Teacher.CompareAsync($"{room.Url}/similarity");

        Assert.Contains("honest ones coincide", report.TextOf(".too-short"));
        Assert.Contains("2 authors compared", report.Text);
    }

    [Fact]
    public async Task In_a_contest_a_team_is_one_author_and_only_the_jury_has_the_report()
    {
        using var room = await Classroom.AddAsync(Site, await Site.AddProblemAsync(), "Ana", "Ben");
        var contest = await room.StartContestAsync();
        var (url, team, rival) = (
            $"/admin/contests/{contest.Slug}/similarity",
            await room.AddTeamAsync(contest, "Owls"),
            await Site.AddPupilAsync("Unknown to the jury")
        );
        var alone = await Site.AddRowAsync(
            new Participant
            {
                ContestId = contest.Id,
                Name = rival.UserName!,
                Members = [new() { UserId = rival.Id }],
            }
        );
        await Site.SendAsync(room.Pupils[0], room.Problem, Programs.Graph, 3, team);
        await Site.SendAsync(room.Pupils[1], room.Problem, Programs.Disguised(Programs.Graph), 2, team);
        await Site.SendAsync(rival, room.Problem, Programs.Graph, 1, alone);
        await Site.SendAsync(room.Pupils[0], room.Problem, Programs.Graph);
        using var jury = await Site.SignInAsync(await Site.AddTeacherAsync());
        await Site.GiveAsync(jury.User, contest);

        var report = await jury.CompareAsync(url);

        Assert.Equal([$"Owls and {rival.UserName}"], report.Pairs());
        Assert.Equal("Similarity", report.TextOf(".tabs [aria-current]"));
        Assert.Equal(3, (await jury.GetAsync(report.PairUrl())).TextsOf(".attempts tbody tr").Length);
        using var pupil = await Site.SignInAsync(room.Pupils[0]);
        foreach (var address in new[] { url, $"{url}?handler=Live", report.PairUrl() })
        {
            Assert.Equal(HttpStatusCode.NotFound, await room.Teacher.StatusOfAsync(address));
            Assert.Equal(HttpStatusCode.Forbidden, await pupil.StatusOfAsync(address));
        }

        // The class's teacher cannot reach the contest's submissions through a page of their own either.
        var query = report.PairUrl().Split("/similarity")[1];
        Assert.Equal(HttpStatusCode.NotFound, await room.Teacher.StatusOfAsync($"{room.Url}/similarity{query}"));
        Assert.Equal(
            HttpStatusCode.NotFound,
            await room.Teacher.StatusOfAsync($"/admin/similarity/{room.Problem.Slug}{query}")
        );
    }

    [Fact]
    public async Task Report_of_a_problem_has_only_the_viewers_pupils_and_loses_one_who_leaves()
    {
        var problem = await Site.AddProblemAsync();
        using Classroom room = await Classroom.AddAsync(Site, problem, "Ana", "Ben"),
            other = await Classroom.AddAsync(Site, problem, "Xia", "Yan");
        var url = $"/admin/similarity/{problem.Slug}";
        foreach (
            var (pupil, source) in room
                .Pupils.Concat(other.Pupils)
                .Zip([Programs.Graph, Programs.Graph, Programs.Graph, Programs.Matrix])
        )
        {
            await Site.SendAsync(pupil, problem, source);
        }

        var report = await room.Teacher.CompareAsync(url);
        Assert.Equal(["Ana and Ben"], report.Pairs());
        Assert.Contains("There is no report.", (await other.Teacher.GetAsync(url)).Text);
        Assert.Contains("2 authors compared No two sources", (await other.Teacher.CompareAsync(url)).Text);
        Assert.Equal(HttpStatusCode.NotFound, await other.Teacher.StatusOfAsync(report.PairUrl()));
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await other.Teacher.PostAsync(report.PairUrl(), ("mark", "cleared"))).Status
        );
        using var pupilsView = await Site.SignInAsync(room.Pupils[0]);
        Assert.False((await pupilsView.GetAsync($"/problems/{problem.Slug}")).Has($"[href='{url}']"));
        Assert.True((await room.Teacher.GetAsync($"/problems/{problem.Slug}")).Has($"[href='{url}']"));

        await Site.WithDbAsync(db => db.Enrolments.Where(row => row.UserId == room.Pupils[1].Id).ExecuteDeleteAsync());

        var after = await room.Teacher.GetAsync(url);
        Assert.Empty(after.Pairs());
        Assert.True(after.Has("#stale"));
        Assert.Equal(HttpStatusCode.NotFound, await room.Teacher.StatusOfAsync(report.PairUrl()));
    }

    [Fact]
    public async Task Removing_a_homework_or_a_contest_removes_its_report()
    {
        using var room = await Classroom.AddAsync(Site, await Site.AddProblemAsync(), "Ana");
        var contest = await room.StartContestAsync();
        await Site.GiveAsync(room.Teacher.User, contest);
        await room.Teacher.AskAsync($"{room.Url}/similarity");
        await room.Teacher.AskAsync($"/admin/contests/{contest.Slug}/similarity");
        string[] keys = [$"homework {room.Homework.Id}", $"contest {contest.Id}"];
        Assert.Equal(2, (await JobsAsync(keys)).Count);

        await room.Teacher.PostAsync($"{room.Url}/settings?handler=Remove");
        var settings = await room.Teacher.GetAsync($"/admin/contests/{contest.Slug}/settings");
        var question = await room.Teacher.SubmitAsync(settings, "[formaction$=Delete]");
        await room.Teacher.SubmitAsync(question, $"button[name={PublicationQuestion.Field}]");

        Assert.Empty(await JobsAsync(keys));
    }

    [Fact]
    public async Task Job_starts_once_from_two_tabs_goes_in_steps_and_stops_when_its_asker_loses_the_class()
    {
        await using var site = await RunningSite.StartAsync();
        User[] users = [await site.AddTeacherAsync(), await site.AddPupilAsync("Ana"), await site.AddPupilAsync("Ben")];
        Problem[] problems = [await site.AddProblemAsync(), await site.AddProblemAsync()];
        var homework = await site.AddHomeworkAsync(await site.AddClassAsync(users[0], users[1..]), problems);
        foreach (var (pupil, problem) in users[1..].SelectMany(_ => problems, (pupil, problem) => (pupil, problem)))
        {
            await site.SendAsync(pupil, problem, Programs.Graph);
        }

        using Visitor teacher = await site.SignInAsync(users[0]),
            second = await site.SignInAsync(users[0]),
            admin = await site.AdminAsync();
        var url = $"/admin/homework/{homework.Id}/similarity";
        var answers = await Task.WhenAll(teacher.AskAsync(url), second.AskAsync(url));
        Assert.Single(answers, page => page.Body.Contains("already under way"));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => site.DoStepAsync(new(canceled: true)));
        Assert.Contains("2 problems to go", (await teacher.GetAsync(url)).TextOf("#comparing"));
        await site.DoStepAsync();
        var half = await teacher.GetAsync(url);
        Assert.Contains("1 problem to go", half.TextOf("#comparing"));
        Assert.Equal(["Ana and Ben"], half.Pairs());

        // A step that was running while a user was erased must not bring back what it had read.
        var id = await site.WithDbAsync(db => JobKinds.Similarity.JobsIn(db).Select(job => job.Id).SingleAsync());
        await site.InScopeAsync(async services =>
        {
            var claims = services.GetRequiredService<JobClaims<GeneralJob>>();
            var running = (await claims.ClaimAsync(id))!;
            await admin.SubmitAsync(
                await admin.GetAsync($"/admin/users/{(await site.AddUserAsync()).Id}?erase=true"),
                "#erase"
            );
            return await Assert.ThrowsAsync<DbUpdateConcurrencyException>(() =>
                claims.RecordAsync(running, JobStatus.Done)
            );
        });

        await site.WithDbAsync(db => db.Staff.ExecuteDeleteAsync());
        await site.DoStepAsync();
        Assert.Equal(HttpStatusCode.NotFound, await teacher.StatusOfAsync(url));
        Assert.True((await admin.GetAsync(url)).Has("#stopped"));
        Assert.Equal(["Ana and Ben"], (await admin.AskAsync(url)).Pairs());
    }

    private Task<List<GeneralJob>> JobsAsync(params string[] keys) =>
        Site.WithDbAsync(db => JobKinds.Similarity.JobsIn(db).Where(job => keys.Contains(job.Key)).ToListAsync());
}
