using Judge.Web.Tests.Reviews;
using Judge.Web.Tests.Similarity;
using Microsoft.Playwright;

namespace Judge.Web.Tests.Browser;

[Trait("Speed", "Slow")]
public sealed class SimilarityJourneyTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Teacher_compares_a_homework_follows_a_match_to_its_twin_and_clears_the_pair()
    {
        var problem = await Site.AddProblemAsync(sum => sum with { Title = "The longest path" });
        using var room = await Classroom.AddAsync(
            Site,
            problem,
            "Ana Petrović",
            "Li Wei",
            "Omar Haddad",
            "Eva Novak",
            "Tom Berg"
        );
        var parts = Programs.Disguised(Programs.Graph).Split("\n\n");
        var copy = string.Join(
            "\n\n",
            parts[0],
            parts[2],
            "int unused(char *s) { return *s ? *s ^ unused(s + 1) : 0; }",
            parts[1],
            parts[3]
        );
        await Site.SendAsync(room.Pupils[0], problem, Programs.Graph[..Programs.Graph.IndexOf("int farthest")], 300);
        await Site.SendAsync(room.Pupils[0], problem, Programs.Graph, 200);
        await Site.SendAsync(room.Pupils[1], problem, copy, 20);
        await Site.SendAsync(room.Pupils[2], problem, Programs.Parser, 15);
        await Site.SendAsync(room.Pupils[3], problem, Programs.Matrix, 10);
        await Site.SendAsync(room.Pupils[4], problem, Programs.Disguised(Programs.Matrix), 5);
        await using var teacher = await BrowserTab.OpenAsync(room.Teacher);

        await teacher.Page.GotoAsync(room.Url);
        await teacher.Page.ClickAsync(".tabs >> text=Similarity");
        await teacher.Button("Compare the sources").DblClickAsync();
        await teacher.Page.ClickAsync(".alike-group >> text=Ana Petrović and Li Wei");
        await teacher.Expect("#b1 .tok-comment").ToContainTextAsync("All my own work.");
        await teacher.Page.ClickAsync("#a-match-1");
        await teacher.Expect("#b-match-1:target").ToBeInViewportAsync();
        await teacher.CheckAsync();
        await teacher.Page.EmulateMediaAsync(new() { Media = Media.Print });
        await teacher.Expect(".matched-source >> nth=0").ToHaveCSSAsync("max-height", "none");
        await teacher.Expect("#mark-pair").ToBeHiddenAsync();
        await teacher.Page.EmulateMediaAsync(new() { Media = Media.Screen });

        await teacher.Button("Mark as cleared").ClickAsync();
        await teacher.Expect(".pair-mark").ToContainTextAsync("Cleared");
        await teacher.Page.ClickAsync(".breadcrumb a");
        await teacher.Expect(".cleared-pairs a").ToHaveTextAsync("Ana Petrović and Li Wei");
        await teacher.Expect(".alike-group a").ToHaveTextAsync("Eva Novak and Tom Berg");
        await teacher.CheckAsync();
    }
}
