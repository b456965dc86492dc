using Judge.App.Contests;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Problems;
using Judge.Core.Standings;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Pages.Contests;

/// <summary>
/// Each test changes a secret, and checks that every route still answers with the same bytes. It then checks that the
/// change does show once it is no longer secret.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class LeakTests(ContestSiteWithoutWorkers still)
    : ContestTest(still),
        IClassFixture<ContestSiteWithoutWorkers>
{
    [Fact]
    public async Task No_route_tells_a_frozen_result_or_whether_there_is_one()
    {
        var (ana, rival, problem) = (
            await Site.AddUserAsync(),
            await Site.AddUserAsync(),
            await AddScoredProblemAsync(new())
        );
        await AddContestAsync("challenge", [problem], "freeze: '1:00'\nshareSource: true");
        var early = await PlayAsync(1, rival, problem, Costing(100));
        var frozen = await PlayAsync(70, ana, problem, Seeding.Failing("sample"));
        GoToMinute(130);
        var walk = Walk(ana, [problem], early, frozen);
        var rivalSaw = await walk.ReadAsync(rival);

        await Site.RejudgeAsync(frozen, result => result, JobStatus.Running);
        Assert.Empty(SiteWalk.Differences(rivalSaw, await walk.ReadAsync(rival)));
        await Site.RejudgeAsync(frozen, Costing(10));
        Assert.Empty(SiteWalk.Differences(rivalSaw, await walk.ReadAsync(rival)));

        using var admin = await Site.AdminAsync();
        Assert.Contains("1 pending", (await admin.GetAsync($"{Url}/standings?projector=true")).Text);
        await admin.SubmitAsync(await admin.GetAsync($"{AdminUrl}/reveal"), "form[action*=Unfreeze]");
        Assert.Superset(
            new HashSet<string>
            {
                $"{Url}/standings?handler=Live",
                $"{Url}/standings?handler=Live&parts=Live",
                $"{Url}/standings?handler=Csv",
                $"/api/v1{Url}/scoreboard",
                $"/api/icpc{Url}/scoreboard",
                $"/api/icpc{Url}/event-feed",
                $"/api/icpc{Url}/judgements/{frozen.Id}",
                $"/submissions/{early.Id}",
                $"/api/v1/submissions/{frozen.Id}",
                $"/submissions/{frozen.Id}?handler=Live",
                "/submissions?verdict=AC",
                "/standings",
                "/api/v1/standings",
                $"/problems/{problem.Slug}/stats",
                $"/users/{ana.UserName}",
                "/problems",
            },
            SiteWalk.Differences(rivalSaw, await walk.ReadAsync(rival)).ToHashSet()
        );
    }

    [Fact]
    public async Task No_route_tells_even_the_author_more_than_the_provisional_part()
    {
        var (ana, problem) = (
            await Site.AddUserAsync(),
            await AddScoredProblemAsync(new() { ProvisionalTests = 1, ProvisionalCases = 1 })
        );
        await AddContestAsync("challenge", [problem]);
        var practice = await Site.AddSubmissionAsync(await Site.AddUserAsync(), problem, Costing(50, 50));
        var own = await PlayAsync(1, ana, problem, Costing(10, 500));

        // The author is shown the list of judgings, so each walk follows a rejudge, and the first one's row is taken
        // away.
        var first = await Site.RejudgeAsync(own, Costing(10, 500));
        var walk = Walk(ana, [problem], own, practice);
        var authorSaw = await walk.ReadAsync(ana);

        await Site.RejudgeAsync(own, result =>
            result.Test == "sample"
                ? result with
                {
                    CaseObjectives = [10, 500],
                }
                : result with
                {
                    CaseObjectives = result.Test == "small" ? [10, 1] : [2, 3],
                    Cpu = TimeSpan.FromMilliseconds(900),
                    Wall = TimeSpan.FromMilliseconds(950),
                    Memory = ByteSize.FromMegabytes(77),
                    Message = "The cost is 11.",
                    Stderr = "11",
                    Output = Site.AddBlob("11"),
                }
        );
        await Site.WithDbAsync(db => db.Judgings.Where(row => row.Id == first).ExecuteDeleteAsync());
        Assert.Empty(SiteWalk.Differences(authorSaw, await walk.ReadAsync(ana)));

        GoToMinute(120);
        var final = await walk.ReadAsync(ana);
        Assert.All([$"/api/v1/submissions/{own.Id}", $"/api/v1{Url}/scoreboard"], address =>
            Assert.Contains("\"objective\":8", final[address])
        );
        Assert.StartsWith("200", final[$"/submissions/{own.Id}/test?name=large&handler=File&file=Output"]);
    }

    [Fact]
    public async Task No_route_tells_which_problems_a_contest_has_before_it_starts()
    {
        var (ana, jury) = (await Site.AddUserAsync(), await Site.AddUserAsync(isAdmin: true));
        Func<ProblemDefinition, ProblemDefinition> withHelp = problem =>
            problem with
            {
                Editorial = "Add the two numbers.",
                Tags = ["the-hint"],
            };
        var (hidden, open, other) = (
            await Site.AddProblemAsync(withHelp, isPublic: false),
            await Site.AddProblemAsync(withHelp),
            await Site.AddProblemAsync()
        );
        await AddContestAsync("icpc", [other], $"participants: [{ana.UserName}]");
        var walk = Walk(ana, [hidden, open], await Site.AddSubmissionAsync(jury, hidden));
        var before = await walk.ReadAsync(ana);

        var plan = new ContestPlan(
            Slug,
            Contest.Title,
            ContestRules.Icpc,
            Start,
            Contest.Duration,
            null,
            [new(hidden.Slug), new(open.Slug)]
        )
        {
            IsOpen = false,
        };
        await Site.InScopeAsync(services => services.GetRequiredService<ContestEditor>().UpdateAsync(Contest.Id, plan));
        Assert.Empty(SiteWalk.Differences(before, await walk.ReadAsync(ana)));
        Assert.DoesNotContain(before, answer => answer.Value.Contains(hidden.Title, StringComparison.Ordinal));

        GoToMinute(0);
        var running = await walk.ReadAsync(ana);
        Assert.Contains(hidden.Title, running[$"{Url}/problems/{hidden.Slug}"]);
        Assert.All(["Add the two numbers.", "the-hint"], help =>
        {
            Assert.Contains(before, answer => answer.Value.Contains(help, StringComparison.Ordinal));
            Assert.Empty(
                running
                    .Where(answer => answer.Value.Contains(help, StringComparison.Ordinal))
                    .Select(answer => answer.Key)
            );
        });
    }

    private SiteWalk Walk(User user, Problem[] problems, params Submission[] submissions)
    {
        (string Parameter, string Value)[] values =
        [
            ("slug", Slug),
            ("name", user.UserName!),
            ("kind", "samples"),
            ("collection", "judgements"),
            ("name", "1.in"),
            .. problems.SelectMany(problem => new[] { ("slug", problem.Slug), ("problem", problem.Slug) }),
            .. submissions.Select(submission => ("id", $"{submission.Id}")),
        ];
        string[] lists = ["/submissions", "/api/v1/submissions"],
            verdicts = ["AC", "WA"],
            views = ["virtual", "upsolving"],
            tests = ["small", "large"];
        return new SiteWalk(
            Site,
            values.ToLookup(pair => pair.Parameter, pair => pair.Value),
            [
                .. from list in lists from verdict in verdicts select $"{list}?verdict={verdict}",
                .. from list in lists.Append("/standings")
                from problem in problems
                select $"{list}?problem={problem.Slug}",
                .. from view in views
                from table in new[] { $"{Url}/standings", $"/api/v1{Url}/scoreboard" }
                select $"{table}?view={view}",
                .. from submission in submissions
                from test in tests
                from file in new[] { "", "&handler=File&file=Output" }
                select $"/submissions/{submission.Id}/test?name={test}{file}",
                .. from submission in submissions
                from part in new[] { "groups", "tests?group=2", "tests?group=2&verdict=WA" }
                select $"/submissions/{submission.Id}/{part}",
                .. from submission in submissions select $"/kattis/submissions/{submission.Id}?json",
                $"{Url}/standings?projector=true",
                $"{Url}/submissions?problem={problems[0].Slug}",
            ]
        );
    }
}
