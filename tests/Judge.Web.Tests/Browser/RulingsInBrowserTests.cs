using Judge.Web.Tests.Pages.Contests;
using Microsoft.Playwright;

namespace Judge.Web.Tests.Browser;

[Trait("Speed", "Slow")]
public sealed class RulingsInBrowserTests(ContestSite shared) : ContestTest(shared)
{
    [Fact]
    public async Task Contestant_on_a_result_page_is_told_of_announcements_and_rulings_as_they_are_made()
    {
        var (ana, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync(isPublic: false));
        await AddContestAsync("icpc", [problem]);
        var own = await PlayAsync(1, ana, problem, Seeding.Failing("sample"));
        await PlayAsync(2, ana, problem);
        await PlayAsync(3, await Site.AddUserAsync(), problem);
        await using var player = await BrowserTab.OpenAsync(Site, ana);
        await using var jury = await BrowserTab.OpenAsync(Site, await Site.AddUserAsync(isAdmin: true));
        await player.Page.GotoAsync($"/submissions/{own.Id}");
        await player.Expect("[role=timer]").ToContainTextAsync("in 1:");

        await jury.Page.GotoAsync($"{Url}/clarifications");
        await jury.Page.FillAsync("[name=text]", "Mind the large numbers.");
        await jury.Button("Announce").ClickAsync();
        await player.Expect(".latest").ToContainTextAsync("Mind the large numbers.");

        await jury.Page.GotoAsync($"{AdminUrl}/submissions/{own.Id}");
        await jury.CheckAsync();
        await jury.Button("Set it aside").ClickAsync();
        await player.Expect(".latest").ToContainTextAsync("is set aside");

        await jury.Page.GotoAsync($"{AdminUrl}/participants");
        await jury.Page.SelectOptionAsync($"#status-{own.ParticipantId} select", "unranked");
        await jury.Page.ClickAsync($"#status-{own.ParticipantId} button");
        await player.Expect("#ruling").ToHaveTextAsync("You are unranked");
        await jury.Expect(".notice.success").ToContainTextAsync("is now unranked");
        await jury.CheckAsync();

        await jury.Page.GotoAsync($"{Url}/clarifications");
        await jury.Page.ClickAsync("a[href^='?edit']");
        await jury.ArriveAsync(@"edit=\d+");
        await jury.CheckAsync();

        string[] pages =
        [
            $"/submissions/{own.Id}",
            $"/submissions/{own.Id}/test?name=sample",
            $"{Url}/standings",
            $"{Url}/submissions",
            $"{Url}/problems/{problem.Slug}",
        ];
        foreach (var page in pages)
        {
            await player.Page.GotoAsync(page);
            await player.CheckAsync();
        }
    }

    [Fact]
    public async Task Question_before_publishing_is_answered_by_its_button_and_never_by_Enter()
    {
        var (ana, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync(isPublic: false));
        await AddContestAsync("icpc", [problem], $"participants: [{{ user: {ana.UserName}, extraTime: '0:30' }}]");
        GoToMinute(130);
        await using var jury = await BrowserTab.OpenAsync(Site, await Site.AddUserAsync(isAdmin: true));

        await jury.Page.GotoAsync($"/admin/problems/{problem.Slug}");
        await jury.Button("Make it public").ClickAsync();
        await ExpectQuestionAsync("which is not over");

        await jury.Page.GotoAsync($"{AdminUrl}/participants");
        await jury.Page.FillAsync("[name=extra]", "0:05");
        await jury.Button("Set").ClickAsync();
        await ExpectQuestionAsync($"Everyone can read and solve {problem.Slug}.");

        await jury.Page.GotoAsync($"{AdminUrl}/settings");
        await jury.Page.CheckAsync("[name='Form.IsOpen']");
        await jury.Button("Save").ClickAsync();
        await ExpectQuestionAsync($"Everyone can read {problem.Slug}.");

        await jury.Page.PressAsync("[name='Form.Title']", "Enter");
        await jury.Page.FillAsync("[name='Form.Title']", "Open Cup");
        await jury.Button("Go on and publish").ClickAsync();
        await jury.Expect(".notice.success")
            .ToHaveTextAsync($"Saved the settings of Open Cup. Everyone can read {problem.Slug}.");

        async Task ExpectQuestionAsync(string words)
        {
            await jury.Expect("#publication").ToContainTextAsync(words);
            await jury.Page.WaitForLoadStateAsync(LoadState.Load);
            await jury.CheckAsync();
        }
    }

    [Fact]
    public async Task Profiles_chart_has_its_times_in_the_readers_zone()
    {
        var ana = await Site.AddUserAsync();
        GoToMinute(0);
        await Site.AddSubmissionAsync(ana, await Site.AddProblemAsync());
        await using var tab = await BrowserTab.OpenAsync(Site, configure: options => options.TimezoneId = "Asia/Tokyo");

        await tab.Page.GotoAsync($"/users/{ana.UserName}");

        await tab.Expect(".line-chart [data-moment] >> nth=2").ToHaveTextAsync($"{Start.AddHours(9):HH:mm}");
        await tab.CheckAsync();
    }
}
