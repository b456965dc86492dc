using Judge.Core.Contests;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Browser;

[Trait("Speed", "Slow")]
public sealed class ContestInBrowserTests(ContestSite shared) : ContestTest(shared)
{
    [Fact]
    public async Task Contest_runs_from_its_countdown_through_the_freeze_to_the_reveal()
    {
        var (ana, ben, cy) = (
            await Site.AddUserAsync("ana"),
            await Site.AddUserAsync("ben"),
            await Site.AddUserAsync("cy")
        );
        var (first, second) = (
            await Site.AddProblemAsync(isPublic: false),
            await Site.AddProblemAsync(isPublic: false)
        );
        await AddContestAsync(
            "icpc",
            [first, second],
            "freeze: '1:00'\nparticipants: [ana, ben, { team: Night Owls, members: [cy] }]"
        );
        await using var player = await BrowserTab.OpenAsync(Site, ben, options => options.TimezoneId = "Asia/Tokyo");
        await using var jury = await BrowserTab.OpenAsync(Site, await Site.AddUserAsync(isAdmin: true));
        await using var hall = await BrowserTab.OpenAsync(Site);

        await player.Page.GotoAsync(Url);
        await player.Expect("[role=timer]").ToContainTextAsync("in 0:");
        await player.Expect(".facts time >> nth=0").ToContainTextAsync($"{Start.AddHours(9):HH:mm}");
        await player.Expect(".empty").ToContainTextAsync("when the contest starts");

        GoToMinute(0);
        await jury.Page.GotoAsync($"{Url}/clarifications");
        await jury.Page.FillAsync("[name=text]", "Mind the large numbers.");
        await jury.Button("Announce").ClickAsync();
        await player.Expect(".contest-problems a").ToHaveTextAsync([first.Title, second.Title]);
        await player.Expect(".latest").ToContainTextAsync("Mind the large numbers.");

        await hall.Page.GotoAsync($"{Url}/standings");
        await PlayAsync(10, ana, first);
        await PlayAsync(15, ben, first, Seeding.Failing("large"));
        await PlayAsync(20, ben, first);
        await ExpectAsync(hall, "1 ana 1 10", "2 ben 1 40", "3 Night Owls 0 0");

        await PlayAsync(65, cy, first, Seeding.Failing("small"));
        GoToMinute(70);
        await SubmitAsync(player, second);
        await player.Page.GotoAsync($"{Url}/standings");
        await ExpectAsync(player, "1 ben 2 110", "2 ana 1 10", "3 Night Owls 0 0");
        await player.Expect("tr.own .who").ToHaveTextAsync("ben");
        await player.CheckAsync();
        await hall.Expect(".result.pending").ToHaveCountAsync(2);
        await ExpectAsync(hall, "1 ana 1 10", "2 ben 1 40", "3 Night Owls 0 0");

        GoToMinute(120);
        await jury.Page.GotoAsync($"{AdminUrl}/reveal");
        await jury.Button("Reveal next").ClickAsync();
        await hall.Expect("tr.revealed .result.failed").ToBeVisibleAsync();
        await jury.Expect(".result.pending").ToHaveCountAsync(1);
        await ExpectAsync(jury, "1 ana 1 10", "2 ben 1 40", "3 Night Owls 0 0");

        await jury.Page.Keyboard.PressAsync("Space");
        await ExpectAsync(hall, "1 ben 2 110", "2 ana 1 10", "3 Night Owls 0 0");
        await hall.Expect(".result.first").ToHaveCountAsync(2);
        await hall.Expect(".contest-head .actions .badge").ToHaveTextAsync(["Ended"]);
        await jury.Expect("[data-reveal]").ToBeHiddenAsync();
        hall.AssertNoFaults();
        jury.AssertNoFaults();
    }

    [Fact]
    public async Task Overview_and_settings_pass_axe_and_the_form_keeps_its_moment_in_the_readers_zone()
    {
        var (ana, scored, exact) = (
            await Site.AddUserAsync(),
            await AddScoredProblemAsync(new() { ProvisionalCases = 1, MaxSubmissions = 200 }),
            await Site.AddProblemAsync()
        );
        await AddContestAsync("ioi", [scored, exact], "description: Two problems, and **two hours**.");
        await PlayAsync(1, ana, scored, Costing(1234.5, 7));
        await PlayAsync(2, ana, exact, Seeding.Failing("large"));
        await using var player = await BrowserTab.OpenAsync(Site, ana);
        await using var jury = await BrowserTab.OpenAsync(Site, await Site.AddUserAsync(isAdmin: true), options =>
            options.TimezoneId = "Asia/Tokyo"
        );

        await player.Page.GotoAsync(Url);
        await player.CheckAsync();
        await player.Page.GotoAsync($"{Url}/submissions");
        await player.CheckAsync();
        await jury.Page.GotoAsync("/admin/contests/new");
        await jury.CheckAsync();
        await jury.Page.GotoAsync($"{AdminUrl}/settings");
        await jury.CheckAsync();

        await jury.Expect("[name='Form.Start']").ToHaveValueAsync($"{Start.AddHours(9):yyyy-MM-dd'T'HH:mm}");
        await jury.Button("Save").ClickAsync();
        await jury.Expect(".notice.success").ToHaveTextAsync("Saved the settings of Spring Cup.");
        Assert.Equal(
            ContestTimes.InUtc(Start),
            ContestTimes.InUtc((await Site.WithDbAsync(db => db.Contests.SingleAsync(row => row.Slug == Slug))).Start)
        );
    }

    [Fact]
    public async Task Start_that_is_only_shown_in_the_readers_zone_is_no_change_and_one_that_is_typed_can_clash()
    {
        await AddContestAsync("ioi", [await Site.AddProblemAsync()]);
        await using var first = await BrowserTab.OpenAsync(Site, await Site.AddUserAsync(isAdmin: true), options =>
            options.TimezoneId = "Asia/Tokyo"
        );
        await first.Page.GotoAsync($"{AdminUrl}/settings");
        await using var second = await first.OpenBesideAsync();
        await using var third = await first.OpenBesideAsync();
        await first.Page.FillAsync("[name='Form.Start']", InTokyo(days: 1));
        await first.Button("Save").ClickAsync();
        await first.Expect(".notice.success").ToBeVisibleAsync();

        await second.Page.FillAsync("[name='Form.Description']", "Bring a pen.");
        await second.Page.FillAsync("[name='Form.Duration']", "long");
        await second.Button("Save").ClickAsync();
        await second.Expect(".notice.error").ToContainTextAsync("length");
        await second.Expect("[name='Form.Start']").ToHaveValueAsync(InTokyo(days: 1));
        await second.Page.FillAsync("[name='Form.Duration']", "3:00");
        await second.Button("Save").ClickAsync();
        await second.Expect(".notice.success").ToBeVisibleAsync();
        var contest = await Site.WithDbAsync(db => db.Contests.SingleAsync(row => row.Slug == Slug));
        Assert.Equal(
            (ContestTimes.InUtc(Start.AddDays(1)), "Bring a pen."),
            (ContestTimes.InUtc(contest.Start), contest.Description)
        );

        await third.Page.FillAsync("[name='Form.Start']", InTokyo(days: 2));
        await third.Button("Save").ClickAsync();
        await third.Expect(".clash .mine").ToHaveTextAsync([InTokyo(days: 2), "Asia/Tokyo"]);
        await third.Expect(".clash .theirs").ToHaveTextAsync([$"{Start.AddDays(1):yyyy-MM-dd'T'HH:mm}", "UTC"]);
        await third.CheckAsync();

        string InTokyo(int days) => $"{Start.AddDays(days).AddHours(9):yyyy-MM-dd'T'HH:mm}";
    }

    /// <param name="rows">Each as its rank, name, problems solved and penalty.</param>
    private static async Task ExpectAsync(BrowserTab tab, params string[] rows) =>
        await tab.Page.WaitForFunctionAsync(
            """
            expected => expected === [...document.querySelectorAll('.contest-board tbody tr')]
                .map(row => [...row.cells].slice(0, 4).map(cell => cell.innerText.trim().split('\n')[0]).join(' ')).join()
            """,
            string.Join(",", rows)
        );

    private async Task SubmitAsync(BrowserTab tab, Problem problem)
    {
        await tab.Page.GotoAsync($"{Url}/problems/{problem.Slug}");
        await tab.Page.SelectOptionAsync("[name=language]", "c");
        await tab.Page.FillAsync(".cm-content", Seeding.RightSum);
        await tab.Button("Submit").ClickAsync();
        await tab.Expect("#outcome .verdict").ToHaveTextAsync("Accepted");
    }
}
