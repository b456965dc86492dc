using System.Net;
using System.Security.Claims;
using Judge.App.Accounts;
using Judge.Data.Entities;
using Judge.Tests;
using Judge.Web.Accounts;
using Judge.Web.Tests.Admin.Problems;
using Judge.Web.Tests.Security;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Judge.Web.Tests.Account;

public sealed class SessionTests(ProxiedSite shared) : ProxiedSiteTest(shared)
{
    [Fact]
    public async Task Copy_of_the_cookie_opens_nothing_after_signing_out_even_once_old_rows_are_swept()
    {
        using var user = await Site.LearnerAsync();
        using var elsewhere = await Site.SignInAsync(user.User);
        using var copy = user.Copy();
        using var laterCopy = user.Copy();
        var reply = await user.SendOnlyAsync(await SignOutFormAsync(user));
        Assert.Equal("\"storage\"", reply.Header("Clear-Site-Data"));
        Assert.Equal((false, true), (await IsSignedInAsync(copy), await IsSignedInAsync(elsewhere)));

        Clock.Advance(TimeSpan.FromDays(13));
        await Site.InScopeAsync(services => services.GetRequiredService<Sessions>().SweepAsync());
        Assert.False(await IsSignedInAsync(laterCopy));
    }

    [Fact]
    public async Task Token_that_was_made_and_not_yet_shown_is_dropped_by_signing_out()
    {
        using var user = await Site.LearnerAsync();
        var page = await user.GetAsync("/account");
        await user.SendOnlyAsync(Visitor.Fill(page, page.Find("#token")));
        await user.SubmitAsync(page, ".menu form");
        Assert.Equal(
            ["judge.browser", "judge.form"],
            user.Cookies.GetAllCookies().Where(cookie => !cookie.Expired).Select(cookie => cookie.Name).Order()
        );
    }

    [Fact]
    public async Task Account_page_lists_the_users_sessions_and_ends_one_with_its_live_pages()
    {
        using var user = await Site.LearnerAsync();
        using var stranger = await Site.LearnerAsync();
        var address = NewAddress();
        using var library = From(address);
        library.Http.DefaultRequestHeaders.Add(
            "User-Agent",
            "Mozilla/5.0 (Windows NT 10.0; rv:140.0) Gecko/20100101 Firefox/140.0"
        );
        await library.SendAsync(
            "/account/sign-in",
            "main form",
            ("name", user.User.UserName),
            ("password", RunningSite.Password)
        );
        await using var live = await LiveUpdates.OpenAsync(library, "/submissions?handler=Live");
        await live.NextAsync();

        var page = await user.GetAsync("/account");
        Assert.Equal(
            ["Another program 127.0.0.1", $"Firefox on Windows {address}"],
            page.TextsOf("#sessions td:first-child")
        );
        await stranger.PostAsync(page.Find("#sessions td form").GetAttribute("action")!);
        Assert.True(await IsSignedInAsync(library));

        Assert.Single((await user.SubmitAsync(page, "#sessions td form")).TextsOf("#sessions tbody tr"));
        await Assert.ThrowsAsync<EndOfStreamException>(() => live.UntilAsync("words that never come"));
        Assert.Equal((false, true), (await IsSignedInAsync(library), await IsSignedInAsync(user)));
    }

    [Fact]
    public async Task Signing_out_everywhere_else_ends_even_a_session_that_has_no_row()
    {
        using var user = await Site.LearnerAsync();
        using var other = await Site.SignInAsync(user.User);
        using var old = await WithCookieOfFirstReleaseAsync(user.User);
        var page = await user.SendAsync("/account", "#end-others");
        Assert.Single(page.TextsOf("#sessions tbody tr"));
        Assert.Equal((false, false), (await IsSignedInAsync(other), await IsSignedInAsync(old)));
    }

    [Fact]
    public async Task Cookie_of_the_first_release_stays_good_and_its_copies_end_with_it()
    {
        using var old = await WithCookieOfFirstReleaseAsync(await Site.AddUserAsync());
        using var copy = old.Copy();
        Clock.Advance(TimeSpan.FromHours(1));
        await Wait.UntilAsync(async () => (await old.GetAsync("/account")).Has("#sessions .badge"));
        await old.SendAsync(await SignOutFormAsync(old));
        Assert.False(await IsSignedInAsync(copy));
    }

    [Fact]
    public async Task Last_visit_is_recorded_and_a_session_that_expired_is_swept()
    {
        using var user = await Site.LearnerAsync();
        Task<List<DateTimeOffset>> VisitsAsync() =>
            Site.WithDbAsync(db =>
                db.Sessions.Where(row => row.UserId == user.User.Id).Select(row => row.LastSeenAt).ToListAsync()
            );

        Clock.Advance(TimeSpan.FromHours(1));
        await user.GetAsync("/problems");
        await Wait.UntilAsync(async () => (await VisitsAsync()).Single() == Clock.GetUtcNow());

        Clock.Advance(TimeSpan.FromDays(16));
        await Site.InScopeAsync(services => services.GetRequiredService<Sessions>().SweepAsync());
        Assert.Empty(await VisitsAsync());
        Assert.False(await IsSignedInAsync(user));
    }

    [Theory]
    [InlineData(
        "Mozilla/5.0 (Windows NT 10.0) AppleWebKit/537.36 Chrome/140.0 Safari/537.36 Edg/140.0",
        "Edge on Windows"
    )]
    [InlineData(
        "Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 Chrome/140.0 Safari/537.36",
        "Chrome on Android"
    )]
    [InlineData("Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Version/18.0 Safari/604.1", "Safari on iPhone")]
    [InlineData("<script>", "Another program")]
    public void Browser_is_named_by_its_most_particular_mark(string userAgent, string name) =>
        Assert.Equal(name, BrowserName.Of(userAgent));

    private static async Task<bool> IsSignedInAsync(Visitor visitor) =>
        (await visitor.GetAsync("/account")).Path == "/account";

    private static async Task<FilledForm> SignOutFormAsync(Visitor visitor)
    {
        var page = await visitor.GetAsync("/account/sign-out");
        return Visitor.Fill(page, page.Find("main form"));
    }

    /// <summary>That release signed the user's claims in as they are, with no session.</summary>
    private Task<Visitor> WithCookieOfFirstReleaseAsync(User user) =>
        Site.InScopeAsync(async services =>
        {
            var scheme = IdentityConstants.ApplicationScheme;
            var cookies = services.GetRequiredService<IOptionsMonitor<CookieAuthenticationOptions>>().Get(scheme);
            ClaimsPrincipal claims = await services
                .GetRequiredService<IUserClaimsPrincipalFactory<User>>()
                .CreateAsync(user);
            var times = new AuthenticationProperties
            {
                IssuedUtc = Clock.GetUtcNow(),
                ExpiresUtc = Clock.GetUtcNow().AddDays(14),
            };
            var visitor = Site.Anonymous();
            visitor.Cookies.Add(
                Site.Url,
                new Cookie("judge.user", cookies.TicketDataFormat.Protect(new(claims, times, scheme)))
            );
            return visitor;
        });
}
