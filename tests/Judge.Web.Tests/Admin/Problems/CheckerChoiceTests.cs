using Judge.Core.Problems;
using Judge.Web.Tests.Tryouts;

namespace Judge.Web.Tests.Admin.Problems;

/// <summary>Raw values and further passes leave with their checker, and come back with it.</summary>
public sealed class CheckerChoiceTests(SharedSite shared) : SiteTest(shared)
{
    [Theory]
    [InlineData("Tokens")]
    [InlineData("Numeric")]
    [InlineData("BuiltIn:bridges")]
    public async Task Cluster_is_as_it_was_after_another_comparison_and_its_own_checker_again(string detour)
    {
        using var admin = await Site.AdminAsync();
        var cluster = (await Site.DraftAsync("cluster")).Definition;
        var slug = (await Site.AddProblemAsync(_ => cluster)).Slug;
        await admin.SendAsync($"/admin/problems/{slug}", "#settings", ("checker", detour));
        Assert.Null((await Site.DraftAsync(slug)).Definition.Objective);

        await admin.SendAsync($"/admin/problems/{slug}", "#settings", ("checker", "BuiltIn:cluster"));
        var draft = await Site.DraftAsync(slug);
        Assert.Equal((false, cluster.Objective), (draft.HasChanges, draft.Definition.Objective));
    }

    [Fact]
    public async Task Scoring_comes_back_with_its_checker_even_after_the_other_comparison_was_published()
    {
        using var admin = await Site.AdminAsync();
        var cluster = (await Site.DraftAsync("cluster")).Definition;
        var slug = (await Site.AddProblemAsync(_ => cluster)).Slug;
        await admin.SendAsync($"/admin/problems/{slug}", "#settings", ("checker", "Tokens"));
        Assert.Contains("revision 2", (await admin.SendAsync($"/admin/problems/{slug}/publish", "#publish")).Text);

        await admin.SendAsync($"/admin/problems/{slug}", "#settings", ("checker", "BuiltIn:cluster"));
        Assert.Equal(cluster.ToJson(), (await Site.DraftAsync(slug)).Definition.ToJson());
    }

    [Theory]
    [InlineData("", "#settings")]
    [InlineData("/judging", "#checker .danger")]
    public async Task Either_tab_drops_the_passes_with_the_checker_and_choosing_it_again_restores_them(
        string tab,
        string form
    )
    {
        using var admin = await Site.AdminAsync();
        var slug = (await Site.AddProblemAsync(WithTwoPasses)).Slug;
        var saved = await admin.SendAsync($"/admin/problems/{slug}{tab}", form, ("checker", "Tokens"));
        Assert.Contains("passes", saved.TextOf(".notice.success"));
        var draft = await Site.DraftAsync(slug);
        Assert.Equal((CheckerKind.Tokens, null), (draft.Definition.Checker.Kind, draft.Definition.Passes));
        Assert.Empty(draft.Errors);

        var settings = await admin.GetAsync($"/admin/problems/{slug}");
        Assert.True(settings.Has("[name=checker] [value=Uploaded]"));
        await admin.SubmitAsync(settings, "#settings", ("checker", "Uploaded"));
        Assert.False((await Site.DraftAsync(slug)).HasChanges);
    }

    [Fact]
    public async Task Settings_refuse_a_checker_that_is_at_odds_with_the_Judging_tab()
    {
        using var admin = await Site.AdminAsync();
        var home = $"/admin/problems/{(await Site.AddProblemAsync(WithTwoPasses)).Slug}";
        await admin.SendAsync(home, "#settings", ("checker", "Tokens"));
        await admin.SendAsync($"{home}/judging", "#running", ("way", "Outputs"));
        Assert.Contains(
            "An output-only problem runs no program",
            (await admin.SendAsync(home, "#settings", ("checker", "Uploaded"))).TextOf(".refusal")
        );
    }

    private ProblemDefinition WithTwoPasses(ProblemDefinition sum) =>
        sum with
        {
            Checker = new()
            {
                Kind = CheckerKind.Uploaded,
                Program = Site.Program("check", "return 42;"),
                Protocol = Protocol.Icpc,
            },
            Passes = 2,
        };
}
