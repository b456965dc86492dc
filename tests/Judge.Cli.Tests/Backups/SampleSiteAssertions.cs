using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Judge.App.Accounts;
using Judge.App.Authoring;
using Judge.App.Submissions;
using Judge.Cli.Hosting;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Submissions;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Data.Storage;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Judge.Cli.Tests.Backups;

/// <summary>
/// Asserts that a <see cref="SampleSite"/> is complete and works, whichever release made it and however it was copied
/// or restored.
/// </summary>
internal static class SampleSiteAssertions
{
    private static readonly string[] Results = ["AC 100", "WA 66.67", "CE 0", "AC 100"];

    public static async Task AssertAsync(string data, string token, string? connection = null)
    {
        await using var app = await Server.StartAsync(
            new ServerOptions(data) { Workers = 1, ConnectionString = connection },
            SampleSite.WithoutCatalogue
        );
        try
        {
            var site = new SiteServices(app.Services);
            using var http = new HttpClient
            {
                BaseAddress = new Uri(app.Urls.First()),
                DefaultRequestHeaders = { Authorization = new("Bearer", token) },
            };
            await AssertStoredAsync(site);
            Assert.Equal(Results, await ResultsAsync(http));
            var board = (await http.GetFromJsonAsync<JsonNode>("/api/v1/contests/cup/scoreboard"))!["rows"]!.AsArray();
            Assert.Equal(
                ["1 ana 100", "2 Team Ben 66.67"],
                board.Select(row => $"{row!["rank"]} {row["participant"]} {(double)row["score"]!:0.##}")
            );

            // The site must also still work: new rows get new ids, and the stored tests give the same results again.
            var (db, judgings) = (site.Db, await site.Db.Judgings.CountAsync());
            await site.Get<UserAccounts>().AddUserAsync("cleo", SampleSite.Password, isAdmin: false);
            await new Rejudger(db, site.Get<ChangeFeed>(), TimeProvider.System).QueueAsync(
                db.Submissions.Where(row => row.Id == 2 || row.Id == 4),
                runsEverything: true
            );
            await site.SettleAsync();
            Assert.Equal(judgings + 2, await site.Db.Judgings.CountAsync(row => row.Verdict != Verdict.JE));
            Assert.Equal(Results, await ResultsAsync(http));
        }
        finally
        {
            await app.StopAsync();
        }
    }

    private static async Task AssertStoredAsync(SiteServices site)
    {
        var (db, blobs) = (site.Db, site.Get<BlobStore>());
        Assert.Equal(
            ["teacher", "ana", "ben"],
            await db.Users.OrderBy(user => user.Id).Select(user => user.UserName).ToListAsync()
        );
        Assert.True(
            await site.Get<UserManager<User>>()
                .CheckPasswordAsync(await site.Get<UserAccounts>().GetUserAsync("ANA"), SampleSite.Password)
        );

        var revisions = (
            await db
                .Revisions.Where(row => row.ProblemId == 1 && row.Number != null)
                .OrderBy(row => row.Number)
                .ToListAsync()
        ).ConvertAll(row => ProblemDefinition.FromJson(row.DefinitionJson));
        var draft = (await site.Get<DraftEditor>().FindAsync("echo"))!.Definition;
        Assert.Equal(
            [("Echo", 2), ("Echo", 3), ("Echo, drafted", 4)],
            revisions.Append(draft).Select(problem => (problem.Title, problem.Tests.Count))
        );
        Assert.All(revisions.Append(draft), problem =>
        {
            Assert.Equal(SampleSite.Statement, problem.Statements[0].Markdown);
            Assert.Equal("attached", File.ReadAllText(blobs.PathOf(problem.Attachments[0].Blob)));
            Assert.All(problem.Tests, test =>
                Assert.Equal($"{test.Name}\n", File.ReadAllText(blobs.PathOf(test.Input)))
            );
        });

        var history = await db
            .Judgings.Where(row => row.SubmissionId == 2)
            .OrderBy(row => row.Id)
            .Include(row => row.Tests)
            .ToListAsync();
        Assert.Equal([Verdict.AC, Verdict.WA], history.Select(judging => judging.Verdict));
        Assert.Contains("%lld", Assert.Single(history[1].Warnings));
        Assert.Equal(
            "555001\n",
            File.ReadAllText(blobs.PathOf(history[1].Tests.Single(test => test.Verdict == Verdict.WA).Output!))
        );

        var sources = await db.Submissions.OrderBy(row => row.Id).Select(row => row.Source.Text).ToListAsync();
        Assert.Equal([SampleSite.Right, SampleSite.Wrong], sources[..2]);
        Assert.Equal("70001   \n", File.ReadAllText(blobs.PathOf(SubmittedOutputs.Parse(sources[3]).Blobs["70001"])));
        Assert.Equal(
            ["May n be 0? No."],
            await db
                .Clarifications.Where(row => row.IsPublic)
                .Select(row => row.Question + " " + row.Answer)
                .ToListAsync()
        );
    }

    private static Task<string[]> ResultsAsync(HttpClient http) =>
        Task.WhenAll(
            Enumerable
                .Range(1, Results.Length)
                .Select(async id =>
                {
                    var result = (await http.GetFromJsonAsync<JsonNode>($"/api/v1/submissions/{id}"))!;
                    return $"{result["verdict"]} {(double)result["score"]!:0.##}";
                })
        );
}
