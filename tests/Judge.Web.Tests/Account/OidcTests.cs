using System.Net;
using Judge.App.Accounts;
using Judge.App.PersonalData;
using Judge.Data.Entities;
using Judge.Web.Hosting;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Account;

public class OidcTests(OidcProvider provider) : IClassFixture<OidcProvider>
{
    private const string Start = "/account/provider?returnUrl=/account";
    private const string StartLink = "/account/provider?handler=Link";

    private RunningSite Site => provider.Site;

    [Fact]
    public async Task A_first_sign_in_makes_a_new_learner_even_under_an_admins_name_and_later_ones_find_it()
    {
        var (admin, subject) = (await Site.AddUserAsync("root", isAdmin: true), RunningSite.Unique("subject"));
        using Visitor first = Site.Anonymous(),
            second = Site.Anonymous();
        var link = (await first.GetAsync("/account/sign-in?returnUrl=/account")).Find(".provider-button");
        Assert.Equal("Sign in with School", link.TextContent);
        var form = await AnswerAsync(first, link.GetAttribute("href")!, subject, "root", "Žana <Roe>");
        Assert.Contains("is taken", (await first.SubmitAsync(form, "#sign-up", ("name", "ROOT"))).Text);
        var account = await first.SubmitAsync(form, "#sign-up");
        Assert.Equal(("/account", "root2"), (account.Path, account.TextOf(".menu summary")));
        var user = await UserAsync("root2");
        Assert.Equal(
            ("Žana <Roe>", Role.Learner, null),
            (user.FullName, UserAdministration.RoleOf(user), user.PasswordHash)
        );
        Assert.NotEqual(admin.Id, user.Id);

        Assert.Equal("root2", (await AnswerAsync(second, Start, subject, "renamed")).TextOf(".menu summary"));
        Assert.False(await Site.SignsInAsync("root2", ""));
    }

    [Theory]
    [InlineData("https://elsewhere.invalid/")]
    [InlineData("//elsewhere.invalid/")]
    public async Task A_return_address_on_another_site_is_not_followed(string address)
    {
        using var visitor = Site.Anonymous();
        var query = $"returnUrl={Uri.EscapeDataString(address)}";
        var form = await AnswerAsync(visitor, $"/account/provider?{query}", RunningSite.Unique("subject"));
        Assert.DoesNotContain("elsewhere", form.Url.Query);
        form = await visitor.GetAsync($"{form.Url.PathAndQuery}&{query}");
        var answer = await visitor.SendOnlyAsync(Visitor.Fill(form, form.Find("#sign-up")));
        Assert.Equal("/problems", answer.Header("Location"));
    }

    [Fact]
    public async Task An_account_is_linked_only_by_its_own_form_and_an_identity_to_only_one_account()
    {
        using Visitor owner = await Site.LearnerAsync(),
            other = await Site.LearnerAsync();
        var subject = RunningSite.Unique("subject");
        var form = await AnswerAsync(owner, StartLink, subject, "ana", "Ana Lee");
        Assert.Contains("as Ana Lee, ana.", form.Text);
        Assert.Null(await SignedInAsAsync(subject));
        var account = await owner.SubmitAsync(form, "#link");
        Assert.Equal(owner.User.UserName, await SignedInAsAsync(subject));

        var refusal = await other.SubmitAsync(await AnswerAsync(other, StartLink, subject), "#link");
        Assert.Contains("linked to another account", refusal.Text);

        await owner.SubmitAsync(account, "#provider");
        Assert.Null(await SignedInAsAsync(subject));
    }

    [Fact]
    public async Task An_answer_to_a_sign_in_links_nothing_and_one_to_a_link_signs_nobody_up()
    {
        using var owner = await Site.LearnerAsync();
        var subject = RunningSite.Unique("subject");
        await AnswerAsync(owner, Start, subject);
        Assert.Contains("Start again", (await owner.PostAsync("/account/provider?handler=Link")).Text);
        await AnswerAsync(owner, StartLink, subject);
        Assert.Contains("Start again", (await owner.PostAsync("/account/provider?handler=SignUp", ("name", "x"))).Text);
        Assert.Null(await SignedInAsAsync(subject));
    }

    [Fact]
    public async Task An_account_with_no_password_must_set_one_before_it_is_unlinked()
    {
        using var visitor = Site.Anonymous();
        var form = await AnswerAsync(visitor, Start, RunningSite.Unique("subject"), name: "Ivo Šarić");
        var account = await visitor.SubmitAsync(form, "#sign-up");
        Assert.False(account.Has("[name=current], #provider button"));
        Assert.Contains("Set a password first", (await visitor.SubmitAsync(account, "#provider")).Text);

        (string, object?)[] password = [("password", RunningSite.Password), ("repeated", RunningSite.Password)];
        account = await visitor.SubmitAsync(account, "#password", password);
        Assert.Contains(
            "current password is wrong",
            (await visitor.PostAsync("/account?handler=Password", password)).Text
        );
        Assert.Contains("no longer linked", (await visitor.SubmitAsync(account, "#provider button")).Text);
        Assert.True(await Site.SignsInAsync("ivo.saric", RunningSite.Password));
    }

    [Theory]
    [InlineData("disable")]
    [InlineData("erase")]
    [InlineData("reset")]
    public async Task A_link_opens_no_account_that_was_since_disabled_erased_or_given_a_new_password(string change)
    {
        using var owner = await Site.LearnerAsync();
        var subject = RunningSite.Unique("subject");
        await owner.SubmitAsync(await AnswerAsync(owner, StartLink, subject), "#link");
        Assert.Equal(owner.User.UserName, await SignedInAsAsync(subject));
        await Site.InScopeAsync(async services =>
        {
            var administration = services.GetRequiredService<UserAdministration>();
            var user = (await administration.FindAsync(owner.User.Id))!;
            await (
                change switch
                {
                    "disable" => administration.SetDisabledAsync(user, true),
                    "erase" => services.GetRequiredService<Erasure>().EraseAsync(user),
                    _ => administration.ResetPasswordAsync(user),
                }
            );
            return user;
        });
        Assert.Null(await SignedInAsAsync(subject));
    }

    [Fact]
    public async Task After_signing_out_the_provider_asks_again_who_is_at_the_browser()
    {
        using var visitor = Site.Anonymous();
        var form = await AnswerAsync(visitor, Start, RunningSite.Unique("subject"));
        await visitor.SubmitAsync(form, "#sign-up");
        visitor.Forget("judge.user");
        var account = await visitor.GetAsync(Start);
        Assert.Equal("/account", account.Path);

        await visitor.SubmitAsync(account, "[data-sign-out]");
        Assert.True((await visitor.GetAsync(Start)).Has("#provider-form"));
    }

    [Fact]
    public async Task A_refusal_a_forged_answer_and_an_answer_for_another_browser_get_a_clear_page()
    {
        using Visitor visitor = Site.Anonymous(),
            other = Site.Anonymous();
        var refused = await visitor.SubmitAsync(await visitor.GetAsync(Start), "#deny");
        Assert.Contains("School did not allow it", refused.Text);
        Assert.Contains("returnUrl=%2Faccount", refused.Find("main a.button").GetAttribute("href"));
        Assert.Contains(
            "could not be completed",
            (await other.GetAsync("/account/provider/callback?code=a&state=b")).Text
        );

        var form = await visitor.GetAsync(Start);
        var resume = await visitor.SendOnlyAsync(Visitor.Fill(form, form.Find("#allow"), ("subject", "lured")));
        var callback = await RedirectOfAsync(visitor, resume.Header("Location")!);
        Assert.Contains("could not be completed", (await other.GetAsync(callback)).Text);
        Assert.True((await visitor.GetAsync(callback)).Has("#sign-up"));
    }

    [Fact]
    public async Task Closed_registration_keeps_new_identities_out_even_with_the_form_open()
    {
        using var visitor = Site.Anonymous();
        var form = await AnswerAsync(visitor, Start, RunningSite.Unique("subject"));
        await SetClosedAsync(Site, true);
        Reply[] refusals = [await visitor.SubmitAsync(form, "#sign-up"), await visitor.GetAsync(Start)];
        await SetClosedAsync(Site, false);
        Assert.All(refusals, refusal => Assert.Contains("registration is closed", refusal.Text));
    }

    [Fact]
    public async Task A_closed_site_behind_a_proxy_signs_up_through_its_provider_once_that_is_up_and_has_the_secret()
    {
        // Nothing listens at the public address. The test stands in for the proxy.
        var (own, address) = (new OidcProvider(), new Uri("http://judge.invalid"));
        await own.StartAsync("always", services => services.AddSingleton(ProxySettings.Parse($"{address}", null)));
        try
        {
            await own.Site.AddRowAsync(new SiteSettings { IsRegistrationClosed = true, RequiresSignIn = true });
            using var visitor = own.Site.Anonymous();
            Assert.Equal(HttpStatusCode.BadGateway, await visitor.StatusOfAsync(Start));
            await own.RegisterAsync(address, "another-secret");
            var refused = await visitor.GetAsync(Start);
            Assert.Contains("School does not answer, or does not know this site", refused.Text);
            Assert.DoesNotContain(OidcProvider.Secret, refused.Body);

            await own.RegisterAsync(address);
            var form = await visitor.GetAsync(Start);
            var resume = await visitor.SendOnlyAsync(Visitor.Fill(form, form.Find("#allow"), ("subject", "one")));
            var callback = new Uri(await RedirectOfAsync(visitor, resume.Header("Location")!));
            Assert.Equal(address.Authority, callback.Authority);
            var account = await visitor.SubmitAsync(await visitor.GetAsync(callback.PathAndQuery), "#sign-up");
            Assert.Equal("/account", account.Path);
        }
        finally
        {
            await own.DisposeAsync();
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_browser_without_scripts_gets_through_the_content_policy_and_keeps_the_cookies_over_plain_http()
    {
        using var visitor = new Visitor(new UriBuilder(Site.Url) { Host = "localhost" }.Uri);
        await using var tab = await BrowserTab.OpenAsync(visitor, options => options.JavaScriptEnabled = false);

        // The site is on localhost and the provider on 127.0.0.1, so the way back comes from another site.
        await tab.Page.GotoAsync("/account");
        await tab.Page.ClickAsync(".provider-button");
        await tab.Page.FillAsync("[name=subject]", RunningSite.Unique("subject"));
        await tab.Page.FillAsync("[name=handle]", "mia@school.example");
        await tab.Page.ClickAsync("#allow");
        await tab.Button("Create the account").ClickAsync();
        await tab.Expect(".menu summary").ToHaveTextAsync("mia");
        await tab.Expect("#provider").ToContainTextAsync("Your account is linked");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task The_pages_on_the_way_are_accessible_and_fit_a_phone()
    {
        using var visitor = Site.Anonymous();
        var form = await AnswerAsync(visitor, Start, RunningSite.Unique("subject"), "noor", "Noor Haddad");
        await using var tab = await BrowserTab.OpenAsync(visitor);
        foreach (var url in new[] { "/account/sign-in", "/account/provider?handler=Failed", form.Url.PathAndQuery })
        {
            await tab.Page.GotoAsync(url);
            await tab.CheckAsync();
        }

        Assert.Equal("Create an account", await tab.Page.InnerTextAsync("h1"));
        await tab.Page.ClickAsync("#sign-up button");
        await tab.ArriveAsync("/account");
        await tab.CheckAsync();
    }

    /// <summary>Goes to the provider, says who one is there, and comes back.</summary>
    private static async Task<Reply> AnswerAsync(
        Visitor visitor,
        string start,
        string subject,
        string handle = "",
        string name = ""
    ) =>
        await visitor.SubmitAsync(
            await visitor.GetAsync(start),
            "#allow",
            ("subject", subject),
            ("handle", handle),
            ("name", name)
        );

    private static async Task<string> RedirectOfAsync(Visitor visitor, string url)
    {
        using var direct = new HttpClient(
            new SocketsHttpHandler
            {
                CookieContainer = visitor.Cookies,
                UseProxy = false,
                AllowAutoRedirect = false,
            }
        );
        using var response = await direct.GetAsync(url);
        return response.Headers.Location!.AbsoluteUri;
    }

    private static Task<bool> SetClosedAsync(RunningSite site, bool isClosed) =>
        site.InScopeAsync(async services =>
        {
            await services.GetRequiredService<Registration>().SetClosedAsync(isClosed);
            return isClosed;
        });

    /// <summary>The user whom the identity signs in as, in a new browser.</summary>
    private async Task<string?> SignedInAsAsync(string subject)
    {
        using var visitor = Site.Anonymous();
        var page = await AnswerAsync(visitor, Start, subject);
        Assert.Equal(Site.Url.Authority, page.Url.Authority);
        return page.TextsOf(".menu summary").SingleOrDefault();
    }

    private Task<User> UserAsync(string name) =>
        Site.WithDbAsync(db => db.Users.SingleAsync(user => user.UserName == name));
}
