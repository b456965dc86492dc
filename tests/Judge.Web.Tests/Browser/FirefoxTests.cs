using System.Collections.Concurrent;
using Judge.Tests;
using PuppeteerSharp;

namespace Judge.Web.Tests.Browser;

/// <summary>
/// The learner's main path in the system's own Firefox. Puppeteer drives it, because Playwright needs commands that
/// Firefox ESR does not have.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class FirefoxTests(SharedSite shared) : SiteTest(shared)
{
    private const string Source = "document.querySelector('[name=source]').value";
    private const string HasEditor = "!!document.querySelector('.cm-editor')";
    private readonly ConcurrentQueue<string> faults = [];
    private IPage page = null!;

    [Fact]
    public async Task Newcomer_signs_up_runs_submits_keeps_a_draft_through_Back_and_leaves_nothing_behind()
    {
        await using var firefox = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                Browser = SupportedBrowser.Firefox,
                ExecutablePath = BrowserTab.Find("firefox-esr", "firefox"),
                Timeout = BrowserTab.TimeoutMs,

                // With no proxy and no names, Firefox cannot reach its makers' services.
                ExtraPrefsFirefox = new() { ["network.proxy.type"] = 0, ["network.dns.disabled"] = true },
            }
        );
        page = await firefox.NewPageAsync();
        page.PageError += (_, error) => faults.Enqueue(error.Message);

        await page.GoToAsync($"{Site.Url}problems/peykan");
        await page.ClickAsync("header a[href*='sign-up']");
        await UntilAsync("location.pathname == '/account/sign-up'");
        await page.TypeAsync("main [name=name]", RunningSite.Unique("newcomer"));
        await page.TypeAsync("[name=password]", RunningSite.Password);
        await page.TypeAsync("[name=repeated]", RunningSite.Password);
        await page.Keyboard.PressAsync("Enter");
        await UntilAsync($"document.body.dataset.user && {HasEditor} && !!document.querySelector('.katex')");

        var reference = Path.Combine(AppContext.BaseDirectory, "ReferenceSolutions", "peykan", "Reference.cs");
        await (await page.QuerySelectorAsync("[name=file]")).UploadFileAsync(reference);
        await UntilAsync($"{Source}.length == {(await File.ReadAllTextAsync(reference)).Length}");
        await page.ClickAsync("[name=run][value=samples]");
        await UntilAsync(Shows("[data-run]", "2 of 2 samples passed"));

        await page.ClickAsync(".cm-content");
        await PressWithControlAsync("Enter");
        await UntilAsync($"location.pathname.startsWith('/submissions/') && {Shows(".facts .score", "100 / 100")}");

        // Firefox refills a form's fields after Back and after a reload, more eagerly than Chromium does.
        await page.ClickAsync(".page-head a.button[href='/problems/peykan']");
        await UntilAsync(HasEditor);
        await page.ClickAsync(".cm-content");
        await PressWithControlAsync("a");
        await page.Keyboard.TypeAsync("// second version");
        await UntilAsync($"{Source} == '// second version'");
        await page.EvaluateExpressionAsync("window.isLeft = true, history.go(-2)");
        await UntilAsync($"!window.isLeft && {HasEditor} && {Source} == '// second version'");

        await page.ClickAsync(".menu summary");
        await page.ClickAsync("[data-sign-out] button");
        await UntilAsync("location.pathname == '/problems' && !document.body.dataset.user");
        await page.EvaluateExpressionAsync("history.back()");
        await UntilAsync($"location.pathname == '/problems/peykan' && {Shows("header", "Sign in")}");
        Assert.DoesNotContain("second version", await page.GetContentAsync());
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>("localStorage.length"));
        Assert.Empty(faults);
    }

    private static string Shows(string selector, string text) =>
        $"document.querySelector('{selector}')?.innerText.includes('{text}')";

    private async Task PressWithControlAsync(string key)
    {
        await page.Keyboard.DownAsync("Control");
        await page.Keyboard.PressAsync(key);
        await page.Keyboard.UpAsync("Control");
    }

    private async Task UntilAsync(string condition)
    {
        try
        {
            await Wait.UntilAsync(() => HoldsOnLoadedPageAsync(condition), minutes: 1);
        }
        catch (OperationCanceledException)
        {
            var text = await page.EvaluateExpressionAsync<string>("location + '\\n' + document.body.innerText");
            Assert.Fail($"{condition} never held.\n{string.Join("\n", faults)}\n{text}");
        }
    }

    private async Task<bool> HoldsOnLoadedPageAsync(string condition)
    {
        try
        {
            return await page.EvaluateExpressionAsync<bool>($"document.readyState == 'complete' && !!({condition})");
        }
        catch (Exception error) when (error is PuppeteerException or WebDriverBiDi.WebDriverBiDiException)
        {
            // The page went away while it was asked.
            return false;
        }
    }
}
