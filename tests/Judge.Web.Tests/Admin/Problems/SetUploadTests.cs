using System.Net;
using Judge.App.Uploads;
using Judge.Core;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using static Judge.Web.Tests.Admin.Problems.Editing;

namespace Judge.Web.Tests.Admin.Problems;

public sealed class SetUploadTests(SharedSite shared) : SiteTest(shared)
{
    private const string New = "/admin/problems/new";

    [Fact]
    public async Task Slug_that_cannot_be_used_creates_nothing_and_keeps_what_was_typed()
    {
        using var admin = await Site.AdminAsync();
        var choice = await admin.DropAsync(New, ContestZip("typed"));
        foreach (var (slug, cause) in new[] { ("coffee", "is taken"), ("typed-b", "Two problems have the slug") })
        {
            var refused = await admin.SubmitAsync(choice, "#set", ("slug2", slug));
            Assert.Contains(cause, refused.TextOf(".refusal"));
            Assert.Equal(slug, refused.Find("[name=slug2]").GetAttribute("value"));
        }

        Assert.Contains("Tick at least one", (await admin.SubmitAsync(choice, "#set", ("take", null))).Text);
        Assert.False(await Site.WithDbAsync(db => db.Problems.AnyAsync(problem => problem.Slug.StartsWith("typed"))));
    }

    [Fact]
    public async Task Set_is_created_once_from_two_tabs_and_only_with_the_ticked_problems()
    {
        using var admin = await Site.AdminAsync();
        var first = await admin.DropAsync(New, ContestZip("tabs"));
        var second = await admin.GetAsync(first.Path);

        var saved = await admin.SubmitAsync(first, "#set", ("take", "2"));
        await admin.SubmitAsync(second, "#set");
        await admin.SubmitAsync(second, "[formaction*=Discard]");

        Assert.Equal(["Not taken", "Refused"], saved.TextsOf(".set-list .badge")[..2]);
        Assert.Equal(
            ["tabs-a"],
            await Site.WithDbAsync(db =>
                db.Problems.Select(row => row.Slug).Where(slug => slug.StartsWith("tabs")).ToListAsync()
            )
        );
        Assert.Equal(HttpStatusCode.OK, await admin.StatusOfAsync(first.Path));
    }

    [Fact]
    public async Task Set_that_is_dropped_on_one_problems_tests_is_refused()
    {
        using var admin = await Site.AdminAsync();
        var problem = await Site.AddProblemAsync();
        var refused = await admin.DropAsync($"/admin/problems/{problem.Slug}/tests", ContestZip("astray"));
        Assert.Contains("holds 3 problems", refused.TextOf(".notice.error"));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Form_of_the_largest_set_can_be_sent()
    {
        using var admin = await Site.AdminAsync();
        var item = "<item><title>Large</title><test_input>1</test_input><test_output>1</test_output></item>";
        var choice = await admin.DropAsync(
            New,
            File("large.xml", $"<fps>{string.Concat(Enumerable.Repeat(item, Bounds.SetProblems))}</fps>")
        );

        // The refusal shows that the last of the fields arrived.
        var refused = await admin.SubmitAsync(choice, "#set", ($"slug{Bounds.SetProblems - 1}", "coffee"));
        Assert.Contains("is taken", refused.TextOf(".refusal"));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Saved_set_is_listed_for_a_week_and_its_problems_outlast_it()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var site = await RunningSite.StartAsync(configure: services =>
            services.AddSingleton<TimeProvider>(clock)
        );
        using var admin = await site.AdminAsync();
        await admin.SubmitAsync(await admin.DropAsync(New, ContestZip("kept")), "#set");
        await admin.DropAsync(New, ContestZip("forgotten"));

        foreach (var (wait, sets) in new[] { (PendingUploads.KeptFor, 1), (PendingUploads.SetsKeptFor, 0) })
        {
            clock.Advance(wait + TimeSpan.FromMinutes(1));
            await site.InScopeAsync(services => services.GetRequiredService<PendingUploads>().SweepAsync());
            var listed = await site.InScopeAsync(services =>
                services.GetRequiredService<PendingUploads>().SavedSetsAsync(Judge.App.Permissions.Viewer.Jury)
            );
            var uploads = await site.WithDbAsync(db => db.GeneralJobs.CountAsync(job => job.Kind == "upload"));
            Assert.Equal((sets, sets), (listed.Count, uploads));
        }

        Assert.Single((await site.DraftAsync("kept-a")).Definition.Tests);
    }
}
