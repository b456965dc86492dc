using System.IO.Compression;
using System.Net;
using Judge.Core.Problems;

namespace Judge.Web.Tests.Admin;

public sealed class ExportTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task An_admin_downloads_a_problem_as_a_package_and_a_learner_cannot()
    {
        var problem = await Site.AddProblemAsync(definition => definition with { InputFile = "sum.in" });
        using Visitor admin = await Site.AdminAsync(),
            learner = await Site.LearnerAsync();
        var page = await admin.GetAsync($"/admin/problems/{problem.Slug}/export");
        Assert.Contains("no named input or output file", page.TextOf("#export ul"));

        var url = page.Find("#export a.button").GetAttribute("href")!;
        using var zip = new ZipArchive(new MemoryStream(await admin.Http.GetByteArrayAsync(url)));
        Assert.Contains(zip.Entries, entry =>
            entry.FullName.EndsWith("/data/secret/2/large.ans", StringComparison.Ordinal)
        );
        Assert.DoesNotContain("large.ans", (await learner.GetAsync(url)).Body);
    }

    [Fact]
    public async Task The_exact_whitespace_that_a_package_asked_for_is_shown_and_kept_until_an_admin_lifts_it()
    {
        var problem = await Site.AddProblemAsync(definition =>
            definition with
            {
                Checker = new CheckerChoice { SameSpacing = true },
            }
        );
        using var admin = await Site.AdminAsync();
        var saved = await admin.SubmitAsync(
            await admin.GetAsync($"/admin/problems/{problem.Slug}"),
            "#settings",
            ("title", "Renamed")
        );
        Assert.True(saved.Has("[name=anySpacing]"));
        Assert.False((await admin.SubmitAsync(saved, "#settings", ("anySpacing", "yes"))).Has("[name=anySpacing]"));
    }

    [Fact]
    public async Task A_problem_whose_tests_are_not_on_disk_yet_says_so_in_place_of_the_download()
    {
        await using var idle = await RunningSite.StartAsync();
        using var admin = await idle.AdminAsync();
        Assert.Matches(@"Only \d+ of its \d+ tests", (await admin.GetAsync("/admin/problems/coffee/export")).Text);
        Assert.Equal(HttpStatusCode.BadRequest, await admin.StatusOfAsync("/admin/problems/coffee/export?handler=Zip"));
    }

    [Fact]
    public async Task A_problem_with_a_lost_test_names_it_in_place_of_the_download()
    {
        var problem = await Site.AddProblemAsync(definition =>
            definition with
            {
                Tests = [.. definition.Tests, new TestCase("later", new string('a', 64), new string('b', 64))],
            }
        );
        using var admin = await Site.AdminAsync();
        Assert.Contains(
            "A file of test later is lost.",
            (await admin.GetAsync($"/admin/problems/{problem.Slug}/export")).Text
        );
        Assert.Equal(
            HttpStatusCode.BadRequest,
            await admin.StatusOfAsync($"/admin/problems/{problem.Slug}/export?handler=Zip")
        );
    }
}
