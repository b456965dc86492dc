using System.Net;
using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.ContestApi;

public sealed class SecrecyTests(ContestSiteWithoutWorkers shared) : ContestApiTest(shared)
{
    [Fact]
    public async Task Problems_come_at_the_start_and_their_statements_only_to_those_who_may_read_them()
    {
        var (ana, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync(isPublic: false));
        await AddContestAsync("icpc", [problem], $"participants: [{ana.UserName}]");
        var statement = $"problems/{problem.Slug}/statement";
        using HttpClient team = await ToolAsync(ana),
            visitor = await ToolAsync();
        using var feed = await FeedAsync(ana);
        Assert.DoesNotContain(problem.Slug, string.Concat(feed.Events));
        Assert.Empty((await team.JsonAsync("scoreboard"))["rows"]![0]!["problems"]!.AsArray());
        Assert.Equal(HttpStatusCode.NotFound, (await team.GetAsync(statement)).StatusCode);

        // Nothing announces the start.
        GoToMinute(0);
        await feed.UntilAsync(() => feed.State["started"] is not null);
        Assert.Equal(3, (int)feed["problems", problem.Slug]!["test_data_count"]!);
        Assert.Equal("Print $a + b$.", await team.GetStringAsync(statement));
        Assert.Equal(
            $$"""[{"id":"{{problem.Slug}}","label":"A","name":"{{problem.Title}}","ordinal":0,"test_data_count":0}]""",
            await visitor.GetStringAsync("problems")
        );
        Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync(statement)).StatusCode);
    }

    [Fact]
    public async Task Freeze_hides_judgements_and_awards_from_others_until_each_is_revealed()
    {
        var (ana, bob, problem) = (await Site.AddUserAsync(), await Site.AddUserAsync(), await Site.AddProblemAsync());
        await AddContestAsync("icpc", [problem], "freeze: '1:00'");
        var (first, second) = (await PlayAsync(70, ana, problem), await PlayAsync(80, bob, problem));
        GoToMinute(121);

        // The jury reads first, so that its objects are in the cache.
        using FeedReader jury = await FeedAsync(await Site.AddUserAsync(isAdmin: true)),
            team = await FeedAsync(ana),
            visitor = await FeedAsync();
        Assert.Equal([$"{first.Id}", $"{second.Id}"], Each(jury["judgements"], "id"));
        Assert.Equal([$"{first.Id}"], Each(team["judgements"], "id"));
        Assert.Equal((2, 0, 0), (visitor["submissions"].Count, visitor["judgements"].Count, visitor["runs"].Count));
        Assert.Equal(["[]", "[]"], Each(visitor["awards"], "team_ids"));

        await UseAsync<Reveal>(reveal => reveal.StepAsync(Contest.Id));
        await visitor.CatchUpAsync();
        Assert.Single(visitor["judgements"]);
        Assert.Null(visitor.State["thawed"]);

        await UseAsync<Reveal>(reveal => reveal.StepAsync(Contest.Id));
        await visitor.UntilAsync(() => visitor.State["thawed"] is not null);
        Assert.Equal(Each(jury["awards"], "team_ids"), Each(visitor["awards"], "team_ids"));
        Assert.Equal(2, visitor["judgements"].Count);
    }

    [Theory]
    [InlineData("public", 2, 2)]
    [InlineData("participants", 0, 2)]
    [InlineData("private", 0, 1)]
    public async Task Others_results_go_only_to_the_contests_audience(string results, int outsiderSees, int teamSees)
    {
        var (ana, bob, problem) = (await Site.AddUserAsync(), await Site.AddUserAsync(), await Site.AddProblemAsync());
        await AddContestAsync("icpc", [problem], $"results: {results}");
        await PlayAsync(1, bob, problem);
        await PlayAsync(2, ana, problem);
        foreach (
            var (user, count) in new[]
            {
                (await Site.AddUserAsync(isAdmin: true), 2),
                (ana, teamSees),
                (await Site.AddUserAsync(), outsiderSees),
                (null, outsiderSees),
            }
        )
        {
            using var feed = await FeedAsync(user);
            Assert.All(["teams", "persons", "submissions", "judgements"], type =>
                Assert.Equal(count, feed[type].Count)
            );
            Assert.Equal(
                count == 2,
                string.Concat(feed.Events).Contains($"\"{bob.UserName}\"", StringComparison.Ordinal)
            );

            // A rank or an award would tell of the others.
            var rows = (await (await ToolAsync(user)).JsonAsync("scoreboard"))["rows"]!.AsArray();
            Assert.Equal(count == 2 ? (2, 2) : (0, 0), (rows.Count, feed["awards"].Count));
        }
    }

    [Fact]
    public async Task Runs_and_times_are_those_that_the_submissions_page_shows()
    {
        var (ana, teacher) = (await Site.AddUserAsync(), await Site.AddTeacherAsync());
        var problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Groups =
                [
                    sum.Groups[0] with
                    {
                        Feedback = Feedback.FirstFailure,
                    },
                    sum.Groups[1] with
                    {
                        Feedback = Feedback.GroupOnly,
                    },
                ],
            }
        );
        await AddContestAsync("icpc", [problem]);
        await Site.WithDbAsync(db =>
        {
            db.Staff.Add(new StaffMember { ContestId = Contest.Id, UserId = teacher.Id });
            return db.SaveChangesAsync();
        });
        await PlayAsync(1, ana, problem);
        foreach (
            var (user, most, runs) in new[]
            {
                (await Site.AddUserAsync(isAdmin: true), "0.012", "0.012 0.012 0.012"),
                (teacher, "0.02", "0.012 0.02"),
                (ana, "0.02", "0.012 0.02"),
                (await Site.AddUserAsync(), "0.02", ""),
            }
        )
        {
            using var feed = await FeedAsync(user);
            Assert.Equal(
                (most, runs),
                (Each(feed["judgements"], "max_run_time")[0], string.Join(' ', Each(feed["runs"], "run_time")))
            );
        }
    }

    [Fact]
    public async Task Source_is_for_its_team_and_the_jury_until_the_contest_shares_it()
    {
        var (ana, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync());
        await AddContestAsync("icpc", [problem], "shareSource: true\nfreeze: '1:00'");
        var (early, frozen) = (await PlayAsync(1, ana, problem), await PlayAsync(70, ana, problem));
        var (jury, other) = (await Site.AddUserAsync(isAdmin: true), await Site.AddUserAsync());
        Assert.Equal(
            (true, true, false),
            (await ReadsAsync(jury, early), await ReadsAsync(ana, frozen), await ReadsAsync(other, early))
        );
        GoToMinute(121);
        Assert.Equal((true, false), (await ReadsAsync(other, early), await ReadsAsync(other, frozen)));

        async Task<bool> ReadsAsync(User user, Submission submission)
        {
            using var api = await ToolAsync(user);
            var links = (await api.JsonAsync($"submissions/{submission.Id}"))["files"].Each("href");
            using var response = await api.GetAsync($"submissions/{submission.Id}/files");
            Assert.Equal(response.IsSuccessStatusCode ? [$"{Url[1..]}/submissions/{submission.Id}/files"] : [], links);
            return await SiteWalk.BodyAsync(response) == $"{problem.Slug}-{submission.Id}.c\n{Seeding.RightSum}";
        }
    }

    [Fact]
    public async Task Members_of_a_team_share_its_frozen_results_and_are_named_by_user_name()
    {
        var (ana, bob, problem) = (await Site.AddUserAsync(), await Site.AddUserAsync(), await Site.AddProblemAsync());
        var team = $"{{ team: Owls, members: [{ana.UserName}, {bob.UserName}] }}";
        await AddContestAsync("icpc", [problem], $"freeze: '1:00'\nparticipants: [{team}]");
        await PlayAsync(70, ana, problem);

        using var mate = await FeedAsync(bob);
        Assert.Equal(["Owls"], Each(mate["teams"], "name"));
        Assert.Equivalent(new[] { ana.UserName, bob.UserName }, Each(mate["persons"], "name"), strict: true);
        Assert.Equal((1, 3), (mate["judgements"].Count, mate["runs"].Count));
    }

    [Fact]
    public async Task Question_is_its_askers_and_a_public_answer_does_not_say_who_asked()
    {
        var (ana, bob, problem) = (await Site.AddUserAsync(), await Site.AddUserAsync(), await Site.AddProblemAsync());
        await AddContestAsync("icpc", [problem], $"participants: [{ana.UserName}, {bob.UserName}]");
        GoToMinute(1);
        using FeedReader asker = await FeedAsync(ana),
            rival = await FeedAsync(bob);
        await Site.InScopeAsync(async services =>
        {
            var visibility = services.GetRequiredService<Visibility>().For(ana);
            await services.GetRequiredService<ClarificationPosting>().AskAsync(visibility, Contest, "May a be 0?");
            return true;
        });
        await asker.CatchUpAsync();
        var (team, question) = (
            $"{asker["accounts"].Single()["team_id"]}",
            int.Parse(Each(asker["clarifications"], "id")[0])
        );

        await UseAsync<ClarificationPosting>(posting =>
            posting.AnswerAsync(Contest, question, "Yes.", toEveryone: false)
        );
        await asker.CatchUpAsync();
        await rival.CatchUpAsync();
        Assert.Equal([team, "null"], Each(asker["clarifications"], "from_team_id"));
        Assert.Equal(["null", team], Each(asker["clarifications"], "to_team_id"));
        Assert.Empty(rival["clarifications"]);

        await UseAsync<ClarificationPosting>(posting =>
            posting.AnswerAsync(Contest, question, "Yes.", toEveryone: true)
        );
        await rival.CatchUpAsync();
        var told = rival["clarifications"].Single();
        Assert.Equal(
            ("> May a be 0?\n\nYes.", null, null),
            ((string?)told["text"], told["from_team_id"], told["reply_to_id"])
        );
    }

    [Fact]
    public async Task Virtual_participant_is_no_team_and_learns_no_result_while_competing()
    {
        var (ana, late, problem) = (await Site.AddUserAsync(), await Site.AddUserAsync(), await Site.AddProblemAsync());
        await AddContestAsync("icpc", [problem]);
        await PlayAsync(50, ana, problem);
        GoToMinute(130);
        await Site.InScopeAsync(services =>
            services
                .GetRequiredService<Roster>()
                .StartVirtualAsync(services.GetRequiredService<Visibility>().For(late), Contest.Id)
        );
        using var during = await FeedAsync(late);
        Assert.Equal((0, 0), (during["teams"].Count, during["submissions"].Count));

        GoToMinute(260);
        using var after = await FeedAsync(late);
        Assert.Equal([ana.UserName!], Each(after["teams"], "name"));
    }
}
