using Judge.Data.Notifications;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;

namespace Judge.Web.Tests.Browser;

[Trait("Speed", "Slow")]
public sealed class LearnerJourneyTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Newcomer_signs_up_gets_AC_in_CSharp_and_a_partial_score_on_coffee()
    {
        await using var tab = await BrowserTab.OpenAsync(Site);
        var page = tab.Page;
        await page.GotoAsync("/");
        await FollowAsync(page, "Sign up");
        await page.GetByLabel("User name").FillAsync(RunningSite.Unique("newcomer"));
        await page.GetByLabel("Password").FillAsync(RunningSite.Password);
        await page.GetByLabel("Repeat it").FillAsync(RunningSite.Password);
        await tab.CheckAsync();
        await tab.Button("Sign up").ClickAsync();

        await FollowAsync(page, "Old Peykan");
        await EditorTests.TypeAsync(page, await JurySourceAsync("peykan/Reference.cs"));
        await page.Keyboard.PressAsync("Control+Enter");
        await tab.ArriveAsync(@"/submissions/\d+");
        await Assertions.Expect(page.Locator(".facts .score").First).ToHaveTextAsync("100 / 100");
        await Assertions.Expect(page.Locator(".verdict").First).ToHaveTextAsync("Accepted");

        await FollowAsync(page, "Problems");
        await FollowAsync(page, "Coffee Breaks");
        await page.Locator(".cm-editor").WaitForAsync();
        await page.GetByLabel("Take the source from a file").SetInputFilesAsync(JuryPath("coffee/Subtask1.cs"));
        await Assertions
            .Expect(page.Locator("[name=source]"))
            .ToHaveValueAsync(await JurySourceAsync("coffee/Subtask1.cs"));
        await tab.Button("Submit").ClickAsync();
        await tab.ArriveAsync(@"/submissions/\d+");
        await Assertions.Expect(page.Locator(".facts .score").First).ToHaveTextAsync("15 / 100");
        await page.Locator(".source .tok-keyword").First.WaitForAsync();
        await tab.CheckAsync();

        await page.GotoAsync("/problems/coffee");
        await tab.Expect("aside .best .score").ToHaveTextAsync("15 / 100");
        await page.Locator(".cm-editor").WaitForAsync();
        await tab.Expect(".math:not(:has(.katex))").ToHaveCountAsync(0);
        await tab.CheckAsync();

        await FollowAsync(page, "Problems");
        await tab.Expect(".problem-list .score:not(.none)").ToHaveTextAsync(["100 / 100", "15 / 100"]);
        await tab.CheckAsync();
    }

    [Theory]
    [InlineData("/account/sign-in")]
    [InlineData("/problems/coffee/editorial")]
    [InlineData("/no-such-page")]
    public async Task Page_is_accessible_in_light_and_dark(string url)
    {
        await using var tab = await BrowserTab.OpenAsync(Site);
        await tab.Page.GotoAsync(url);
        await tab.Expect(".math:not(:has(.katex))").ToHaveCountAsync(0);
        await tab.CheckAsync();
    }

    [Fact]
    public async Task Account_page_shows_a_new_token_with_its_time_in_the_zone_of_the_reader()
    {
        await using var tab = await BrowserTab.OpenAsync(Site, await Site.AddUserAsync(), options =>
            options.TimezoneId = "Asia/Kathmandu"
        );
        await tab.Page.GotoAsync("/account");
        await tab.Button("Make a token").ClickAsync();
        var made = DateTimeOffset.Parse(
            (await tab.Page.Locator(".account-sections time").GetAttributeAsync("datetime"))!
        );
        await tab.Expect(".account-sections time").ToContainTextAsync($"{made.ToOffset(new TimeSpan(5, 45, 0)):HH:mm}");
        await tab.CheckAsync();
    }

    [Fact]
    public async Task Theme_follows_the_system_until_toggled_and_a_sample_can_be_copied()
    {
        await using var tab = await BrowserTab.OpenAsync(Site, configure: options =>
            (options.ColorScheme, options.Permissions) = (ColorScheme.Dark, ["clipboard-read", "clipboard-write"])
        );
        await tab.Page.GotoAsync($"/problems/{(await Site.AddProblemAsync()).Slug}");
        await tab.Expect("html").ToHaveCSSAsync("color-scheme", "dark");
        await tab.Button("Switch between light and dark").ClickAsync();
        await tab.Page.ReloadAsync();
        await tab.Expect("html").ToHaveCSSAsync("color-scheme", "light");

        await tab.Button("Copy").First.ClickAsync();
        await tab.Button("Copied").WaitForAsync();
        Assert.Equal("1 2\n", await tab.Page.EvaluateAsync<string>("navigator.clipboard.readText()"));
        tab.AssertNoFaults();
    }

    [Fact]
    public async Task Progress_of_test_generation_arrives_live()
    {
        var late = RunningSite.Unique("late answer");
        var problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                BuiltIn = "peykan",
                Tests =
                [
                    .. sum.Tests.SkipLast(1),
                    sum.Tests[^1] with
                    {
                        Answer = Core.ContentHash.Of(System.Text.Encoding.UTF8.GetBytes(late)),
                    },
                ],
            }
        );
        await using var tab = await BrowserTab.OpenAsync(Site);
        await tab.Page.GotoAsync($"/problems/{problem.Slug}");
        await tab.Expect(".readiness").ToContainTextAsync("2 of 3");

        Site.AddBlob(late);
        Site.App.Services.GetRequiredService<ChangeFeed>().Announce(Topic.Tests);
        await tab.Expect(".readiness").ToHaveTextAsync("All tests are ready.");
    }

    private static Task FollowAsync(IPage page, string link) =>
        page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).ClickAsync();

    private static string JuryPath(string file) => Path.Combine(AppContext.BaseDirectory, "ReferenceSolutions", file);

    private static Task<string> JurySourceAsync(string file) => File.ReadAllTextAsync(JuryPath(file));
}
