using System.Net;
using Judge.App.Accounts;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Tests.Admin.Problems;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Judge.Web.Tests.Account;

public sealed class AccountTests(SharedSite shared) : SiteTest(shared)
{
    private const string Password = RunningSite.Password;

    [Fact]
    public async Task Sign_up_signs_a_learner_in_and_returns_to_the_page()
    {
        var (visitor, name) = (Site.Anonymous(), RunningSite.Unique("Ana"));
        var link = (await visitor.GetAsync("/problems/coffee")).Find("header a[href*='sign-up']");
        var form = await visitor.GetAsync(link.GetAttribute("href")!);
        var reply = await visitor.SubmitAsync(
            form,
            "main form",
            ("name", $" {name} "),
            ("password", Password),
            ("repeated", Password),
            ("isAdmin", true)
        );
        Assert.Equal(("/problems/coffee", name), (reply.Path, reply.TextOf(".menu summary")));
        Assert.DoesNotContain("Admin", reply.TextsOf(".sections a"));
    }

    [Theory]
    [InlineData("", Password, Password, "1 to 32")]
    [InlineData("<b>ana</b>", Password, Password, "1 to 32")]
    [InlineData("ana", "short", "short", "this one has 5")]
    [InlineData("ana", "", "", "this one has 0")]
    [InlineData("ana", Password, "another one", "differ")]
    public async Task Refused_sign_up_names_the_cause_and_keeps_the_name(
        string name,
        string password,
        string repeated,
        string cause
    )
    {
        var reply = await Site.Anonymous()
            .PostAsync("/account/sign-up", ("name", name), ("password", password), ("repeated", repeated));
        Assert.Contains(cause, reply.TextOf("[role=alert]"));
        Assert.Equal(name, reply.Find("[name=name]").GetAttribute("value") ?? "");
    }

    [Fact]
    public async Task Name_is_taken_whatever_its_case()
    {
        var name = (await Site.AddUserAsync()).UserName!.ToUpperInvariant();
        var reply = await Site.Anonymous()
            .PostAsync("/account/sign-up", ("name", name), ("password", Password), ("repeated", Password));
        Assert.Contains("is taken", reply.TextOf("[role=alert]"));
    }

    [Fact]
    public async Task Hash_that_is_weaker_than_todays_is_replaced_at_the_next_sign_in()
    {
        var user = await Site.AddUserAsync();
        var weak = new PasswordHasher<User>(Options.Create(new PasswordHasherOptions { IterationCount = 1 }));
        var hash = weak.HashPassword(user, Password);
        await Site.WithDbAsync(db =>
            db.Users.Where(row => row.Id == user.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.PasswordHash, hash))
        );

        await Site.SignInAsync(user);

        Assert.NotEqual(
            hash,
            (await Site.WithDbAsync(db => db.Users.SingleAsync(row => row.Id == user.Id))).PasswordHash
        );
        await Site.SignInAsync(user);
    }

    [Fact]
    public async Task Wrong_password_and_unknown_name_read_the_same()
    {
        var wrong = await SignInAsync((await Site.AddUserAsync()).UserName, "not the password");
        var unknown = await SignInAsync("nobody", Password);
        Assert.Equal(wrong.TextOf("[role=alert]"), unknown.TextOf("[role=alert]"));
        Assert.False(wrong.Has(".menu"));
    }

    [Theory]
    [InlineData("//localhost:1/")]
    [InlineData("/\\localhost:1/")]
    [InlineData("http://localhost:1/")]
    [InlineData("/problems/ž")]
    public async Task Sign_in_returns_only_to_an_address_of_this_site(string returnUrl)
    {
        var user = await Site.AddUserAsync();
        var reply = await Site.Anonymous()
            .PostAsync("/account/sign-in", ("name", user.UserName), ("password", Password), ("returnUrl", returnUrl));
        Assert.Equal(new Uri(Site.Url, "/problems"), reply.Url);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Cookie_outlives_the_browser_only_on_request(bool remember)
    {
        var visitor = Site.Anonymous();
        await visitor.PostAsync(
            "/account/sign-in",
            ("name", (await Site.AddUserAsync()).UserName),
            ("password", Password),
            ("remember", remember)
        );
        var cookie = visitor.Cookies.GetAllCookies()["judge.user"]!;
        Assert.Equal((remember, true), (cookie.Expires != default, cookie.HttpOnly));
    }

    [Fact]
    public async Task Sign_out_from_a_stale_page_asks_again_and_then_works()
    {
        var learner = await Site.LearnerAsync();
        var page = await learner.GetAsync("/account");
        learner.Forget("judge.form");
        var question = await learner.SubmitAsync(page, "[data-sign-out]");
        Assert.True(question.Has(".menu"));

        await learner.SubmitAsync(question, "main form");
        Assert.Equal("/account/sign-in", (await learner.GetAsync("/account")).Path);
    }

    [Fact]
    public async Task New_password_needs_the_old_one_and_ends_other_sign_ins()
    {
        var here = await Site.LearnerAsync();
        var elsewhere = await Site.SignInAsync(here.User);
        var page = await here.GetAsync("/account");
        var refused = await here.SubmitAsync(
            page,
            "#password",
            ("current", "a guess"),
            ("password", "a new password"),
            ("repeated", "a new password")
        );
        Assert.Contains("current password is wrong", refused.Text);

        var changed = await here.SubmitAsync(
            page,
            "#password",
            ("current", Password),
            ("password", "a new password"),
            ("repeated", "a new password")
        );
        Assert.Equal(("/account", "Your password is changed."), (changed.Path, changed.TextOf(".notice")));
        Assert.Equal("/account/sign-in", (await elsewhere.GetAsync("/account")).Path);
        Assert.False((await SignInAsync(here.User.UserName, Password)).Has(".menu"));
        Assert.True((await SignInAsync(here.User.UserName, "a new password")).Has(".menu"));
    }

    [Fact]
    public async Task Token_is_shown_once_and_works_until_its_owner_revokes_it()
    {
        var (owner, script) = (await Site.LearnerAsync(), Site.Anonymous());
        var made = await owner.SubmitAsync(await owner.GetAsync("/account"), "#token");
        var token = made.TextOf("#new-token");
        script.Http.DefaultRequestHeaders.Authorization = new("Bearer", token);
        Assert.DoesNotContain(token, (await owner.GetAsync("/account")).Body);

        var theft = await (await Site.LearnerAsync()).PostAsync(made.Find("table form").GetAttribute("action")!);
        Assert.Contains("You have no token", theft.Text);
        Assert.Equal(HttpStatusCode.OK, await script.StatusOfAsync("/api/v1/submissions"));

        await owner.SubmitAsync(made, "table form");
        Assert.Equal(HttpStatusCode.Unauthorized, await script.StatusOfAsync("/api/v1/submissions"));
    }

    [Fact]
    public async Task Token_has_a_name_and_revoking_it_in_two_tabs_gives_a_line_on_the_page()
    {
        var owner = await Site.LearnerAsync();
        var refused = await owner.SendAsync("/account", "#token", ("name", new string('x', Bounds.TokenName + 1)));
        Assert.Contains($"{Bounds.TokenName} characters", refused.TextOf("[role=alert]"));

        var made = await owner.SendAsync("/account", "#token", ("name", "<b>laptop</b>"));
        Assert.Contains("<b>laptop</b>", made.TextOf("tr:has([action*=Revoke])"));

        var otherTab = await owner.GetAsync("/account");
        await owner.SubmitAsync(made, "[action*=Revoke]");
        var again = await owner.SubmitAsync(otherTab, "[action*=Revoke]");
        Assert.Equal((HttpStatusCode.OK, "/account"), (again.Status, again.Path));
        Assert.Contains("It may have been revoked before.", again.Text);
    }

    [Fact]
    public async Task Disabled_user_is_signed_out_at_once_and_told_why()
    {
        var learner = await Site.LearnerAsync();
        await Site.WithDbAsync(db =>
            db.Users.Where(user => user.Id == learner.User.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(user => user.IsDisabled, true))
        );
        Assert.Equal("/account/sign-in", (await learner.GetAsync("/account")).Path);
        Assert.Contains("disabled", (await SignInAsync(learner.User.UserName, Password)).TextOf("[role=alert]"));
    }

    [Fact]
    public async Task Demoted_admin_loses_access_at_once_by_cookie_and_by_token()
    {
        var (admin, script, hidden) = (
            await Site.AdminAsync(),
            Site.Anonymous(),
            await Site.AddProblemAsync(isPublic: false)
        );
        var submission = await Site.AddSubmissionAsync(await Site.AddUserAsync(), hidden);
        script.Http.DefaultRequestHeaders.Authorization = new(
            "Bearer",
            await Site.InScopeAsync(services => services.GetRequiredService<ApiTokens>().AddAsync(admin.User.Id))
        );
        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.OK), await ReachAsync());

        await Site.WithDbAsync(db =>
            db.Users.Where(user => user.Id == admin.User.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(user => user.IsAdmin, false))
        );
        Assert.Equal((HttpStatusCode.NotFound, HttpStatusCode.NotFound), await ReachAsync());

        async Task<(HttpStatusCode, HttpStatusCode)> ReachAsync() =>
            (
                await admin.StatusOfAsync($"/problems/{hidden.Slug}"),
                await script.StatusOfAsync($"/api/v1/submissions/{submission.Id}")
            );
    }

    private Task<Reply> SignInAsync(string? name, string password) =>
        Site.Anonymous().PostAsync("/account/sign-in", ("name", name), ("password", password));
}
