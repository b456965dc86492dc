using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Judge.Data.Entities;

namespace Judge.Web.Tests.Docs;

/// <summary>Walks the pages that docs/guides/operator.md shows. Judge.Cli.Tests covers its commands.</summary>
[Trait("Speed", "Slow")]
public sealed class OperatorGuideTests
{
    private const string Sleeper = "#include <unistd.h>\nint main(void) { sleep(3600); }";

    [Fact]
    public async Task Operator_creates_the_admin_and_watches_the_queue_the_jobs_and_the_audit_log()
    {
        await using var site = await RunningSite.StartAsync(workers: 1);
        await using var admin = await BrowserTab.OpenAsync(site);
        await admin.Page.GotoAsync((await site.App.AdminLinkAsync())!);
        await admin.FillAccountFormAsync("admin");
        await admin.SavePictureAsync("operator-setup", height: 680);
        await admin.Button("Create the admin").ClickAsync();

        await admin.FollowAsync("Admin", "Users");
        var teacher = await site.AddUserAsync("teacher");
        var learner = await site.AddUserAsync("learner1");
        await admin.Page.ReloadAsync();
        await admin.Page.Locator($"#user-{teacher.Id}").GetByText("Make teacher").ClickAsync();
        await admin.Expect($"#user-{teacher.Id} .badge").ToHaveTextAsync("teacher");
        await admin.SavePictureAsync("operator-users", height: 540);
        await admin.Button("Close registration").ClickAsync();
        await admin.Button("Open registration").WaitForAsync();
        await admin.FollowAsync("Privacy");
        await admin.Field("Require signing in").CheckAsync();
        await admin.Field("Keep results private").CheckAsync();
        await admin.Button("Save").ClickAsync();
        await admin.Expect("main > .notice.success").ToHaveTextAsync("Visitors must sign in. Results are private.");
        await admin.FollowAsync("Audit log");
        await admin.Expect("main table").ToContainTextAsync("teacher");

        await FillQueueAsync(site, learner);
        await admin.FollowAsync("Overview");
        await admin.Expect("#running").ToHaveTextAsync("1");
        await admin.Expect("#waiting").ToHaveTextAsync("2");
        await admin.SavePictureAsync("operator-overview");
        admin.AssertNoFaults();

        await admin.FollowAsync("Job dashboard");
        await admin.Page.GotoAsync("/admin/jobs/jobs/succeeded");
        await admin.Expect("h1").ToContainTextAsync("Succeeded");
        await admin.SavePictureAsync("operator-jobs", height: 520);
        Assert.True((await admin.Page.APIRequest.GetAsync("/healthz")).Ok);
    }

    /// <summary>
    /// Has three submissions judged, then keeps the only worker busy with a fourth while two more wait.
    /// </summary>
    private static async Task FillQueueAsync(RunningSite site, User learner)
    {
        var problem = await site.AddProblemAsync(sum =>
            sum with
            {
                Title = "Sum",
                Limits = sum.Limits with { Time = TimeSpan.FromMinutes(10) },
            }
        );
        using var api = await site.ApiAsync(learner);
        for (var count = 0; count < 3; count++)
        {
            await site.JudgedAsync(await SubmitAsync(Seeding.RightSum));
        }

        for (var count = 0; count < 3; count++)
        {
            await SubmitAsync(Sleeper);
        }

        async Task<long> SubmitAsync(string source)
        {
            using var reply = await api.PostAsJsonAsync(
                "submissions",
                new
                {
                    problem = problem.Slug,
                    language = "c",
                    source,
                }
            );
            return (long)(await reply.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!["id"]!;
        }
    }
}
