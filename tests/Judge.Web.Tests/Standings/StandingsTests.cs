using System.Net;
using Judge.Data.Entities;

namespace Judge.Web.Tests.Standings;

public sealed class StandingsTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Table_CSV_and_API_agree_on_ranks_and_subtasks()
    {
        using var reader = await Site.LearnerAsync();
        var (ana, ben, cyd) = (await Site.AddUserAsync(), reader.User, await Site.AddUserAsync());
        var problem = await Site.AddProblemAsync();
        await Site.AddSubmissionAsync(ben, problem, Seeding.Failing("large"));
        await Site.AddSubmissionAsync(ben, problem, Seeding.Failing("small"));
        await Site.AddSubmissionAsync(cyd, problem, Seeding.Failing("small"));
        await Site.AddSubmissionAsync(ana, problem);
        var slug = problem.Slug;

        var page = await reader.GetAsync($"/standings?problem={slug}&subtasks=on");
        var csv = await reader.GetAsync(page.Find("a[href*=Csv]").GetAttribute("href")!);
        var rows = (await reader.Http.JsonAsync($"/api/v1/standings?problem={slug}"))["items"]!;

        string[] expected =
        [
            $"1 {ana.UserName} 100 1 100 40 60",
            $"2 {ben.UserName} 60 0 60 0 60",
            $"2 {cyd.UserName} 60 0 60 0 60",
        ];
        Assert.Equal(expected, page.TextsOf("tbody tr"));
        Assert.Equal(
            [
                $"Rank,User,Total,Solved,{slug},{slug}: 1,{slug}: 2",
                .. expected.Select(row => row.Replace(' ', ',')),
                "",
            ],
            csv.Body.Split("\r\n")
        );
        Assert.Equal(["1", "2", "2"], rows.Each("rank"));
        Assert.Equal(["0", "60"], rows[1]!["problems"]![0]!["groups"].Each("score"));
        Assert.Equal([ben.UserName!], page.TextsOf("tr.own .who"));
        Assert.Equal(
            2,
            (await reader.GetAsync(page.Find("tr.own td a").GetAttribute("href")!)).TextsOf("tbody tr").Length
        );
    }

    [Fact]
    public async Task New_record_moves_every_row_live()
    {
        using var visitor = Site.Anonymous();
        var (ana, ben, problem) = (
            await Site.AddUserAsync(),
            await Site.AddUserAsync(),
            await Site.AddScoredProblemAsync()
        );
        await Site.AddCostAsync(ana, problem, 250);
        await using var live = await LiveUpdates.OpenAsync(visitor, $"/standings?problem={problem.Slug}&handler=Live");
        Assert.Equal(["80"], (await live.NextAsync())!.TextsOf(".total"));

        await Site.AddCostAsync(ben, problem, 100);

        Assert.Equal(["100", "40"], (await live.UntilAsync(ben.UserName!)).TextsOf(".total"));
    }

    [Fact]
    public async Task Reader_far_down_the_table_finds_their_row_on_the_first_page()
    {
        using var reader = await Site.LearnerAsync();
        var problem = await Site.AddProblemAsync();
        await Site.AddSubmissionAsync(reader.User, problem, Seeding.Failing("large"));
        for (var count = 0; count < 50; count++)
        {
            await Site.AddSubmissionAsync(await Site.AddUserAsync(), problem);
        }

        var page = await reader.GetAsync($"/standings?problem={problem.Slug}");

        Assert.Equal([.. Enumerable.Repeat("1", 50), "51"], page.TextsOf("td.rank"));
        Assert.Equal(
            53,
            (await reader.GetAsync($"/standings?problem={problem.Slug}&handler=Csv")).Body.Split("\r\n").Length
        );
    }

    [Fact]
    public async Task Hidden_problem_is_in_no_table_statistics_or_profile()
    {
        using var visitor = Site.Anonymous();
        var (user, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync(isPublic: false));
        await Site.AddSubmissionAsync(user, problem);

        var profile = await visitor.GetAsync($"/users/{user.UserName}");

        Assert.Equal(("0", false), (profile.TextOf("#total"), profile.Has("tbody tr")));
        Assert.DoesNotMatch(
            $@"\b({problem.Slug}|{user.UserName})\b",
            (await visitor.GetAsync("/standings?handler=Csv")).Body
        );
        Assert.Equal(HttpStatusCode.NotFound, await visitor.StatusOfAsync($"/standings?problem={problem.Slug}"));
        Assert.Equal(HttpStatusCode.NotFound, await visitor.StatusOfAsync($"/problems/{problem.Slug}/stats"));
    }

    [Fact]
    public async Task Statistics_count_verdicts_and_rank_by_figures_no_finer_than_the_reader_sees()
    {
        using Visitor visitor = Site.Anonymous(),
            admin = await Site.AdminAsync();
        var (ana, ben, cyd, problem) = (
            await Site.AddUserAsync(),
            await Site.AddUserAsync(),
            await Site.AddUserAsync(),
            await Site.AddProblemAsync()
        );
        await AddTimeAsync(ana, problem, 17);
        await AddTimeAsync(ben, problem, 90);
        await AddTimeAsync(ben, problem, 13);
        await Site.AddSubmissionAsync(cyd, problem, Seeding.Failing("large"));
        var url = $"/problems/{problem.Slug}/stats";

        var page = await visitor.GetAsync(url);

        Assert.Equal(["4", "3", "2"], page.TextsOf(".figures dd"));
        Assert.Equal("Accepted 3 Wrong answer 1", page.TextOf("#verdicts dl"));
        Assert.Equal(
            ("≤ 20 ms 2 ≤ 50 ms 0 ≤ 100 ms 1", "≤ 5 MB 3"),
            (page.TextOf("#time dl"), page.TextOf("#memory dl"))
        );
        Assert.Equal(
            ["1", ana.UserName!, "20 ms", "1", ben.UserName!, "20 ms"],
            page.TextsOf("#best tbody tr > :nth-child(-n+3)")
        );
        Assert.Equal(
            ["1", ben.UserName!, "13 ms", "2", ana.UserName!, "17 ms"],
            (await admin.GetAsync(url)).TextsOf("#best tbody tr > :nth-child(-n+3)")
        );
        Assert.True((await visitor.GetAsync(url + "?language=cpp")).Has(".empty"));
        Assert.Equal(
            $"/submissions?problem={problem.Slug}&language=c&verdict=AC",
            (await visitor.GetAsync(url + "?language=c")).Find("#verdicts a").GetAttribute("href")
        );
    }

    [Fact]
    public async Task Leaderboard_has_each_users_best_raw_value_and_its_points()
    {
        using var visitor = Site.Anonymous();
        var (ana, ben, problem) = (
            await Site.AddUserAsync(),
            await Site.AddUserAsync(),
            await Site.AddScoredProblemAsync()
        );
        await Site.AddCostAsync(ana, problem, 400);
        await Site.AddCostAsync(ben, problem, 250);
        await Site.AddCostAsync(ben, problem, 500);

        var page = await visitor.GetAsync($"/problems/{problem.Slug}/stats");

        Assert.Equal(
            ["1", ben.UserName!, "250", "80", "2", ana.UserName!, "400", "50"],
            page.TextsOf("#best tbody tr > :nth-child(-n+4)")
        );
    }

    [Fact]
    public async Task Profile_shows_what_was_solved_and_tried_and_the_progress()
    {
        using var visitor = Site.Anonymous();
        var (user, solved, tried) = (
            await Site.AddUserAsync(),
            await Site.AddProblemAsync(),
            await Site.AddProblemAsync()
        );
        await Site.AddSubmissionAsync(user, solved, Seeding.Failing("large"));
        await Site.AddSubmissionAsync(user, solved);
        await Site.AddSubmissionAsync(user, tried, Seeding.Failing("small"));

        var page = await visitor.GetAsync($"/users/{user.UserName!.ToUpperInvariant()}");

        Assert.Equal((user.UserName, "160"), (page.TextOf("h1"), page.TextOf("#total")));
        Assert.StartsWith($"{solved.Title} 100 / 100 2 attempts", page.TextOf("#solved"), StringComparison.Ordinal);
        Assert.StartsWith($"{tried.Title} 60 / 100 1 attempt", page.TextOf("#tried"), StringComparison.Ordinal);
        Assert.Matches("V80H.*V50H.*V20H100$", page.Find(".line-chart path").GetAttribute("d"));
        Assert.Equal(HttpStatusCode.NotFound, await visitor.StatusOfAsync("/users/nobody"));
    }

    private async Task AddTimeAsync(User user, Problem problem, int milliseconds) =>
        await Site.AddSubmissionAsync(user, problem, test =>
            test with
            {
                Cpu = TimeSpan.FromMilliseconds(milliseconds),
            }
        );
}
