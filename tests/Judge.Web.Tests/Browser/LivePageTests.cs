using Judge.App.Contests;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;

namespace Judge.Web.Tests.Browser;

[Trait("Speed", "Slow")]
public sealed class LivePageTests(ContestSite shared) : ContestTest(shared)
{
    [Fact]
    public async Task Five_windows_hold_a_stream_each_and_show_the_readers_own_row_and_a_form_still_goes_through()
    {
        var (problem, reader) = (await Site.AddProblemAsync(), await Site.AddUserAsync(RunningSite.Unique("zoe")));
        List<User> others = [];
        while (others.Count < 101)
        {
            others.Add(await Site.AddUserAsync());
        }

        var names = others.Append(reader).Select(user => user.UserName);
        await AddContestAsync("icpc", [problem], $"participants: [{string.Join(", ", names)}]");
        GoToMinute(1);
        await using var tab = await BrowserTab.OpenAsync(Site, reader);
        var editor = await OpenWindowAsync($"{Url}/problems/{problem.Slug}");
        var list = await OpenWindowAsync($"{Url}/submissions");
        var practice = await OpenWindowAsync($"/standings?problem={problem.Slug}");
        var messages = await OpenWindowAsync($"{Url}/clarifications");
        await tab.Page.GotoAsync($"{Url}/standings");

        // The reader is on the second page, so their row is added above the first.
        await PlayAsync(2, others[100], problem);
        await tab.Expect("tbody tr >> nth=1").ToContainTextAsync(others[100].UserName!);
        await tab.Expect("tbody tr").ToHaveCountAsync(101);
        await tab.Expect("tbody tr.own:first-child .rank").ToHaveTextAsync("2");
        await tab.Expect("tbody tr:last-child .rank").ToHaveTextAsync("2");
        await tab.CheckAsync();

        // A trial run joins the page's stream, which goes on bringing announcements.
        await editor.SelectOptionAsync("[name=language]", "c");
        await editor.FillAsync(".cm-content", Seeding.RightSum);
        await editor.GetByRole(AriaRole.Button, new() { Name = "Run on the sample" }).ClickAsync();
        await Assertions.Expect(editor.Locator(".tryout .headline")).ToContainTextAsync("passed");
        await Site.InScopeAsync(async services =>
        {
            await services.GetRequiredService<ClarificationPosting>().AnnounceAsync(Contest, "Read it twice.");
            return true;
        });
        await Assertions.Expect(editor.Locator(".latest")).ToContainTextAsync("Read it twice.");
        await Assertions.Expect(messages.Locator(".message")).ToContainTextAsync("Read it twice.");

        GoToMinute(3);
        await editor.GetByRole(AriaRole.Button, new() { Name = "Submit", Exact = true }).ClickAsync();
        await Assertions.Expect(editor.Locator("#outcome .verdict")).ToHaveTextAsync("Accepted");
        await tab.Expect("tbody tr.own:nth-child(2) .result.full").ToBeVisibleAsync();
        await tab.Expect("tbody tr").ToHaveCountAsync(100);
        await tab.Expect("tbody tr:last-child .rank").ToHaveTextAsync("3");
        await Assertions.Expect(list.Locator("tr.own .verdict")).ToHaveTextAsync("Accepted");
        await Assertions.Expect(list.Locator("tbody tr")).ToHaveCountAsync(2);
        await Assertions.Expect(practice.Locator("tr.own .who")).ToHaveTextAsync(reader.UserName!);
        await Assertions.Expect(practice.Locator("tbody tr")).ToHaveCountAsync(2);
        await tab.CheckAsync();

        async Task<IPage> OpenWindowAsync(string address)
        {
            var window = await tab.Page.Context.NewPageAsync();
            await window.GotoAsync(address);
            Assert.False(await window.EvaluateAsync<bool>("document.hidden"));
            return window;
        }
    }
}
