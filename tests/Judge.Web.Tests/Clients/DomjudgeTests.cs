using System.Net;
using System.Text.Json.Nodes;
using Judge.Core;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Clients;

public sealed class DomjudgeTests(ContestSite shared) : ContestTest(shared)
{
    [Fact]
    public async Task Practice_poses_as_a_contest_and_takes_a_submission()
    {
        var (client, problem, hidden) = (
            await Site.DomjudgeAsync(await Site.AddUserAsync()),
            await Site.AddProblemAsync(),
            await Site.AddProblemAsync(isPublic: false)
        );
        var practice = (string)
            (await client.ListAsync()).AsArray().Single(contest => (string?)contest!["shortname"] == "practice")![
                "id"
            ]!;
        Assert.Contains(
            """{"id":"c","name":"C","extensions":["c"],"entry_point_required":false}""",
            (await client.GetAsync($"/{practice}/languages")).Body
        );
        var labels = (await client.ListAsync($"/{practice}/problems")).Each("label");
        Assert.Equal((true, false), (labels.Contains(problem.Slug), labels.Contains(hidden.Slug)));
        Assert.Contains(
            "There is no problem",
            (await client.SendAsync(practice, hidden.Slug, "c", Seeding.RightSum)).Body
        );

        var receipt = JsonNode.Parse((await client.SendAsync(practice, problem.Slug, "c", Seeding.RightSum)).Body)!;
        var id = long.Parse((string)receipt["id"]!);
        Assert.Matches(@"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}\+00:00$", (string?)receipt["time"]);
        Assert.Equal(Verdict.AC, (await Site.JudgedAsync(id)).Verdict);
        Assert.Equal($"/submissions/{id}", (await Site.Anonymous().GetAsync($"/domjudge/team/submission/{id}")).Path);
    }

    [Fact]
    public async Task Contest_and_its_problems_are_listed_only_for_those_who_may_submit_now()
    {
        var (ana, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync(isPublic: false));
        await AddContestAsync("icpc", [problem], $"participants: [{ana.UserName}]");
        var (client, outsider) = (await Site.DomjudgeAsync(ana), await Site.DomjudgeAsync(await Site.AddUserAsync()));
        Assert.Equal((false, ""), await ViewOfAsync(client));

        GoToMinute(1);
        Assert.Equal(((true, "A"), (false, "")), (await ViewOfAsync(client), await ViewOfAsync(outsider)));
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await outsider.SendAsync(Slug, problem.Slug, "c", Seeding.RightSum)).Status
        );
        Assert.Equal(HttpStatusCode.OK, (await client.SendAsync(Slug, problem.Slug, "c", Seeding.RightSum)).Status);
        var entry = await Site.WithDbAsync(db =>
            db.Submissions.SingleAsync(row => row.UserId == ana.Id && row.ParticipantId != null)
        );
        Assert.Equal(Verdict.AC, (await Site.JudgedAsync(entry.Id)).Verdict);

        async Task<(bool, string)> ViewOfAsync(DomjudgeClient reader) =>
            (
                (await reader.ListAsync()).Each("id").Contains(Slug),
                string.Concat((await reader.ListAsync($"/{Slug}/problems")).Each("label"))
            );
    }

    [Fact]
    public async Task Password_works_and_a_wrong_one_or_the_sites_cookie_does_not()
    {
        var learner = await Site.LearnerAsync();
        Assert.Equal(
            HttpStatusCode.OK,
            (await new DomjudgeClient(Site.Anonymous(), learner.User.UserName!, RunningSite.Password).GetAsync()).Status
        );
        Assert.Equal(
            HttpStatusCode.Unauthorized,
            (await new DomjudgeClient(Site.Anonymous(), learner.User.UserName!, "a guess").GetAsync()).Status
        );
        Assert.Equal(HttpStatusCode.Unauthorized, await learner.StatusOfAsync("/domjudge/api/contests"));
        learner.Http.DefaultRequestHeaders.Authorization = new("Basic", "!!");
        Assert.Contains("holds no name and password", (await learner.GetAsync("/domjudge/api/contests")).Body);
    }
}
