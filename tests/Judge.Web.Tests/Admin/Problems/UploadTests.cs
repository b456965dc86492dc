using System.Net;
using Judge.App.Uploads;
using Judge.Core;
using Judge.Data.Storage;
using Judge.Packages.Files;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using static Judge.Web.Tests.Admin.Problems.Editing;

namespace Judge.Web.Tests.Admin.Problems;

public sealed class UploadTests(SharedSite shared) : SiteTest(shared)
{
    private const string New = "/admin/problems/new";

    [Fact]
    public async Task Folder_is_reported_before_anything_is_stored_and_then_becomes_a_draft()
    {
        using var admin = await Site.AdminAsync();
        var (blobs, input) = (Site.App.Services.GetRequiredService<BlobStore>(), ContentHash.Of("77 78\n"u8));
        var report = await admin.DropAsync(
            New,
            File("Two Sums/1.in", "77 78\r\n"),
            File("Two Sums/1.out", "155\n"),
            File("Two Sums/2.in", "1 1\n"),
            File("Two Sums/3.out", "4\n")
        );
        Assert.Equal(
            ["Left out 3.out An answer with no input.", "Repaired 1.in Line ends changed to LF."],
            report.TextsOf(".upload-report tbody tr")[..2]
        );
        Assert.False(blobs.Contains(input));

        Assert.Contains(
            "is taken",
            (await admin.SubmitAsync(report, "#upload", ("slug", "coffee"))).TextOf(".refusal")
        );
        Assert.False(blobs.Contains(input));

        var next = await admin.SubmitAsync(report, "#upload");
        Assert.Equal(
            ("/admin/problems/two-sums/solutions", "Two Sums", true),
            (next.Path, next.TextOf("h1"), blobs.Contains(input))
        );
        Assert.Equal(next.Path, (await admin.SubmitAsync(report, "#upload")).Path);
    }

    [Fact]
    public async Task Package_becomes_a_whole_problem_and_keeps_what_the_forms_do_not_show()
    {
        using var admin = await Site.AdminAsync();
        var task = File(
            "task.yaml",
            "name: packaged\ntitle: Packaged\ntime_limit: 0.05\nmemory_limit: 64\nn_input: 1\ninfile: sum.in\n"
        );
        await admin.SubmitAsync(
            await admin.DropAsync(
                New,
                Zip("packaged.zip", task, File("input/input0.txt", "1 2\n"), File("output/output0.txt", "3\n"))
            ),
            "#upload"
        );
        Assert.Equal(
            "Nothing changed.",
            (await admin.SendAsync("/admin/problems/packaged", "#settings")).TextOf(".notice.success")
        );
        await admin.SendAsync("/admin/problems/packaged/publish", "[name=show]");
        var published = (await Site.DraftAsync("packaged")).Published!;
        Assert.Equal(
            ("Packaged", 50, "sum.in"),
            (published.Title, published.Limits.Time.TotalMilliseconds, published.InputFile)
        );
    }

    [Fact]
    public async Task Upload_to_a_problem_replaces_tests_of_the_same_name_and_groups_the_new()
    {
        using var admin = await Site.AdminAsync();
        var problem = await Site.AddProblemAsync();
        var report = await admin.DropAsync(
            $"/admin/problems/{problem.Slug}/tests",
            File("small.in", "1 1\n"),
            File("small.ans", "2\n"),
            File("huge.in", "9 9\n"),
            File("huge.ans", "18\n")
        );
        Assert.Contains(
            "Added test huge. Changed the input of test small. Changed the answer of test small. "
                + "Group 2 gained test huge.",
            (await admin.SubmitAsync(report, "#upload", ("mode", "Overwrite"))).Text
        );
    }

    [Fact]
    public async Task Upload_with_a_bad_token_or_none_is_refused()
    {
        using var admin = await Site.AdminAsync();
        foreach (var token in new[] { null, "forged", "" })
        {
            var refused = await admin.SendAsync(
                New,
                ".drop-zone",
                ("__RequestVerificationToken", token),
                ("files", File("1.in", "1\n"))
            );
            Assert.Equal(HttpStatusCode.BadRequest, refused.Status);
            Assert.Contains("expired", refused.TextOf(".refusal"));
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Upload_may_pass_the_usual_limits_of_a_form_on_size_and_count()
    {
        using var admin = await Site.AdminAsync();
        var report = await admin.DropAsync(
            New,
            Enumerable
                .Range(1, 1100)
                .Select(number => File($"{number}.in", number == 1 ? new string('7', 31_000_000) : "1\n"))
        );
        Assert.Equal("1,100", report.TextOf("#upload .facts dd"));
        Assert.Contains("Nothing was saved", (await admin.SubmitAsync(report, "#upload .secondary")).Text);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Refused_and_abandoned_uploads_leave_nothing_while_edits_and_uploads_outlast_a_restart()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        var limits = new UploadLimits { Size = ByteSize.FromKilobytes(2), Entries = 3 };
        await using var site = await RunningSite.StartAsync(configure: services =>
            services.AddSingleton<TimeProvider>(clock).AddSingleton(limits)
        );
        using var admin = await site.AdminAsync();
        var whole = Zip("tests.zip", File("1.in", "1\n"), File("1.out", "2\n"));
        (string Reason, Upload[] Files)[] refusals =
        [
            ("No file was sent", []),
            ("more than 2 KB", [File("1.in", new string('1', 3000))]),
            ("more than 2 KB", [File("1.in", new string('1', 30_000))]),
            ("more than 3 files", [.. "1234".Select(digit => File($"{digit}.in", "1\n"))]),
            ("leaves the archive", [Zip("tests.zip", File("../1.in", "1\n"))]),
            ("tests.zip", [whole with { Bytes = whole.Bytes[..^30] }]),
        ];
        foreach (var (reason, files) in refusals)
        {
            Assert.Contains(reason, (await admin.DropAsync(New, files)).TextOf(".notice.error"));
            Assert.Empty(UploadedFiles(site));
        }

        var abandoned = await admin.DropAsync(New, whole);
        await SweepAsync(site);
        Assert.NotEmpty(UploadedFiles(site));
        clock.Advance(PendingUploads.KeptFor + TimeSpan.FromMinutes(1));
        await SweepAsync(site);
        Assert.Empty(UploadedFiles(site));
        Assert.Equal(
            (HttpStatusCode.NotFound, 0),
            (await admin.StatusOfAsync(abandoned.Path), await site.WithDbAsync(db => db.GeneralJobs.CountAsync()))
        );

        var lost = await admin.DropAsync(New, whole);
        Directory.Delete(Assert.Single(Directory.GetDirectories(UploadsOf(site))), recursive: true);
        var interrupted = await admin.DropAsync(New, whole);
        await admin.SendAsync("/admin/problems/peykan", "#settings", ("title", "Published"));
        await admin.SendAsync("/admin/problems/peykan/publish", "#publish");
        await admin.SendAsync("/admin/problems/peykan", "#settings", ("title", "Drafted"));
        await site.RestartAsync();
        Assert.Contains("Send it again", (await admin.SubmitAsync(lost, "#upload")).Text);
        Assert.Contains("Created the problem", (await admin.SubmitAsync(interrupted, "#upload")).Text);
        Assert.Empty(UploadedFiles(site));
        var peykan = await site.DraftAsync("peykan");
        Assert.Equal(("Published", "Drafted"), (peykan.Published!.Title, peykan.Definition.Title));
    }

    private static string[] UploadedFiles(RunningSite site) =>
        [
            .. Directory.GetFiles(site.App.Services.GetRequiredService<ScratchSpace>().Folder),
            .. Directory.GetFileSystemEntries(UploadsOf(site)),
        ];

    private static string UploadsOf(RunningSite site) => site.App.Services.GetRequiredService<DataFolder>().Uploads;

    private static async Task SweepAsync(RunningSite site)
    {
        await using var scope = site.App.Services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<PendingUploads>().SweepAsync();
    }
}
