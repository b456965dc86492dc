using Microsoft.EntityFrameworkCore;
using Microsoft.Playwright;

namespace Judge.Web.Tests.Browser;

[Trait("Speed", "Slow")]
public sealed class TryoutJourneyTests(SharedSite shared) : SiteTest(shared)
{
    /// <summary>For bridges. It forgets that a drink keeps working on the next bridge.</summary>
    private const string Forgetful = """
        n, r = map(int, input().split())
        lengths = list(map(int, input().split()))
        limits = list(map(int, input().split()))

        now, moments = 0, []
        for length, limit in zip(lengths, limits):
            if length > limit:
                print(-1)
                break
            to_save = max(0, 2 * length - limit)
            now += 2 * length - to_save
            moments += range(now - to_save, now, r)[:100001]
        else:
            print(len(moments))
            print(*moments)

        """;

    [Fact]
    public async Task Learner_mends_a_typo_and_a_crash_by_trial_runs_then_gets_a_failing_input_and_reopens_it()
    {
        var user = await Site.AddUserAsync("learner");
        await using var tab = await BrowserTab.OpenAsync(Site, user);
        var page = tab.Page;
        await page.GotoAsync("/problems/bridges");
        await page.Locator(".cm-editor").WaitForAsync();
        await page.SelectOptionAsync("select", "python");

        var typo = Forgetful.Replace("if length > limit:", "if length > limit", StringComparison.Ordinal);
        await EditorTests.TypeAsync(page, typo);
        await tab.Button("Run on the samples").ClickAsync();
        await page.ClickAsync("#run-log a");
        await tab.Expect(".cm-focused .cm-activeLine").ToHaveTextAsync("if length > limit");
        await tab.Expect(".cm-activeLineGutter").ToHaveTextAsync("7");
        Assert.Equal(
            (await page.Locator(".cm-activeLine").BoundingBoxAsync())!.Y,
            (await page.Locator(".cm-activeLineGutter").BoundingBoxAsync())!.Y,
            tolerance: 1
        );

        await EditorTests.TypeAsync(page, Forgetful);
        await page.Keyboard.PressAsync("Control+Shift+Enter");
        await tab.Expect(".tryout .headline").ToContainTextAsync("3 of 4 samples passed");

        await page.GetByText("Run on an input of your own").ClickAsync();
        await page.GetByLabel("Your input").FillAsync("1 3\n7");
        await page.Keyboard.PressAsync("Control+Enter");
        await tab.Expect(".crash").ToContainTextAsync("past the end of its input");
        await tab.Expect(".tryout").ToContainTextAsync("The input is not valid");
        await tab.Expect("[name=source]").ToHaveValueAsync(Forgetful);
        await tab.CheckAsync();
        Assert.False(await Site.WithDbAsync(db => db.Submissions.AnyAsync(row => row.UserId == user.Id)));

        // Stored as rejected, since judging it would first generate the problem's large tests.
        var bridges = await Site.WithDbAsync(db => db.Problems.SingleAsync(row => row.Slug == "bridges"));
        await RejectAsync(typo);
        var id = await RejectAsync(Forgetful);
        await EditorTests.TypeAsync(page, "# my next idea");
        await page.GotoAsync($"/submissions/{id}");
        await tab.Button("Find me a failing input").ClickAsync();
        await page.Locator("#find .picture svg").WaitForAsync();
        await tab.CheckAsync();

        await page.GetByRole(AriaRole.Link, new() { Name = "Try it in the editor" }).ClickAsync();
        await tab.Expect(".cm-content").ToHaveTextAsync("# my next idea");
        await tab.CheckAsync();
        await tab.Button("Keep my draft").ClickAsync();
        await page.ReloadAsync();
        await tab.Expect("[name=input]").ToHaveValueAsync("1 3\n7");

        await page.GoBackAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "Try it in the editor" }).ClickAsync();
        await tab.Button($"Replace it with submission {id}").ClickAsync();
        await tab.Expect("[name=source]").ToHaveValueAsync(Forgetful);
        await tab.Button("Run on this input").ClickAsync();
        await tab.Expect(".tryout .headline .verdict").ToHaveTextAsync("Wrong answer");
        await page.Locator(".cm-content").PressAsync("Control+z");
        await tab.Expect("[name=source]").ToHaveValueAsync("# my next idea");

        await page.GotoAsync($"/submissions/{id}");
        await tab.Button("Compare").ClickAsync();
        await tab.Expect(".diff .added mark").ToHaveTextAsync(":");
        await tab.CheckAsync();

        async Task<long> RejectAsync(string source) =>
            (
                await Site.AddSubmissionAsync(user, bridges, Seeding.Failing("03"), (submission, _) =>
                    (submission.Language, submission.Source.Text) = ("python", source)
                )
            ).Id;
    }
}
