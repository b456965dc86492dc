using Microsoft.Playwright;

namespace Judge.Web.Tests.Docs;

/// <summary>
/// Steps that the tests of the guides share. Each finds its controls by the words that the guides use.
/// </summary>
internal static class GuideSteps
{
    private const int PictureWidth = 1100;

    public static ILocator Field(this BrowserTab tab, string label) =>
        tab.Page.GetByLabel(label).Filter(new() { Visible = true });

    /// <summary>Follows the first link of each name in turn, and waits for each page and its scripts.</summary>
    public static async Task FollowAsync(this BrowserTab tab, params string[] links)
    {
        foreach (var name in links)
        {
            await tab.FollowAsync(tab.Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }).First);
        }
    }

    /// <summary>Opens one of a page's tabs, whose name may also be that of a section of the site.</summary>
    public static Task OpenTabAsync(this BrowserTab tab, string name) =>
        tab.FollowAsync(tab.Page.Locator("nav.tabs").GetByRole(AriaRole.Link, new() { Name = name }));

    public static async Task FillAccountFormAsync(this BrowserTab tab, string name)
    {
        await tab.Field("User name").FillAsync(name);
        await tab.Field("Password").FillAsync(RunningSite.Password);
        await tab.Field("Repeat it").FillAsync(RunningSite.Password);
    }

    /// <summary>Fills in the form of a new contest that started ten minutes ago, under IOI rules.</summary>
    public static async Task FillContestFormAsync(
        this BrowserTab tab,
        string title,
        string slug,
        string length,
        string problem
    )
    {
        await tab.FollowAsync("Contests", "New contest");
        await tab.Field("Title").FillAsync(title);
        await tab.Field("Slug").FillAsync(slug);
        await tab.Field("Rules").SelectOptionAsync("IOI: the best score on each subtask");
        await tab.Page.FillAsync("[name='Form.Start']", $"{DateTime.UtcNow.AddMinutes(-10):yyyy-MM-dd'T'HH:mm}");
        await tab.Field("Length").FillAsync(length);
        await tab.Page.GetByLabel("Problem A", new() { Exact = true }).SelectOptionAsync(problem);
    }

    public static async Task TypePythonAsync(this BrowserTab tab, string source)
    {
        await tab.Page.Locator(".cm-editor").WaitForAsync();
        await tab.Page.SelectOptionAsync("select[name=language]", "python");
        await Browser.EditorTests.TypeAsync(tab.Page, source);
    }

    public static async Task SubmitPythonAsync(this BrowserTab tab, string source, string points)
    {
        await tab.TypePythonAsync(source);
        await tab.Button("Submit").ClickAsync();
        await tab.Expect("#points").ToHaveTextAsync(points);
    }

    /// <summary>Saves a picture for a guide, if JUDGE_SCREENSHOTS names a folder.</summary>
    /// <param name="height">How much of the page's top to show, in pixels.</param>
    /// <param name="part">The selector of an element to show in place of the page's top.</param>
    public static async Task SavePictureAsync(this BrowserTab tab, string name, int height = 720, string? part = null)
    {
        if (Environment.GetEnvironmentVariable("JUDGE_SCREENSHOTS") is not { Length: > 0 } folder)
        {
            return;
        }

        var path = Path.Combine(folder, $"{name}.png");
        await tab.ArriveAsync("");
        await tab.Page.SetViewportSizeAsync(PictureWidth, height);
        await tab.Page.Mouse.MoveAsync(0, 0);
        await tab.Page.EvaluateAsync("document.activeElement.blur(); scrollTo(0, 0); document.fonts.ready");
        await (
            part is null
                ? tab.Page.ScreenshotAsync(new() { Path = path })
                : tab.Page.Locator(part).ScreenshotAsync(new() { Path = path })
        );
    }

    private static async Task FollowAsync(this BrowserTab tab, ILocator link)
    {
        await link.ClickAsync();
        await tab.ArriveAsync("");
    }
}
