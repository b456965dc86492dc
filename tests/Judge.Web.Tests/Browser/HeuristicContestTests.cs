using System.IO.Compression;
using Judge.App.Problems;
using Judge.Core.Problems;
using Judge.Web.Tests.Docs;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;

namespace Judge.Web.Tests.Browser;

/// <summary>A contest on the scored template of the kit, which loads crates onto three lorries.</summary>
[Trait("Speed", "Slow")]
public sealed class HeuristicContestTests(ContestSite shared) : ContestTest(shared)
{
    private const string Problem = "lorries",
        Editor = $"/admin/problems/{Problem}";

    private const string OnTwo = "n = int(input())\nprint(*(i % 2 + 1 for i in range(n)))",
        AllOnOne = "print(*[1] * int(input()))";

    private const string Lightest = """
        input()
        loads = [0, 0, 0]
        for weight in map(int, input().split()):
            lorry = loads.index(min(loads))
            loads[lorry] += weight
            print(lorry + 1)
        """;

    [Fact]
    public async Task Contest_runs_from_reseeding_to_the_final_ranking_and_its_gallery()
    {
        await using var jury = await BrowserTab.OpenAsync(Site, await Site.AddUserAsync(isAdmin: true));
        await using var ana = await BrowserTab.OpenAsync(Site, await Site.AddUserAsync("ana-lorries"));
        await using var ben = await BrowserTab.OpenAsync(Site, await Site.AddUserAsync("ben-lorries"));
        jury.Page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await PrepareAsync(jury);

        GoToMinute(5);
        await VisualiseAsync(ana);
        await SubmitAsync(ana, Lightest);
        GoToMinute(40);
        await SubmitAsync(ana, AllOnOne);
        await SubmitAsync(ben, Lightest);
        await SubmitAsync(ben, OnTwo);
        await ChooseAndCompareAsync(ana);

        // Ben's best counts until the final ranking, which takes his last. Ana has chosen her better one.
        GoToMinute(121);
        await ana.Page.GotoAsync($"{Url}/standings");
        await ana.Expect(".final-note").ToContainTextAsync("not final");
        await ana.Expect("#board tbody .rank").ToHaveTextAsync(["1", "1"]);
        await jury.Page.GotoAsync(Url);
        await jury.OpenTabAsync("Final ranking");
        await jury.CheckAsync();
        await jury.Button("Start the final ranking").DblClickAsync();
        await ana.Expect(".final-note").ToContainTextAsync("those of the final ranking");
        await ana.Expect("#board tbody .rank").ToHaveTextAsync(["1", "2"]);
        await ana.Expect("#board tbody .who").ToHaveTextAsync(["ana-lorries", "ben-lorries"]);
        await ana.CheckAsync();
        await PublishAsync(jury, ana);
        ben.AssertNoFaults();
    }

    private async Task PrepareAsync(BrowserTab jury)
    {
        await jury.Page.GotoAsync("/admin/problems/new");
        await jury.Page.GetByLabel("Title").FillAsync("Lorries");
        await jury.Button("Scored").ClickAsync();
        await jury.Expect("#next-step").ToContainTextAsync("then publish");
        await jury.Page.GotoAsync($"{Editor}/publish");
        await jury.Button("Publish for learners").ClickAsync();
        await jury.ArriveAsync($"/problems/{Problem}");

        var before = await DefinitionAsync();
        await jury.Page.GotoAsync($"{Editor}/generators");
        await jury.Button("Reseed and publish").DblClickAsync();
        await jury.Expect("#reseeded").ToContainTextAsync("Published revision 2, with 3 new tests.");
        await jury.CheckAsync();
        Assert.Equal(
            ["sample-1", "01"],
            (await DefinitionAsync())
                .Tests.IntersectBy(before.Tests.Select(test => test.Input), test => test.Input)
                .Select(test => test.Name)
        );

        await AddContestAsync(
            "challenge",
            [await Site.WithDbAsync(db => db.Problems.SingleAsync(row => row.Slug == Problem))]
        );
        await jury.Page.GotoAsync($"{AdminUrl}/settings");
        await jury.Page.GetByLabel("Final tests of problem A").FillAsync("7");
        await jury.CheckAsync();
        await jury.Button("Save").ClickAsync();
        await jury.ArriveAsync(Url);
    }

    private async Task VisualiseAsync(BrowserTab ana)
    {
        var page = ana.Page;
        await page.GotoAsync($"{Url}/problems/{Problem}");
        await ana.TypePythonAsync(OnTwo);

        // Enter in the seed's field draws, and does not submit.
        await page.Locator("[name=seed]").FillAsync("2");
        await page.Locator("[name=seed]").PressAsync("Enter");
        await ana.Expect(".tryout .headline").ToContainTextAsync("Passed On seed 2");
        await ana.Expect(".zoomable rect").ToHaveCountAsync(8);
        await ana.Expect(".tryout .facts").ToContainTextAsync("Above that");

        await page.GetByText("Give your own input or output").ClickAsync();
        await page.Locator("[name=drawn-input]").FillAsync("4\n5 6 7 9");
        await page.GetByLabel("An output, from a file")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "out.txt",
                    MimeType = "text/plain",
                    Buffer = "1 1 2 3\r\n"u8.ToArray(),
                }
            );
        await ana.Button("Draw this output").ClickAsync();
        await ana.Expect("#drawn-value").ToHaveTextAsync("11");
        await page.Locator(".zoomable rect").Last.HoverAsync();
        await ana.Expect("[data-tip]").ToHaveTextAsync("Crate 4 weighs 9.");
        await ana.CheckAsync();

        await ana.FollowAsync("Download inputs");
        await ana.Button("Make the first 100 inputs").DblClickAsync();
        var download = await page.RunAndWaitForDownloadAsync(() =>
            page.GetByRole(AriaRole.Link, new() { Name = "Download seeds 1 to 100" }).ClickAsync()
        );
        await ana.CheckAsync();
        await using var zip = await ZipFile.OpenReadAsync(await download.PathAsync());
        Assert.Equal(Enumerable.Range(1, 100).Select(seed => $"{seed}.in"), zip.Entries.Select(entry => entry.Name));
        var inputs = zip.Entries.Select(entry => Site.AddBlob(new StreamReader(entry.Open()).ReadToEnd())).ToHashSet();
        Assert.Equal(100, inputs.Except((await DefinitionAsync()).Tests.Select(test => test.Input)).Count());
    }

    private async Task SubmitAsync(BrowserTab tab, string source)
    {
        await tab.Page.GotoAsync($"{Url}/problems/{Problem}");
        await tab.TypePythonAsync(source);
        await tab.Button("Submit").ClickAsync();
        await tab.Expect("#outcome .verdict").ToHaveTextAsync("Accepted");
    }

    private async Task ChooseAndCompareAsync(BrowserTab ana)
    {
        await ana.Page.GotoAsync($"{Url}/problems/{Problem}");
        await ana.FollowAsync("Your progress");
        await ana.Expect("tbody tr:first-child #pick").ToBeVisibleAsync();
        await ana.Page.GetByRole(AriaRole.Button, new() { Name = "Choose submission" }).DblClickAsync();
        await ana.Expect("tbody tr:last-child #pick").ToBeVisibleAsync();
        await ana.Expect(".line-chart path").ToHaveCountAsync(2);
        await ana.CheckAsync();
        await ana.Button("Compare test by test").ClickAsync();
        await ana.Expect("#test-tally").ToContainTextAsync("wins on 0 tests, loses on 3 and ties on 1");
        await ana.CheckAsync();
    }

    private static async Task PublishAsync(BrowserTab jury, BrowserTab ana)
    {
        await ana.OpenTabAsync("By test");
        await ana.Expect("#by-test thead th").ToHaveCountAsync(2 + 1 + 7);
        await ana.Expect("#seeds, .gallery").ToHaveCountAsync(0);

        await Assertions.Expect(jury.Button("Draw the gallery again")).ToBeVisibleAsync();
        await jury.CheckAsync();
        await jury.Button("Publish the seeds and the gallery").ClickAsync();
        await jury.Expect("main > .notice.success").ToContainTextAsync("Published");
        await ana.Page.ReloadAsync();
        await ana.Expect(".gallery svg").ToHaveCountAsync(6);
        await ana.CheckAsync();

        // A published seed gives that very test.
        var seeds = (await ana.Page.Locator("#seeds code").Last.InnerTextAsync()).Split(' ');
        var value = (await ana.Page.Locator("#by-test tr.own td:nth-child(4)").InnerTextAsync()).Split('\n')[0];
        Assert.Equal(7, seeds.Length);
        await ana.Page.GotoAsync($"/problems/{Problem}");
        await ana.TypePythonAsync(Lightest);
        await ana.Page.Locator("[name=seed]").FillAsync(seeds[0]);
        await ana.Button("Run and draw").ClickAsync();
        await ana.Expect("#drawn-value").ToHaveTextAsync(value);
        await ana.OpenTabAsync("Your progress");
        await ana.CheckAsync();
    }

    private async Task<ProblemDefinition> DefinitionAsync() =>
        (await Site.InScopeAsync(services => services.GetRequiredService<StoredProblems>().FindAsync(Problem)))!;
}
