using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using Judge.Data.Entities;
using Microsoft.Playwright;

namespace Judge.Web.Tests.Support;

/// <summary>
/// A page in Chromium with cookies and storage of its own. It notes errors of scripts and requests to other hosts.
/// </summary>
public sealed class BrowserTab : IAsyncDisposable
{
    /// <summary>It is long so that a busy machine fails no test. A passing test never waits this long.</summary>
    internal const int TimeoutMs = 180_000;

    // The results are filtered in the page, because Playwright is slow to hand over the whole of them.
    private const string FindViolations = """
        async () => (await axe.run(document, { resultTypes: ['violations'], iframes: false })).violations
            .filter(finding => ['serious', 'critical'].includes(finding.impact))
            .flatMap(finding =>
                finding.nodes.slice(0, 3).map(node => `${finding.id}: ${node.html} ${node.any[0]?.message ?? ''}`))
        """;

    private static readonly Lazy<string> Axe = new(() => new BundledAxeScriptProvider().GetScript());

    // One browser serves every test. It ends with its driver, which ends with this process.
    private static readonly Lazy<Task<IBrowser>> Chromium = new(LaunchAsync);
    private readonly ConcurrentQueue<string> faults = [];

    private BrowserTab(IPage page) => Page = page;

    public IPage Page { get; }

    /// <param name="user">Who is signed in, if anyone.</param>
    /// <param name="configure">May set a zone or a screen size, or turn JavaScript off.</param>
    public static async Task<BrowserTab> OpenAsync(
        RunningSite site,
        User? user = null,
        Action<BrowserNewContextOptions>? configure = null
    )
    {
        using var visitor = user is null ? site.Anonymous() : await site.SignInAsync(user);
        return await OpenAsync(visitor, configure);
    }

    /// <summary>A browser at the visitor's site, with a copy of their cookies.</summary>
    public static async Task<BrowserTab> OpenAsync(Visitor visitor, Action<BrowserNewContextOptions>? configure = null)
    {
        var site = visitor.Http.BaseAddress!;
        var options = new BrowserNewContextOptions
        {
            BaseURL = site.ToString(),
            Locale = "en-GB",
            TimezoneId = "UTC",
            ReducedMotion = ReducedMotion.Reduce,
        };
        configure?.Invoke(options);
        var context = await (await Chromium.Value).NewContextAsync(options);
        context.SetDefaultTimeout(TimeoutMs);
        Assertions.SetDefaultExpectTimeout(TimeoutMs);
        await context.AddCookiesAsync(
            visitor
                .Cookies.GetAllCookies()
                .Select(cookie => new Cookie
                {
                    Name = cookie.Name,
                    Value = cookie.Value,
                    Url = options.BaseURL,
                })
        );
        var tab = new BrowserTab(await context.NewPageAsync());
        tab.Watch(site);
        return tab;
    }

    /// <summary>A further tab of the same browser, with the same cookies and storage.</summary>
    public async Task<BrowserTab> OpenBesideAsync()
    {
        var tab = new BrowserTab(await Page.Context.NewPageAsync());
        tab.Watch(new Uri(Page.Url));
        await tab.Page.GotoAsync(Page.Url);
        return tab;
    }

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocatorAssertions Expect(string selector) => Assertions.Expect(Page.Locator(selector));

    /// <summary>
    /// Waits until a page whose address ends so has loaded. Playwright's own waits for that can miss an event that
    /// comes as they start.
    /// </summary>
    public async Task ArriveAsync([StringSyntax(StringSyntaxAttribute.Regex)] string ending)
    {
        await Assertions.Expect(Page).ToHaveURLAsync(new Regex(ending + "$"));
        while (await Page.EvaluateAsync<string>("document.readyState") != "complete")
        {
            await Task.Delay(20);
        }
    }

    /// <summary>
    /// Fails if a script has failed, the content policy has refused something, or another host was asked.
    /// </summary>
    public void AssertNoFaults() => Assert.True(faults.IsEmpty, string.Join("\n", faults));

    /// <summary>
    /// Checks the page's accessibility with axe, and that it fits the screen: dark on a phone, then light at full
    /// width. It ends with <see cref="AssertNoFaults"/>.
    /// </summary>
    public async Task CheckAsync()
    {
        if (!await Page.EvaluateAsync<bool>("typeof window.axe?.run === 'function'"))
        {
            await Page.EvaluateAsync(Axe.Value);
        }

        var size = Page.ViewportSize!;
        foreach (var (scheme, width) in new[] { (ColorScheme.Dark, 375), (ColorScheme.Light, size.Width) })
        {
            await ShowAsAsync(scheme, width, size.Height);
            var findings = await Page.EvaluateAsync<string[]>(FindViolations);
            Assert.True(findings.Length == 0, $"{Page.Url}, {scheme}:\n{string.Join("\n", findings)}");
            Assert.True(
                await Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"),
                $"{Page.Url} is wider than a screen of {width} pixels."
            );
        }

        AssertNoFaults();
        await SaveScreenshotsAsync(size.Width, size.Height);
    }

    public async ValueTask DisposeAsync() => await Page.Context.CloseAsync();

    internal static string Find(params string[] names)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(':');
        return names
            .SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException($"This test needs {names[0]} on the PATH. ./run-tests installs it.");
    }

    private static async Task<IBrowser> LaunchAsync() =>
        await (await Playwright.CreateAsync()).Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Find("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"),
                Args = ["--disable-gpu"],
                Timeout = TimeoutMs,
            }
        );

    private void Watch(Uri site)
    {
        Page.PageError += (_, error) => faults.Enqueue(error);
        Page.Console += (_, message) =>
        {
            // Chromium also logs the status of a page that is an error on purpose.
            if (
                message.Type == "error"
                && !(
                    message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal)
                    && message.Location.StartsWith(Page.Url.Split('#')[0], StringComparison.Ordinal)
                )
            )
            {
                faults.Enqueue($"{message.Text} at {message.Location}");
            }
        };
        Page.Request += (_, request) =>
        {
            if (new Uri(request.Url) is { Scheme: not ("data" or "blob") } url && url.Authority != site.Authority)
            {
                faults.Enqueue($"A request to another host: {url}");
            }
        };
    }

    private async Task ShowAsAsync(ColorScheme scheme, int width, int height)
    {
        await Page.SetViewportSizeAsync(width, height);
        await Page.EmulateMediaAsync(new() { ColorScheme = scheme });

        // Colours in the middle of a transition are not the page's.
        await Page.EvaluateAsync(
            "document.getAnimations().filter(one => one instanceof CSSTransition).forEach(one => one.finish())"
        );
    }

    /// <summary>For a look at the design: name a folder in JUDGE_SCREENSHOTS.</summary>
    private async Task SaveScreenshotsAsync(int wide, int height)
    {
        if (Environment.GetEnvironmentVariable("JUDGE_SCREENSHOTS") is not { Length: > 0 } folder)
        {
            return;
        }

        var name = RunningSite.Unique(new Uri(Page.Url).AbsolutePath.Trim('/').Replace('/', '-'));
        foreach (
            var (scheme, width) in new[]
            {
                (ColorScheme.Dark, 375),
                (ColorScheme.Light, 375),
                (ColorScheme.Dark, wide),
                (ColorScheme.Light, wide),
            }
        )
        {
            await ShowAsAsync(scheme, width, height);
            await Page.ScreenshotAsync(
                new() { Path = Path.Combine(folder, $"{name}.{width}.{scheme}.png"), FullPage = true }
            );
        }
    }
}
