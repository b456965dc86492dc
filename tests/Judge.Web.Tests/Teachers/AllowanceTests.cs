using System.Net;
using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.App.RateLimits;
using Judge.App.Teachers;
using Judge.Core;
using Judge.Data.Backups;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Web.Tests.Admin.Problems;
using Judge.Web.Tests.Tryouts;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Teachers;

/// <summary>On a site of its own, where a teacher may store 1 MB.</summary>
public sealed class AllowanceTests(SharedSite own) : IClassFixture<SharedSite>, IAsyncLifetime
{
    private Visitor admin = null!,
        ana = null!;

    private RunningSite Site => own.Site;

    public async Task InitializeAsync()
    {
        (admin, ana) = (await Site.AdminAsync(), await Site.TeacherAsync());
        await admin.SendAsync("/admin/teachers", "#allowance", ("megabytes", "1"));
    }

    public Task DisposeAsync()
    {
        admin.Dispose();
        ana.Dispose();
        return Task.CompletedTask;
    }

    [Fact]
    public async Task Upload_past_the_allowance_waits_until_there_is_room_and_collected_files_are_credited()
    {
        await ana.SubmitAsync(await UploadAsync(ana, '1'), "#upload", ("slug", "first"));
        var second = await UploadAsync(ana, '2');
        Assert.Contains(
            "of the 1 MB that a teacher may store",
            (await ana.SubmitAsync(second, "#upload", ("slug", "second"))).Text
        );
        Assert.False(Blobs.Contains(ContentHash.Of(Input('2').Bytes)));

        // Neither an admin nor a colleague is held back by it.
        using var bo = await Site.TeacherAsync();
        Assert.Equal(
            HttpStatusCode.OK,
            (await bo.SubmitAsync(await UploadAsync(bo, '3'), "#upload", ("slug", "third"))).Status
        );
        foreach (var digit in "45")
        {
            Assert.Equal(
                HttpStatusCode.OK,
                (await admin.SubmitAsync(await UploadAsync(admin, digit), "#upload", ("slug", $"a{digit}"))).Status
            );
        }

        // Deleting the draft frees nothing until its files are off the disk.
        await ana.PostAsync(
            "/admin/problems/first/publish?handler=Discard",
            ("version", (await Site.DraftAsync("first")).Version)
        );
        Assert.InRange(await UsedAsync(), 600_000, 610_000);
        File.SetLastWriteTimeUtc(Blobs.PathOf(ContentHash.Of(Input('1').Bytes)), DateTime.UtcNow.AddDays(-2));
        await Site.InScopeAsync(services =>
            services.GetRequiredService<BlobCollector>().CollectAsync([], dryRun: false, default)
        );
        Assert.InRange(await UsedAsync(), 0, 100);
        Assert.StartsWith(
            "/admin/problems/second",
            (await ana.SubmitAsync(second, "#upload", ("slug", "second"))).Path
        );
    }

    [Fact]
    public async Task Tests_that_a_worker_generates_count_too()
    {
        var big = Site.Program("gen", """for (int i = 0; i < 200000; i++) printf("%s\n", words[1]);""");
        var problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Generators = [big],
                JurySolutions = [new("right.c", "c", Seeding.RightSum, new(Verdict.AC))],
            }
        );
        await Site.GiveAsync(ana.User, problem);
        var page = await ana.GetAsync($"/admin/problems/{problem.Slug}/generators");
        await ana.SubmitAsync(page, "form:has([name=commands])", ("commands", "gen 1\ngen 2\ngen 3\ngen 4"));

        Assert.Contains(
            " that a teacher may store",
            (await Site.DraftAsync(problem.Slug)).Job(App.Authoring.DraftJobKind.Completion)!.Fault
        );
        Assert.InRange(await UsedAsync(), 400_000, ByteSize.FromMegabytes(1).Bytes);
    }

    [Fact]
    public async Task Only_a_few_uploads_may_wait_and_the_form_states_a_teachers_limit()
    {
        List<Reply> reports = [];
        for (var count = 0; count <= Bounds.TeacherUploads; count++)
        {
            reports.Add(await ana.DropAsync("/admin/problems/new", Editing.File("1.in", "1")));
        }

        Assert.Contains("uploads that are not saved yet", reports[^1].Text);
        var page = await ana.GetAsync("/admin/problems/new");
        Assert.Equal(Bounds.TeacherUploads, page.TextsOf("#waiting a").Length);
        Assert.Contains($"Up to {Bounds.TeacherUpload} ", page.Text);
        await ana.PostAsync($"{reports[0].Path}?handler=Discard");
        Assert.True((await ana.DropAsync("/admin/problems/new", Editing.File("1.in", "1"))).Has("#upload"));
    }

    [Fact]
    public async Task Teacher_with_too_much_unfinished_work_can_queue_no_more()
    {
        // With no workers, what is queued stays so.
        await using var site = await RunningSite.StartAsync();
        using var bo = await site.TeacherAsync();
        var problem = await site.AddProblemAsync();
        await site.GiveAsync(bo.User, problem);
        var sent = await site.AddSubmissionAsync(bo.User, problem);
        var editor = $"/admin/problems/{problem.Slug}";
        await site.WithDbAsync(db =>
        {
            db.AddRange(
                Enumerable
                    .Range(0, Bounds.TeacherJobs)
                    .Select(_ => new GeneralJob { Kind = JobKinds.Gallery.Name, TeacherId = bo.User.Id })
            );
            db.AddRange(
                Enumerable
                    .Range(0, Bounds.TeacherRejudges)
                    .Select(_ => new Judging
                    {
                        SubmissionId = sent.Id,
                        RevisionId = problem.RevisionId!.Value,
                        Reason = JudgingReason.Rejudge,
                    })
            );
            return db.SaveChangesAsync();
        });

        Assert.Contains("50 jobs waiting", (await bo.PostAsync($"{editor}/audit", ("seconds", 20))).Text);
        await bo.SendAsync($"{editor}/tests/edit?name=small", "form:has([name=answer])", ("answer", "0"));
        var version = (await site.DraftAsync(problem.Slug)).Version;
        foreach (var handler in new[] { "?handler=Preview", "" })
        {
            Assert.Contains(
                "5,000 rejudges of your problems",
                (await bo.PostAsync($"{editor}/publish{handler}", ("version", version))).Text
            );
        }

        await site.WithDbAsync(db =>
            db.Judgings.Where(row => row.Reason == JudgingReason.Rejudge).ExecuteDeleteAsync()
        );
        Assert.Contains("Published revision 2", (await bo.PostAsync($"{editor}/publish", ("version", version))).Text);
    }

    [Fact]
    public async Task Contests_description_and_the_rate_of_forms_are_bounded()
    {
        var refused = await ana.SendAsync(
            "/admin/contests/new",
            "main form",
            ("Form.Title", "Wordy"),
            ("Form.Slug", "wordy"),
            ("Form.Problems[0].Slug", "coffee"),
            ("Form.Description", new string('a', Bounds.TeacherDescription + 1))
        );
        Assert.Contains("has 20,001 characters", refused.Text);
        Assert.Equal(HttpStatusCode.NotFound, await ana.StatusOfAsync("/contests/wordy"));

        var throttle = Site.App.Services.GetRequiredService<Throttle>();
        for (var sent = 1; sent < Bounds.TeacherForms.Count; sent++)
        {
            throttle.Take(Bounds.TeacherForms, Viewer.Of(ana.User));
        }

        Assert.Equal(HttpStatusCode.TooManyRequests, (await ana.PostAsync("/admin/classes", ("title", "Late"))).Status);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("1.5")]
    [InlineData("10000001")]
    public async Task Allowance_is_a_whole_number_within_its_limit(string typed) =>
        Assert.Contains(
            "from 1 to 10,000,000",
            (await admin.SendAsync("/admin/teachers", "#allowance", ("megabytes", typed))).Text
        );

    private BlobStore Blobs => Site.App.Services.GetRequiredService<BlobStore>();

    private static Upload Input(char digit) => Editing.File("1.in", new string(digit, 600_000) + "\n");

    private static Task<Reply> UploadAsync(Visitor author, char digit) =>
        author.DropAsync("/admin/problems/new", Input(digit), Editing.File("1.out", "1\n"));

    private async Task<long> UsedAsync() =>
        (
            await Site.InScopeAsync(services => services.GetRequiredService<TeacherAllowances>().UsedAsync(ana.User.Id))
        ).Bytes;
}
