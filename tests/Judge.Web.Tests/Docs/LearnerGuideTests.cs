using Judge.Tests;
using Microsoft.Playwright;

namespace Judge.Web.Tests.Docs;

/// <summary>
/// Walks docs/guides/learner.md, on a site of its own so that the pictures show nothing of other tests.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class LearnerGuideTests
{
    /// <summary>
    /// For peykan. It passes the samples, but waits for fuel where it runs short, not in the best city.
    /// </summary>
    private const string FirstTry = """
        m, k = map(int, input().split())
        roads = map(int, input().split())
        supplies = map(int, input().split())

        hours = fuel = refill = 0
        for road, supply in zip(roads, supplies):
            refill = supply
            fuel += supply - road
            hours += road
            while fuel < 0:
                fuel += refill
                hours += k
        print(hours)
        """;

    private static readonly string Corrected = FirstTry.Replace(
        "refill = supply",
        "refill = max(refill, supply)",
        StringComparison.Ordinal
    );

    [Fact]
    public async Task Learner_signs_up_runs_submits_finds_the_bug_and_joins_a_contest()
    {
        await using var site = await RunningSite.StartAsync(workers: 1);
        await using var learner = await BrowserTab.OpenAsync(site);
        await learner.Page.GotoAsync("/");
        await learner.FollowAsync("Sign up");
        await learner.FillAccountFormAsync("learner1");
        await learner.Button("Sign up").ClickAsync();

        await SolveAsync(learner);
        await ImproveAsync(learner);
        await AddContestAsync(site);
        await CompeteAsync(learner);
        learner.AssertNoFaults();
    }

    private static async Task SolveAsync(BrowserTab learner)
    {
        await learner.FollowAsync("Old Peykan", "Write a solution");
        await learner.TypePythonAsync(FirstTry);
        await learner.Button("Run on the samples").ClickAsync();
        await learner.Expect(".tryout .headline").ToContainTextAsync("2 of 2 samples passed");
        await learner.SavePictureAsync("learner-run", part: "#submit");

        await learner.Button("Submit").ClickAsync();
        await learner.Expect("#outcome .verdict").ToHaveTextAsync("Wrong answer");
        await learner.Expect("#outcome").ToContainTextAsync("Failed on test");
        await learner.SavePictureAsync("learner-verdict", height: 920);

        await learner.Button("Find me a failing input").ClickAsync();
        await learner.Expect("#find-title").ToHaveTextAsync("An input that it fails");
        await learner.SavePictureAsync("learner-failing-input", part: "#find");

        await learner.FollowAsync("Try it in the editor");
        await learner.TypePythonAsync(Corrected);
        await learner.Button("Run on this input").ClickAsync();
        await learner.Expect(".tryout .headline").ToContainTextAsync("Passed On your input");
        await learner.SubmitPythonAsync(Corrected, "100 / 100");

        await learner.FollowAsync("Back to the problem");
        await learner.Expect("aside .best .score").ToHaveTextAsync("100 / 100");
        await learner.Expect(".math:not(:has(.katex))").ToHaveCountAsync(0);
        await learner.SavePictureAsync("learner-problem");
    }

    private static async Task ImproveAsync(BrowserTab learner)
    {
        await learner.FollowAsync("Problems", "Social Cluster");
        await learner.TypePythonAsync(LearnerGuide.Starter);
        await learner.Button("Run and draw").ClickAsync();
        await learner.Expect(".tryout .headline").ToContainTextAsync("Passed On seed 1");
        var first = await CostAsync();

        await learner.Page.GetByLabel("Case", new() { Exact = true }).SelectOptionAsync("2");
        await learner.Expect(".zoomable figcaption").ToContainTextAsync("Case 2 of 60");
        await learner.Button("Next").ClickAsync();
        await learner.Expect(".zoomable figcaption").ToContainTextAsync("Case 3 of 60");
        await learner.Expect("select[name=case]").ToHaveValueAsync("3");
        await Assertions.Expect(learner.Button("Next")).ToBeFocusedAsync();
        await learner.Page.Locator(".zoomable path:has(title)").First.HoverAsync();
        await learner.Expect("[data-tip]").ToContainTextAsync("Person 1, of power");
        await learner.SavePictureAsync("learner-visualiser", part: ".tryout");
        await learner.Button("Zoom in").ClickAsync();
        Assert.Equal(
            360,
            await learner.Page.Locator(".zoomable svg").EvaluateAsync<int>("svg => svg.viewBox.baseVal.width")
        );
        await learner.CheckAsync();

        await learner.TypePythonAsync(LearnerGuide.Improved);
        await learner.Button("Run and draw").ClickAsync();
        await learner.Expect(".zoomable figcaption").ToContainTextAsync("the costliest");
        Assert.InRange(await CostAsync(), 1, first - 1);

        async Task<double> CostAsync() => double.Parse(await learner.Page.Locator("#drawn-value").InnerTextAsync());
    }

    private static async Task AddContestAsync(RunningSite site)
    {
        await using var teacher = await BrowserTab.OpenAsync(site, await site.AddUserAsync("teacher", isAdmin: true));
        await teacher.Page.GotoAsync("/");
        await teacher.FillContestFormAsync("Spring Cup", "spring-cup", "2:00", "peykan");
        await teacher.Page.GetByLabel("Problem B", new() { Exact = true }).SelectOptionAsync("coffee");
        await teacher.Field("Anyone may join").CheckAsync();
        await teacher.Button("Create the contest").ClickAsync();
        await teacher.Expect("h1").ToHaveTextAsync("Spring Cup");
    }

    private static async Task CompeteAsync(BrowserTab learner)
    {
        await learner.FollowAsync("Contests", "Spring Cup");
        await learner.Expect("[role=timer]").ToContainTextAsync("in 1:");
        await learner.SavePictureAsync("learner-contest");
        await learner.Button("Join the contest").ClickAsync();
        await learner.Expect("aside").ToContainTextAsync("You are in");

        await learner.FollowAsync("Old Peykan");
        await learner.SubmitPythonAsync(Corrected, "100 / 100");
        await learner.FollowAsync("Contests", "Spring Cup");
        await learner.OpenTabAsync("Standings");
        await learner.Expect("tr.own .total").ToHaveTextAsync("100");
        await learner.OpenTabAsync("Clarifications");
        await Assertions.Expect(learner.Button("Ask")).ToBeVisibleAsync();
    }
}
