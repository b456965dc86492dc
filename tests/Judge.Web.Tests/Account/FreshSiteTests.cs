using System.Net;
using Judge.Web.Accounts;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Judge.Web.Tests.Account;

/// <summary>What needs a server of its own: one with no admin, a restart, or a clock to move.</summary>
[Trait("Speed", "Slow")]
public sealed class FreshSiteTests
{
    [Fact]
    public async Task Link_of_the_latest_start_creates_exactly_one_admin_and_sign_ins_survive_a_restart()
    {
        await using var site = await RunningSite.StartAsync();
        var (learner, oldLink) = (await site.LearnerAsync(), await site.App.AdminLinkAsync());
        await site.RestartAsync();
        Assert.Equal("/account", (await learner.GetAsync("/account")).Path);

        var link = (await site.App.AdminLinkAsync())!;
        Assert.Contains("no longer good", (await CreateAsync(oldLink!, "early")).Text);
        Assert.Contains("no longer good", (await CreateAsync("/account/setup", "early")).Text);
        Assert.Contains("1 to 32", (await CreateAsync(link, "not a name")).Text);
        Assert.Equal(HttpStatusCode.OK, await learner.StatusOfAsync(link));

        var replies = await Task.WhenAll(CreateAsync(link, "ana"), CreateAsync(link, "ben"));
        Assert.Single(replies, reply => reply.TextsOf(".sections a").Contains("Admin"));
        Assert.Equal(1, await site.WithDbAsync(db => db.Users.CountAsync(user => user.IsAdmin)));
        Assert.Equal(HttpStatusCode.BadRequest, await learner.StatusOfAsync(link));
        Assert.Null(await site.App.AdminLinkAsync());

        Task<Reply> CreateAsync(string url, string name) =>
            site.Anonymous().PostAsync(url, ("name", name), ("password", RunningSite.Password), ("repeated", RunningSite.Password));
    }

    [Fact]
    public async Task Guessing_a_password_is_stopped_for_a_while()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var site = await RunningSite.StartAsync(configure: services => services.AddSingleton<TimeProvider>(clock));
        var (name, visitor) = ((await site.AddUserAsync()).UserName, site.Anonymous());
        for (var guess = 0; guess < Credentials.MostTries; guess++)
        {
            Assert.Contains("is wrong", (await TryAsync($"guess {guess}")).Text);
        }

        Assert.Contains("too many", (await TryAsync(RunningSite.Password)).Text);
        clock.Advance(TimeSpan.FromMinutes(5));
        Assert.True((await TryAsync(RunningSite.Password)).Has(".menu"));

        Task<Reply> TryAsync(string password) => visitor.PostAsync("/account/sign-in", ("name", name), ("password", password));
    }
}
