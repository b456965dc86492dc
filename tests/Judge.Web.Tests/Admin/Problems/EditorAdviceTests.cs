using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Web.Pages.Admin.Problems;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Admin.Problems;

/// <summary>The editor names what is wrong with a problem, and leads to where it is mended.</summary>
public sealed class EditorAdviceTests(SharedSite shared) : SiteTest(shared)
{
    [Theory]
    [InlineData("passes", "judging")]
    [InlineData("small inputs", "generators")]
    [InlineData("cycle", "groups")]
    [InlineData("named 'group'", "tests")]
    [InlineData("title", "")]
    public async Task Mend_it_leads_to_the_tab_that_has_the_mistake(string mistake, string tab)
    {
        using var admin = await Site.AdminAsync();
        var problem = await Site.AddProblemAsync();
        var origin = new EditOrigin(problem.Id, (await Site.DraftAsync(problem.Slug)).Version, admin.User.Id);
        await Site.InScopeAsync(services => services.GetRequiredService<DraftEditor>().EditAsync(origin, Spoil));

        var page = await admin.GetAsync($"/admin/problems/{problem.Slug}/history");
        Assert.Contains(mistake, page.TextOf("#next-step"), StringComparison.OrdinalIgnoreCase);
        Assert.Equal(
            $"/admin/problems/{problem.Slug}/{tab}".TrimEnd('/'),
            page.Find("#next-step a").GetAttribute("href")
        );

        ProblemDefinition Spoil(ProblemDefinition sum) =>
            tab switch
            {
                "judging" => sum with { Passes = 2 },
                "generators" => sum with { SmallCases = new("gone", ["{seed}"]) },
                "groups" => sum with { Groups = [sum.Groups[0] with { DependsOn = ["1"] }] },
                "tests" => sum with
                {
                    Tests = [.. sum.Tests, .. Enumerable.Repeat(sum.Tests[1] with { Name = "group" }, 2)],
                },
                _ => sum with { Title = "" },
            };
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Prompt_names_the_jury_solutions_that_miss_their_results_until_they_are_mended()
    {
        using var admin = await Site.AdminAsync();
        var problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                JurySolutions =
                [
                    new("right.c", "c", Seeding.RightSum, new(Verdict.AC)),
                    new("slow.c", "c", Seeding.RightSum, new(Verdict.TLE)),
                    new("half.c", "c", Seeding.RightSum, new(Verdict.AC, 50)),
                ],
            }
        );
        var home = $"/admin/problems/{problem.Slug}";
        await admin.SendAsync(home, "#settings", ("time", "3"));
        await admin.SendAsync($"{home}/solutions", "#judge");
        await Site.DraftAsync(problem.Slug);

        var page = await admin.GetAsync(home);
        Assert.Contains("slow.c, half.c", page.TextOf("#next-step"));
        Assert.DoesNotContain("right.c", page.TextOf("#next-step"));
        Assert.Equal($"{home}/solutions", page.Find("#next-step a").GetAttribute("href"));
        await CheckInBrowserAsync(admin, home, $"{home}/publish");

        await admin.SendAsync($"{home}/solutions", "[name=delete][value='slow.c']");
        await admin.SendAsync($"{home}/solutions?name=half.c", "#solution", ("score", "100"));
        await admin.SendAsync($"{home}/solutions", "#judge");
        await Site.DraftAsync(problem.Slug);
        Assert.Equal("Review and publish", (await admin.GetAsync(home)).TextOf("#next-step a"));

        // The jury's time can decide a solution's result, so the results are out of date.
        await admin.SendAsync($"{home}/judging", "#running", ("jury-time", "20"));
        Assert.Contains("Not judged", (await admin.GetAsync($"{home}/solutions")).TextOf(".solution-list"));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Every_new_image_is_put_in_the_text_and_removing_one_that_is_shown_gives_a_warning()
    {
        using var admin = await Site.AdminAsync();
        var home = $"/admin/problems/{(await Site.AddProblemAsync()).Slug}";
        var page = await admin.SendAsync(
            $"{home}/statement",
            "#statement",
            ("markdown", "The file 2.png has the map."),
            ("images", Editing.File("fig1.png", "a")),
            ("images", Editing.File("1.png", "b")),
            ("images", Editing.File("2.png", "c"))
        );
        Assert.Equal(
            ["fig1", "1", "2"],
            page.Document.QuerySelectorAll("#preview img").Select(image => image.GetAttribute("alt"))
        );
        Assert.False(page.Has(".notice.warning"));

        page = await admin.SubmitAsync(page, "#statement", ("detach", "1.png"));
        Assert.Contains("The statement (en) refers to 1.png,", page.TextOf(".notice.warning"));
        Assert.Equal(
            page.TextOf(".notice.warning"),
            (await admin.GetAsync($"{home}/publish")).TextOf(".notice.warning")
        );

        page = await admin.SubmitAsync(page, "#statement", ("markdown", "See ![the map](gone.png)."));
        Assert.Contains("gone.png", page.TextOf(".notice.warning"));
        await CheckInBrowserAsync(admin, $"{home}/statement");
    }

    [Theory]
    [InlineData("![a](./gone.png) <img src='lost.svg'> [data](data.zip)", "gone.png, lost.svg, data.zip,")]
    [InlineData("`f[i](a.b)` $g[i](a.b)$ [other](coffee) [top](#a.b) [x](/a.png) [x](https://example.org/a.png)", null)]
    public void Only_links_to_files_of_the_problem_can_be_dead(string markdown, string? missing) =>
        Assert.Equal(
            missing is null ? [] : [$"The editorial refers to {missing}"],
            DeadLinks.Warnings(new() { Title = "", Editorial = markdown }).Select(words => words.Split(" which")[0])
        );

    [Fact]
    public async Task No_built_in_problem_has_a_dead_link()
    {
        foreach (var problem in Judge.Problems.BuiltInProblem.All)
        {
            Assert.Empty(DeadLinks.Warnings((await Site.DraftAsync(problem.Slug)).Definition));
        }
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Test_whose_file_is_lost_or_damaged_says_so_and_uploading_it_again_is_the_cure(bool isDamaged)
    {
        using var admin = await Site.AdminAsync();
        var text = $"{RunningSite.Unique("lost")}\n";
        var blob = Site.AddBlob(text);
        var problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Tests = [sum.Tests[0], sum.Tests[1] with { Input = blob }, sum.Tests[2]],
            }
        );
        var (home, blobs) = ($"/admin/problems/{problem.Slug}", Site.App.Services.GetRequiredService<BlobStore>());
        File.Delete(blobs.UncheckedPathOf(blob));
        if (isDamaged)
        {
            await File.WriteAllTextAsync(blobs.UncheckedPathOf(blob), "Something else\n");
        }

        var page = await admin.GetAsync($"{home}/tests/edit?name=small");
        Assert.Matches("missing or damaged.*Upload it again.*judge restore --files-only", page.TextOf("#test"));
        Assert.DoesNotContain("generated", page.TextOf("#test"));
        Assert.Contains("Lost", (await admin.GetAsync($"{home}/tests")).TextOf("#test-small"));
        Assert.Matches("test small.*missing or damaged", (await admin.GetAsync($"{home}/tests?handler=Zip")).Text);
        Assert.Matches("test small.*missing or damaged", (await admin.GetAsync($"{home}/export")).Text);
        await (
            isDamaged
                ? Task.CompletedTask
                : CheckInBrowserAsync(admin, page.Url.PathAndQuery, $"{home}/tests", $"{home}/tests/edit")
        );

        var report = await admin.DropAsync($"{home}/tests", Editing.File("small.in", text));
        await admin.SubmitAsync(report, "#upload", ("mode", "Overwrite"));
        Assert.Equal(text, (await admin.GetAsync($"{home}/tests/edit?name=small")).Find("#input").TextContent);
    }

    [Fact]
    public async Task Built_in_test_that_is_not_generated_yet_is_not_called_lost()
    {
        await using var site = await RunningSite.StartAsync();
        using var admin = await site.AdminAsync();
        var page = await admin.GetAsync("/admin/problems/coffee/tests/edit?name=20");
        Assert.Contains("generate", page.TextOf("#test"));
        Assert.DoesNotContain("damaged", page.Text);
        Assert.Contains("not made yet", (await admin.GetAsync("/admin/problems/coffee/tests")).TextOf("#test-20"));
    }

    private async Task CheckInBrowserAsync(Visitor admin, params string[] addresses)
    {
        await using var tab = await BrowserTab.OpenAsync(Site, admin.User);
        foreach (var address in addresses)
        {
            await tab.Page.GotoAsync(address);
            await tab.CheckAsync();
        }
    }
}
