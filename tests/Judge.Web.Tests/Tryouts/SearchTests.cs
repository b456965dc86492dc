using System.Net;
using Judge.Core;
using Judge.Data.Storage;
using Judge.Web.Tests.Admin.Problems;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Tryouts;

[Trait("Speed", "Slow")]
public sealed class SearchTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Find_is_shown_to_its_author_and_an_admin_adds_it_to_a_group_in_the_draft()
    {
        using Visitor author = await Site.LearnerAsync(),
            stranger = await Site.LearnerAsync(),
            admin = await Site.AdminAsync();
        var problem = await Site.AddHelpfulProblemAsync();
        var id = await Site.AddRejectedAsync(author.User, problem, TryoutSteps.WrongOnTies);

        var page = await author.SettledAsync(await author.StartSearchAsync(id));

        var input = page.TextOf("#find .input .excerpt");
        Assert.Matches(@"^(\d) \1$", input);
        var a = input[0] - '0';
        Assert.Equal(
            ($"{a + 100}", $"{a + a}", "Wrong answer"),
            (
                page.TextOf("#find .output .excerpt"),
                page.TextOf("#find .answer .excerpt"),
                page.TextOf("#find .verdict")
            )
        );
        Assert.Equal(
            $"{input}\n",
            (await author.GetAsync(page.Find("#find a[href*='from=']").GetAttribute("href")!))
                .Find("[name=input]")
                .TextContent
        );
        Assert.False(page.Has("a[href^='/admin']"));
        Assert.False((await stranger.GetAsync(page.Path)).Has("#find"));
        Assert.Equal(
            HttpStatusCode.NotFound,
            await stranger.StatusOfAsync(page.Find("#find .input a").GetAttribute("href")!)
        );
        Assert.Equal(HttpStatusCode.BadRequest, (await stranger.PostAsync($"{page.Path}?handler=Search")).Status);

        await admin.SendAsync(
            (await admin.GetAsync(page.Path)).Find("#find a[href^='/admin']").GetAttribute("href")!,
            "#test",
            ("groups", "1")
        );

        var draft = await Site.DraftAsync(problem.Slug);
        var (test, blobs) = (draft.Definition.Tests[^1], Site.App.Services.GetRequiredService<BlobStore>());
        Assert.Equal(
            ($"{input}\n", $"{a + a}\n"),
            (
                await File.ReadAllTextAsync(blobs.PathOf(test.Input)),
                await File.ReadAllTextAsync(blobs.PathOf(test.Answer))
            )
        );
        Assert.Equal(["small", test.Name], draft.Definition.Groups[0].Tests);
        Assert.Equal(3, draft.Published!.Tests.Count);
    }

    [Fact]
    public async Task Program_that_fails_only_a_sample_is_given_that_sample()
    {
        using var admin = await Site.AdminAsync();
        var problem = await Site.AddHelpfulProblemAsync(sum =>
            sum with
            {
                Tests =
                [
                    sum.Tests[0],
                    new("second", Site.AddBlob("40 50\n"), Site.AddBlob("90\n")) { IsSample = true },
                    .. sum.Tests.Skip(1),
                ],
            }
        );
        var source = TryoutSteps.Sum("""printf("%lld\n", a == 40 ? 7 : a + b);""");
        var id = await Site.AddRejectedAsync(admin.User, problem, source);

        var page = await admin.SettledAsync(await admin.StartSearchAsync(id));

        Assert.DoesNotContain("large input", page.TextOf("#find"));
        Assert.Equal(
            ("It fails sample 2", "40 50", "7", "90"),
            (
                page.TextOf("#find-title"),
                page.TextOf("#find .input .excerpt"),
                page.TextOf("#find .output .excerpt"),
                page.TextOf("#find .answer .excerpt")
            )
        );
        Assert.False(page.Has("#find a[href^='/admin']"));
        var editor = await admin.GetAsync(page.Find("#find a[href*='from=']").GetAttribute("href")!);
        Assert.Equal("40 50\n", editor.Find("[name=input]").TextContent);

        await using var tab = await BrowserTab.OpenAsync(Site, admin.User);
        await tab.Page.GotoAsync(page.Path);
        await tab.CheckAsync();
    }

    [Fact]
    public async Task Second_search_while_one_waits_is_refused_on_the_submissions_page()
    {
        await using var idle = await RunningSite.StartAsync();
        using var author = await idle.LearnerAsync();
        var problem = await idle.AddHelpfulProblemAsync();
        var first = await idle.AddRejectedAsync(author.User, problem, TryoutSteps.WrongOnTies);
        var second = await idle.AddRejectedAsync(author.User, problem, TryoutSteps.WrongOnTies);
        await author.StartSearchAsync(first);

        var refused = await author.StartSearchAsync(second);

        Assert.Contains($"Your search for submission {first} has not ended yet.", refused.TextOf("#refusal"));
        Assert.Equal($"Submission {second}", refused.TextOf("h1"));
    }

    [Fact]
    public async Task Search_that_finds_nothing_says_how_much_it_tried()
    {
        using var author = await Site.LearnerAsync();
        var id = await Site.AddRejectedAsync(
            author.User,
            await Site.AddHelpfulProblemAsync(),
            TryoutSteps.Sum("""printf("%d\n", (int)(a + b));""")
        );

        var page = await author.SettledAsync(await author.StartSearchAsync(id));

        Assert.Matches(@"\d.*large", page.TextOf("#find p"));
        Assert.False(page.Has("#find .excerpt"));
    }

    [Fact]
    public async Task Search_is_not_on_offer_for_a_right_or_uncompiled_program_nor_without_a_generator()
    {
        using var author = await Site.LearnerAsync();
        var problem = await Site.AddHelpfulProblemAsync();
        long[] ids =
        [
            (await Site.AddSubmissionAsync(author.User, problem)).Id,
            (
                await Site.AddSubmissionAsync(
                    author.User,
                    problem,
                    _ => null,
                    (_, judging) => judging.Verdict = Verdict.CE
                )
            ).Id,
            await Site.AddRejectedAsync(author.User, await Site.AddProblemAsync(), TryoutSteps.WrongOnTies),
        ];

        foreach (var id in ids)
        {
            Assert.False((await author.GetAsync($"/submissions/{id}")).Has("#find"));
            Assert.Equal(HttpStatusCode.BadRequest, (await author.StartSearchAsync(id)).Status);
        }
    }
}
