using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Cli.Hosting;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Data.Database;
using Judge.Data.Nodes;
using Judge.Data.Notifications;
using Judge.Tests;
using Judge.Web.Tests.Admin.Problems;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Hosting;

[Trait("Speed", "Slow")]
public sealed class SeveralSitesTests
{
    [Fact]
    public async Task Two_sites_on_one_database_and_folder_act_as_one_and_a_third_in_another_folder_is_refused()
    {
        await using var postgres = await Postgres.NewDatabaseAsync();
        using var folder = new TemporaryFolder();
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        var options = new ServerOptions(folder["shared"]) { ConnectionString = postgres.ConnectionString, Workers = 0 };
        await using var first = await Server.StartAsync(options);
        await using var second = await Server.StartAsync(options);
        try
        {
            // The second site must accept the first one's link and form, and the first must accept the second one's
            // cookie.
            using var visitor = new Visitor(new Uri(first.Urls.First()));
            var link = new Uri((await first.AdminLinkAsync())!).PathAndQuery;
            await visitor.PostAsync(
                second.Urls.First() + link,
                ("name", "ana"),
                ("password", RunningSite.Password),
                ("repeated", RunningSite.Password)
            );
            Assert.Equal("0", (await visitor.GetAsync("/admin")).TextOf("#workers"));

            // An upload that the first one received is shown and saved by the second, and only once.
            var report = await visitor.DropAsync("/admin/problems/new", Editing.File("sums/1.in", "1 2\n"));
            var elsewhere = await visitor.GetAsync(second.Urls.First() + report.Path);
            Assert.Equal(report.TextOf(".upload-report"), elsewhere.TextOf(".upload-report"));
            var saves = await Task.WhenAll(
                new[] { second, first }.Select(site =>
                    visitor.PostAsync(site.Urls.First() + report.Path, ("title", "Sums"))
                )
            );
            Assert.All(saves, saved => Assert.StartsWith("/admin/problems/sums/", saved.Path));

            await HearsAsync(first, second, patience.Token);
            await postgres.CutOffAsync();
            await postgres.LetInAsync();
            await HearsAsync(second, first, patience.Token);
            Assert.Equal("0", (await visitor.GetAsync("/admin")).TextOf("#workers"));

            await QueueForNobodyAsync(second, patience.Token);
            while (!(await visitor.GetAsync("/admin")).Text.Contains("Some submissions wait for a worker that has c."))
            {
                await Task.Delay(200, patience.Token);
            }

            var refusal = await Assert.ThrowsAsync<BadInputException>(() =>
                Server.StartAsync(options with { DataFolder = folder["apart"] })
            );
            Assert.Contains("with another data folder", refusal.Message);
        }
        finally
        {
            await Task.WhenAll(first.StopAsync(), second.StopAsync());
        }
    }

    /// <summary>A submission in C, and then a worker that has no language.</summary>
    private static async Task QueueForNobodyAsync(WebApplication site, CancellationToken patience)
    {
        await using var scope = site.Services.CreateAsyncScope();
        var author = new Visibility(
            scope.ServiceProvider.GetRequiredService<JudgeDb>(),
            Viewer.Of(new Data.Entities.User { Id = 1, IsAdmin = true })
        );
        await scope
            .ServiceProvider.GetRequiredService<SubmissionIntake>()
            .ReceiveAsync(author, "peykan", "c", "int main() {}");
        await using var nodes = await NodeTable.OpenAsync(
            (PostgresDatabase)site.Services.GetRequiredService<JudgeDatabase>(),
            patience
        );
        await nodes.RenewAsync(new Node(Guid.NewGuid(), "bare", IsSite: false, Workers: 1, new OfferedLanguages([])));
    }

    // A listener is also woken once when its site connects, so being woken three times takes real announcements.
    private static async Task HearsAsync(WebApplication speaker, WebApplication hearer, CancellationToken patience)
    {
        using var listener = hearer.Services.GetRequiredService<ChangeFeed>().Listen(Topic.Submission(7));
        for (var count = 0; count < 3; count++)
        {
            speaker.Services.GetRequiredService<ChangeFeed>().Announce(Topic.Submission(7));
            await listener.WaitAsync(Timeout.InfiniteTimeSpan, patience);
        }
    }
}
