using System.Diagnostics;
using System.Text.Json;
using Judge.Tests;
using Judge.Web.Tests.Admin.Problems;
using Judge.Web.Tests.Browser;
using Microsoft.Playwright;

namespace Judge.Web.Tests.Hosting;

/// <summary>Two processes of <c>judge serve</c> on PostgreSQL, behind nginx with no sticky sessions.</summary>
[Trait("Speed", "Slow")]
public sealed class NginxTests : IAsyncLifetime, IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly Nginx nginx = new();
    private readonly List<Process> processes = [];
    private readonly List<Uri> sites = [];
    private Postgres postgres = null!;

    public async Task InitializeAsync()
    {
        // There are no built-in problems, because the worker would spend the whole test on generating their tests.
        folder.Write("content/problems.yaml", "problems: []\n");
        File.Copy(Path.Join(AppContext.BaseDirectory, "languages.yaml"), folder["content/languages.yaml"]);
        postgres = await Postgres.NewDatabaseAsync();
    }

    public async Task DisposeAsync()
    {
        foreach (var process in processes)
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync();
            process.Dispose();
        }

        await postgres.DisposeAsync();
    }

    public void Dispose()
    {
        nginx.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task Upload_live_verdict_and_announcement_arrive_and_a_form_counts_once_whichever_process_gets_it()
    {
        var link = await ServeAsync();
        await ServeAsync();
        await nginx.StartAsync(sites);
        using var admin = new Visitor(nginx.Url);
        await admin.SendAsync(link!, "main form", Account("teacher"));
        await UploadAsync(admin);
        var start = $"{DateTime.UtcNow.AddMinutes(-1):yyyy-MM-ddTHH:mm}";
        var contest = await admin.SendAsync(
            "/admin/contests/new",
            "form:has(.contest-form)",
            ("Form.Title", "Cup"),
            ("Form.Slug", "cup"),
            ("Form.Start", start),
            ("Form.Problems[0].Slug", "sums")
        );
        Assert.Equal("/contests/cup", contest.Path);

        // Two readers connect one after the other, so each process streams to one of them.
        using var learner = new Visitor(nginx.Url);
        await learner.SendAsync("/account/sign-up", "main form", Account("pupil"));
        await using var first = await LiveUpdates.OpenAsync(learner, "/contests/cup/clarifications?handler=Live");
        await using var second = await LiveUpdates.OpenAsync(learner, "/contests/cup/clarifications?handler=Live");

        await using var tab = await BrowserTab.OpenAsync(learner);
        await tab.Page.GotoAsync("/contests/cup/problems/sums");
        await tab.Page.Locator(".cm-editor").WaitForAsync();
        await tab.Page.SelectOptionAsync("[name=language]", "c");
        await EditorTests.TypeAsync(tab.Page, Seeding.RightSum);
        await tab.Button("Submit").ClickAsync();

        // The worker starts only now, so the verdict can reach the page by its stream alone.
        await tab.Page.Locator(".verdict.pending").First.WaitForAsync();
        Start("worker", $"worker --site {nginx.Url} --workers 1");
        await Assertions.Expect(tab.Page.Locator(".verdict").First).ToHaveTextAsync("Accepted");

        var page = await admin.GetAsync("/contests/cup/clarifications");
        var form = Visitor.Fill(page, page.Find("form[action*=Announce]"), ("text", "Ten minutes are left."));
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => admin.SendOnlyAsync(form)));
        await tab.Expect("main").ToContainTextAsync("Ten minutes are left.");
        foreach (var stream in new[] { first, second })
        {
            await stream.UntilAsync("Ten minutes are left.");
        }

        Assert.Single(
            (await learner.GetAsync("/contests/cup/clarifications")).TextsOf("[data-live=Live] .message-text")
        );
        Assert.All(sites, site => Assert.Contains($"POST {site.Authority}", nginx.Requests));
        tab.AssertNoFaults();

        using var copy = learner.Copy();
        await learner.SendAsync("/account/sign-out", "main form");
        foreach (var stream in new[] { first, second })
        {
            await Assert.ThrowsAsync<EndOfStreamException>(() => stream.UntilAsync("words that never come"));
        }

        Assert.Equal("/account/sign-in", (await copy.GetAsync("/account")).Path);
    }

    private static (string, object?)[] Account(string name) =>
        [("name", name), ("password", RunningSite.Password), ("repeated", RunningSite.Password)];

    /// <summary>The padded input is over nginx's usual limit of 1 MB.</summary>
    private static async Task UploadAsync(Visitor admin)
    {
        await using var tab = await BrowserTab.OpenAsync(admin);
        await tab.Page.GotoAsync("/admin/problems/new");
        Upload[] files =
        [
            Editing.File("1.in", $"1 {new string(' ', 3 << 20)}2\n"),
            Editing.File("1.out", "3\n"),
            Editing.File("statement.md", "Add them."),
        ];
        await tab
            .Page.GetByLabel("Choose files or an archive")
            .SetInputFilesAsync(
                files.Select(file => new FilePayload
                {
                    Name = file.Name,
                    MimeType = "text/plain",
                    Buffer = file.Bytes,
                })
            );
        await tab.Page.FillAsync("#upload [name=title]", "Sums");
        await tab.Page.FillAsync("#upload [name=slug]", "sums");
        await tab.Page.ClickAsync("#upload button");
        await tab.Expect(".notice.success").ToContainTextAsync("Created the problem sums");
        await tab.Page.GotoAsync("/admin/problems/sums/publish");
        await tab.Button("Publish for learners").ClickAsync();
        await tab.Expect(".notice.success").ToContainTextAsync("revision 1", new() { IgnoreCase = true });
        tab.AssertNoFaults();
    }

    private Process Start(string data, string command)
    {
        string[] arguments =
        [
            Path.Join(AppContext.BaseDirectory, "Judge.Cli.dll"),
            .. command.Split(' '),
            "--data",
            folder[data],
            "--database",
            postgres.ConnectionString,
        ];
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            RedirectStandardOutput = true,
            Environment = { ["JUDGE_CONTENT"] = folder["content"] },
        };
        processes.Add(Process.Start(start)!);
        return processes[^1];
    }

    /// <returns>The link that creates the first admin.</returns>
    private async Task<string?> ServeAsync()
    {
        var server = Start("site", $"serve --json --urls http://127.0.0.1:0 --workers 0 --public-url {nginx.Url}");
        var json = "";
        while (!json.EndsWith("\n}", StringComparison.Ordinal))
        {
            json += "\n" + (await server.StandardOutput.ReadLineAsync() ?? throw new EndOfStreamException(json));
        }

        var started = JsonDocument.Parse(json).RootElement;
        sites.Add(new Uri(started.GetProperty("urls")[0].GetString()!));
        return started.GetProperty("adminLink").GetString();
    }
}
