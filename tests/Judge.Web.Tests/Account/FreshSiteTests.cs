using System.Net;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Account;

/// <summary>What needs a server of its own: one with no admin, or a restart.</summary>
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
            site.Anonymous()
                .PostAsync(url, ("name", name), ("password", RunningSite.Password), ("repeated", RunningSite.Password));
    }
}
