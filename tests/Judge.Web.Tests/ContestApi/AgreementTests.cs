using System.Globalization;
using System.Text.Json.Nodes;
using Judge.App.Contests;
using Judge.Core;
using Judge.Core.Standings;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;

namespace Judge.Web.Tests.ContestApi;

/// <summary>
/// A random contest is played while three feeds are open. At each stage, every feed must hold what the endpoints give,
/// and the table that a tool computes from it must be the API's scoreboard and the site's own.
/// </summary>
public sealed class AgreementTests(ContestSiteWithoutWorkers shared) : ContestApiTest(shared)
{
    private readonly List<Submission> sent = [];
    private readonly List<User> users = [];
    private readonly Random random = new(19);
    private Problem[] problems = [];

    [Theory]
    [InlineData("icpc")]
    [InlineData("ioi")]
    [InlineData("ioi\nscoring: last")]
    [InlineData("challenge")]
    public async Task Feed_gives_the_endpoints_objects_and_the_sites_standings(string rules)
    {
        for (var count = 0; count < 6; count++)
        {
            users.Add(await Site.AddUserAsync());
        }

        problems =
        [
            await Site.AddProblemAsync(),
            rules == "challenge"
                ? await AddScoredProblemAsync(new() { ProvisionalTests = 1 })
                : await Site.AddProblemAsync(),
        ];
        await AddContestAsync(rules, problems, "freeze: '1:00'");
        User?[] viewers = [null, users[0], await Site.AddUserAsync(isAdmin: true)];
        List<FeedReader> feeds = [await FeedAsync(), await FeedAsync(viewers[1]), await FeedAsync(viewers[2])];

        await PlayAsync(0, 40);
        await CompareAsync();

        await UseAsync<Rulings>(async rulings =>
        {
            await rulings.SetStatusAsync(Contest.Id, TeamOf(1), ParticipantStatus.Unranked);
            await rulings.SetStatusAsync(Contest.Id, TeamOf(2), ParticipantStatus.Disqualified);
            await rulings.SetAsideAsync(Contest.Id, sent.First(row => row.UserId == users[0].Id).Id, true);
        });
        await UseAsync<Roster>(roster => roster.SetExtraTimeAsync(Contest.Id, TeamOf(3), TimeSpan.FromMinutes(15)));
        foreach (var submission in sent.Where(row => row.Id % 3 == 0))
        {
            await Site.RejudgeAsync(submission, RandomResult());
        }

        await PlayAsync(80, 120);
        await PlayAsync(125, users[3], problems[1], Costing(1, 1));
        GoToMinute(140);
        var upsolved = await Site.AddSubmissionAsync(users[4], problems[0], change: (row, _) =>
            row.ContestId = Contest.Id
        );
        await UseAsync<Reveal>(reveal => reveal.StepAsync(Contest.Id));
        await CompareAsync();
        Assert.Equal([false, false, true], feeds.Select(feed => feed.State["finalized"] is not null));

        await UseAsync<Reveal>(reveal => reveal.UnfreezeAsync(Contest.Id));
        await CompareAsync();
        Assert.All(feeds, feed =>
        {
            Assert.True(feed.State["finalized"] is not null && feed.State["thawed"] is not null);
            Assert.Null(feed["submissions", upsolved.Id]);
            feed.Dispose();
        });

        async Task CompareAsync()
        {
            foreach (var (viewer, feed) in viewers.Zip(feeds))
            {
                await feed.CatchUpAsync();
                using HttpClient tool = await ToolAsync(viewer),
                    ours = await Site.ApiAsync(viewer);
                var rows = (await tool.JsonAsync("scoreboard"))["rows"]!.AsArray();
                var served = rows.Select(row =>
                    Line(
                        (int)row!["rank"]!,
                        (string)feed["teams", row["team_id"]!]!["name"]!,
                        (double)(row["score"]!["num_solved"] ?? row["score"]!["score"])!,
                        (int?)row["score"]!["total_time"] ?? 0
                    )
                );
                var site = (await ours.JsonAsync($"contests/{Slug}/scoreboard"))["rows"]!
                    .AsArray()
                    .Where(row => row!["rank"] is not null)
                    .Select(row =>
                        Line(
                            (int)row!["rank"]!,
                            (string)row["participant"]!,
                            (double)row["score"]!,
                            (int)row["penalty"]!
                        )
                    );
                Assert.Equal(site, served);
                Assert.Equal(site.Order(), Computed(feed).Order());
                Assert.Equal(
                    rows.Where(row => (int)row!["rank"]! == 1).Select(row => $"{row!["team_id"]}"),
                    feed["awards", "winner"]!["team_ids"]!.AsArray().GetValues<string>()
                );
            }
        }
    }

    private static string Line(int rank, string name, double score, int penalty) =>
        $"{rank} {name} {score:F6} {penalty}";

    private static TimeSpan TimeOf(JsonNode? text) => TimeSpan.Parse((string)text!, CultureInfo.InvariantCulture);

    /// <summary>The table from the feed's objects alone, with nothing of the judge's own rules.</summary>
    private static IEnumerable<string> Computed(FeedReader feed)
    {
        var contest = feed["contest"].Single();
        var judged = (
            from submission in feed["submissions"]
            let time = TimeOf(submission["contest_time"])
            let judgement = feed["judgements"]
                .SingleOrDefault(one => $"{one["submission_id"]}" == $"{submission["id"]}")
            where judgement is not null && time < TimeOf(contest["duration"])
            let type = feed["judgement-types", judgement["judgement_type_id"]!]!
            orderby time
            select (
                Team: $"{submission["team_id"]}",
                Problem: $"{submission["problem_id"]}",
                Minute: (int)time.TotalMinutes,
                Solved: (bool)type["solved"]!,
                Penalty: (bool)type["penalty"]! ? (int?)contest["penalty_time"] ?? 0 : 0,
                Score: (double?)judgement["score"] ?? 1
            )
        ).ToList();
        var isScored = (string?)contest["scoreboard_type"] == "score";
        var rows = (
            from team in feed["teams"]
            where !(bool)team["hidden"]!
            let cells = from cell in judged.Where(one => one.Team == $"{team["id"]}").GroupBy(one => one.Problem)
            where cell.Any(one => one.Solved)
            select (
                Score: cell.Where(one => one.Solved).Max(one => one.Score),
                Minute: isScored ? 0 : cell.First(one => one.Solved).Minute,
                Penalty: cell.TakeWhile(one => !one.Solved).Sum(one => one.Penalty)
            )
            select (
                Name: $"{team["name"]}",
                Key: (
                    -Math.Round(cells.Sum(cell => cell.Score), 9),
                    cells.Sum(cell => cell.Minute + cell.Penalty),
                    cells.Select(cell => cell.Minute).DefaultIfEmpty().Max()
                )
            )
        ).ToList();
        return rows.Select(row =>
            Line(
                1 + rows.Count(other => other.Key.CompareTo(row.Key) < 0),
                row.Name,
                Math.Abs(row.Key.Item1),
                row.Key.Item2
            )
        );
    }

    private int TeamOf(int user) => sent.First(row => row.UserId == users[user].Id).ParticipantId!.Value;

    private async Task PlayAsync(int from, int until)
    {
        for (var minute = from + 0.999; minute < until; minute += 2)
        {
            var (user, problem) = (users[sent.Count % users.Count], problems[random.Next(2)]);
            sent.Add(await PlayAsync(minute, user, problem, RandomResult()));
        }

        // One has a compile error, and one a judge error.
        foreach (var verdict in new[] { Verdict.CE, Verdict.JE })
        {
            await Site.AddSubmissionAsync(
                users[5],
                problems[0],
                _ => null,
                (row, judging) =>
                    (row.ContestId, row.ParticipantId, row.SubmittedAt, judging.Verdict) = (
                        Contest.Id,
                        TeamOf(5),
                        Start.AddMinutes(from),
                        verdict
                    )
            );
        }
    }

    private Func<Core.Scoring.TestResult, Core.Scoring.TestResult?> RandomResult() =>
        result =>
            result.Test == "sample"
                ? result with
                {
                    CaseObjectives = [1],
                }
                : random.Next(10) switch
                {
                    < 3 => result with { Verdict = Verdict.WA },
                    3 => result with { Verdict = Verdict.PC, Credit = 0.5 },
                    _ => result with { CaseObjectives = [random.Next(5, 50)] },
                };
}
