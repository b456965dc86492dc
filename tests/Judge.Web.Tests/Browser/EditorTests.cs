using Judge.Core.Languages;
using Judge.Data.Entities;
using Judge.Web.Tests.Problems;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;

namespace Judge.Web.Tests.Browser;

[Trait("Speed", "Slow")]
public sealed class EditorTests(SharedSite shared) : SiteTest(shared)
{
    private const string Draft = "// my own idea";

    /// <summary>Replaces the editor's text.</summary>
    internal static async Task TypeAsync(IPage page, string source)
    {
        await page.Locator(".cm-content").PressAsync("Control+A");
        await page.Keyboard.InsertTextAsync(source);
        await Assertions.Expect(page.Locator("[name=source]")).ToHaveValueAsync(source);
    }

    /// <summary>Fills in the sign-in page.</summary>
    internal static async Task SignInAsync(BrowserTab tab, User user)
    {
        await tab.Page.GetByLabel("User name").FillAsync(user.UserName!);
        await tab.Page.GetByLabel("Password").FillAsync(RunningSite.Password);
        await tab.Button("Sign in").ClickAsync();
    }

    [Fact]
    public async Task Each_language_has_a_highlighted_starter_which_never_replaces_typed_code()
    {
        await using var tab = await OpenAsync(await Site.AddUserAsync());
        var languages = Site.App.Services.GetRequiredService<OfferedLanguages>().All;
        foreach (var language in languages.Reverse())
        {
            await tab.Page.SelectOptionAsync("select", language.Id);
            await tab.Expect("[name=source]").ToHaveValueAsync(language.Starter);
            await tab.Page.Locator(".cm-content [class*=tok-]").First.WaitForAsync();
        }

        await TypeAsync(tab.Page, Draft);
        await tab.Page.SelectOptionAsync("select", "c");
        await tab.Expect("[name=source]").ToHaveValueAsync(Draft);

        await tab.Page.GotoAsync("/problems/peykan");
        await tab.Expect("select").ToHaveValueAsync("c");
        await tab.Expect("[name=source]").ToHaveValueAsync(languages.Single(language => language.Id == "c").Starter);
        tab.AssertNoFaults();
    }

    [Fact]
    public async Task Tab_indents_and_Escape_then_Tab_leaves()
    {
        await using var tab = await OpenAsync(await Site.AddUserAsync());
        await TypeAsync(tab.Page, Draft);
        await tab.Page.Keyboard.PressAsync("Tab");
        await tab.Expect("[name=source]").ToHaveValueAsync("    " + Draft);

        // The editor waits two seconds for the Tab, which a busy machine could use up.
        await tab.Page.Clock.SetFixedTimeAsync(DateTime.UtcNow);
        await tab.Page.Keyboard.PressAsync("Escape");
        await tab.Page.Keyboard.PressAsync("Tab");
        await Assertions.Expect(tab.Button("Submit")).ToBeFocusedAsync();
    }

    [Fact]
    public async Task Draft_survives_a_reload_and_an_expired_login_but_never_reaches_the_next_user()
    {
        var (author, next) = (await Site.AddUserAsync(), await Site.AddUserAsync());
        await using var tab = await OpenAsync(author);
        await TypeAsync(tab.Page, Draft);
        await tab.Page.ReloadAsync();
        await tab.Expect(".cm-content").ToHaveTextAsync(Draft);

        await ExpireAndSignInAsync(tab, author);
        await tab.Expect(".cm-content").ToHaveTextAsync(Draft);

        await ExpireAndSignInAsync(tab, next);
        await tab.Expect(".cm-content").ToContainTextAsync("class Program");
        Assert.DoesNotContain(Draft, await StorageAsync(tab));

        await TypeAsync(tab.Page, Draft);
        Assert.Contains(Draft, await StorageAsync(tab));
        await SignOutAsync(tab);
        Assert.DoesNotContain(Draft, await StorageAsync(tab));
    }

    [Fact]
    public async Task After_a_change_of_user_neither_Back_nor_another_tab_has_the_first_users_source()
    {
        var next = await Site.AddUserAsync();
        await using var tab = await OpenAsync(await Site.AddUserAsync());
        var problem = tab.Page.Url;
        await TypeAsync(tab.Page, Draft);
        await tab.Page.ClickAsync(".own-input summary");
        await tab.Page.FillAsync("[name=input]", Draft);
        var other = await tab.OpenBesideAsync();
        await other.Expect(".cm-content").ToHaveTextAsync(Draft);

        await SignOutAsync(tab);
        await other.Expect("#submit").ToContainTextAsync("Sign in");
        await tab.Page.ClickAsync("header a:text('Sign in')");
        await SignInAsync(tab, next);
        await tab.Page.Locator(".menu").WaitForAsync();
        while (tab.Page.Url != problem)
        {
            await tab.Page.GoBackAsync();
        }

        await tab.Expect(".cm-content").ToContainTextAsync("class Program");
        await tab.Expect("[name=input]").ToHaveValueAsync("");
        Assert.DoesNotContain(Draft, await StorageAsync(tab));
    }

    [Fact]
    public async Task Back_to_an_earlier_visit_shows_the_newer_draft()
    {
        await using var tab = await OpenAsync(await Site.AddUserAsync());
        var problem = tab.Page.Url;
        await TypeAsync(tab.Page, "// first");
        await tab.Button("Submit").ClickAsync();
        await tab.ArriveAsync(@"/submissions/\d+");
        await tab.Page.GotoAsync(problem);
        await TypeAsync(tab.Page, "// second");
        await tab.Page.GoBackAsync();
        await tab.Page.GoBackAsync();

        await tab.Page.Locator(".cm-content").PressAsync("Control+End");
        await tab.Page.Keyboard.TypeAsync("!");
        await tab.Page.ReloadAsync();
        await tab.Expect(".cm-content").ToHaveTextAsync("// second!");
    }

    [Fact]
    public async Task Two_tabs_show_one_draft_and_typing_an_input_in_one_keeps_the_code_of_the_other()
    {
        await using var tab = await OpenAsync(await Site.AddUserAsync());
        var other = await tab.OpenBesideAsync();
        await other.Page.Locator(".cm-editor").WaitForAsync();
        await tab.Page.SelectOptionAsync("select", "c");
        await TypeAsync(tab.Page, Draft);
        await other.Page.ClickAsync(".own-input summary");
        await other.Page.FillAsync("[name=input]", "1 2");
        await other.Expect(".cm-content").ToHaveTextAsync(Draft);
        await other.Expect("select").ToHaveValueAsync("c");

        await other.Page.Locator(".cm-content").PressAsync("Control+End");
        await other.Page.Keyboard.TypeAsync("!");
        await tab.Expect(".cm-content").ToHaveTextAsync(Draft + "!");
        await tab.Page.ReloadAsync();
        await tab.Expect(".cm-content").ToHaveTextAsync(Draft + "!");
        await tab.Expect("[name=input]").ToHaveValueAsync("1 2");
        other.AssertNoFaults();
    }

    [Fact]
    public async Task Browser_that_cannot_store_the_draft_asks_before_it_is_left()
    {
        await using var tab = await OpenAsync(await Site.AddUserAsync());
        await tab.Page.EvaluateAsync("void (Storage.prototype.setItem = () => { throw new Error('Full'); })");
        await TypeAsync(tab.Page, Draft);
        var asked = new TaskCompletionSource<IDialog>();
        tab.Page.Dialog += (_, dialog) => asked.SetResult(dialog);
        await tab.Page.EvaluateAsync("void setTimeout(() => location.assign('/problems'))");
        await (await asked.Task.WaitAsync(TimeSpan.FromMinutes(3))).DismissAsync();
        await tab.Expect(".cm-content").ToHaveTextAsync(Draft);
    }

    [Fact]
    public async Task File_loads_into_the_editor_as_it_would_be_submitted_and_a_refused_one_changes_nothing()
    {
        await using var tab = await OpenAsync(await Site.AddUserAsync());
        foreach (var file in SavedFiles.Texts)
        {
            await TypeAsync(tab.Page, Draft);
            await ChooseAsync(tab, file);
            await tab.Expect("[name=source]").ToHaveValueAsync(SavedFiles.Program);
            await tab.Expect("select").ToHaveValueAsync("c");
        }

        foreach (var (file, cause) in SavedFiles.Refused)
        {
            await ChooseAsync(tab, file);
            await tab.Expect("[role=alert]").ToContainTextAsync(cause);
            await tab.Expect("[name=source]").ToHaveValueAsync(SavedFiles.Program);
        }

        await tab.Page.Context.ClearCookiesAsync();
        await tab.Button("Submit").ClickAsync();
        await tab.Button("Sign in and submit").WaitForAsync();
        await tab.Expect(".cm-content").ToContainTextAsync("Эта программа");
        await tab.CheckAsync();
    }

    [Fact]
    public async Task Form_works_in_a_browser_with_no_JavaScript()
    {
        var user = await Site.AddUserAsync();
        await using var tab = await BrowserTab.OpenAsync(Site, user, options => options.JavaScriptEnabled = false);
        await tab.Page.GotoAsync($"/problems/{(await Site.AddProblemAsync()).Slug}");
        await tab.Page.SelectOptionAsync("select", "c");
        await tab.Page.FillAsync("[name=source]", Seeding.RightSum);
        await tab.Button("Submit").ClickAsync();
        await tab.ArriveAsync(@"/submissions/\d+");
        Assert.Equal(
            Seeding.RightSum,
            await Site.WithDbAsync(db =>
                db.Submissions.Where(row => row.UserId == user.Id).Select(row => row.Source.Text).SingleAsync()
            )
        );
    }

    private static Task ChooseAsync(BrowserTab tab, Upload file) =>
        tab.Page.SetInputFilesAsync(
            "[type=file]",
            new FilePayload
            {
                Name = file.Name,
                MimeType = "application/octet-stream",
                Buffer = file.Bytes,
            }
        );

    private static async Task SignOutAsync(BrowserTab tab)
    {
        await tab.Page.ClickAsync(".menu summary");
        await tab.Button("Sign out").ClickAsync();
        await tab.ArriveAsync("/problems");
    }

    private static Task<string> StorageAsync(BrowserTab tab) =>
        tab.Page.EvaluateAsync<string>("JSON.stringify(localStorage)");

    private static async Task ExpireAndSignInAsync(BrowserTab tab, User user)
    {
        await tab.Page.Context.ClearCookiesAsync();
        await tab.Page.ReloadAsync();
        await tab.Expect("main").Not.ToContainTextAsync(Draft);
        await tab.Page.ClickAsync("#submit a:text('Sign in')");
        await SignInAsync(tab, user);
    }

    private async Task<BrowserTab> OpenAsync(User user)
    {
        var tab = await BrowserTab.OpenAsync(Site, user);
        await tab.Page.GotoAsync($"/problems/{(await Site.AddProblemAsync()).Slug}");
        await tab.Page.Locator(".cm-editor").WaitForAsync();
        return tab;
    }
}
