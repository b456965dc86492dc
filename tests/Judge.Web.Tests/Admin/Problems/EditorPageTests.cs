using System.IO.Compression;
using System.Net;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Web.Pages.Admin.Problems;

namespace Judge.Web.Tests.Admin.Problems;

public sealed class EditorPageTests(SharedSite shared) : SiteTest(shared), IAsyncLifetime
{
    private Visitor admin = null!;
    private Problem problem = null!;

    private string Home => $"/admin/problems/{problem.Slug}";

    public async Task InitializeAsync() => (admin, problem) = (await Site.AdminAsync(), await Site.AddProblemAsync());

    public Task DisposeAsync()
    {
        admin.Dispose();
        return Task.CompletedTask;
    }

    [Theory]
    [InlineData("cluster", "", "#settings")]
    [InlineData("wizards", "/statement?text=sr", "#statement")]
    [InlineData("wizards", "/statement?text=editorial", "#statement")]
    [InlineData("coffee", "/groups", "#groups")]
    [InlineData("coffee", "/tests/edit?name=sample-1", "#test")]
    [InlineData("coffee", "/tests/edit?name=20", "#test")]
    [InlineData("puzzle", "/solutions?name=Greedy.cs", "#solution")]
    public async Task Untouched_form_of_a_built_in_problem_changes_nothing(string slug, string tab, string form) =>
        Assert.Equal(
            "Nothing changed.",
            (await admin.SendAsync($"/admin/problems/{slug}{tab}", form)).TextOf(".notice.success")
        );

    [Fact]
    public async Task Settings_gather_in_the_draft_and_reach_learners_only_when_published()
    {
        await admin.SendAsync(
            Home,
            "#settings",
            ("title", "<b>Sum</b>"),
            ("time", "1,5"),
            ("checker", "Numeric"),
            ("absolute", "1e-4"),
            ("tags", "maths; easy")
        );
        var draft = (await Site.DraftAsync(problem.Slug)).Definition;
        Assert.Equal(
            (1.5, CheckerKind.Numeric, 1e-4, "easy"),
            (draft.Limits.Time.TotalSeconds, draft.Checker.Kind, draft.Checker.AbsoluteTolerance, draft.Tags[1])
        );
        Assert.Equal(problem.Title, (await admin.GetAsync($"/problems/{problem.Slug}")).TextOf("h1"));
        Assert.Equal("<b>Sum</b>", (await admin.SendAsync($"{Home}/publish", "#publish")).TextOf("h1"));
    }

    [Fact]
    public async Task Hiding_takes_effect_at_once()
    {
        using var visitor = Site.Anonymous();
        await admin.SendAsync(Home, "#visibility button");
        Assert.Equal(HttpStatusCode.NotFound, await visitor.StatusOfAsync($"/problems/{problem.Slug}"));
    }

    [Fact]
    public async Task Stale_form_that_cannot_be_merged_is_refused_with_who_changed_what_and_keeps_what_was_typed()
    {
        using var other = await Site.AdminAsync();
        var form = await admin.GetAsync(Home);
        await other.SendAsync(Home, "#settings", ("time", "3"));

        // A script's form has no baseline. The bad number must not hide the staleness, since the form comes back with
        // the new version.
        var refused = await admin.SubmitAsync(form, "#settings", ("title", "Mine"), ("memory", "lots"), ("_was", null));
        Assert.Contains($"{other.User.UserName}: Changed the time limit from 2 s to 3 s.", refused.TextOf(".refusal"));
        refused = await admin.SubmitAsync(refused, "#settings");
        Assert.Contains("The memory limit must be a number", refused.TextOf(".refusal"));
        await admin.SubmitAsync(refused, "#settings", ("memory", "64"));
        Assert.Equal("Mine", (await Site.DraftAsync(problem.Slug)).Definition.Title);
    }

    [Fact]
    public async Task Publishing_is_refused_when_the_draft_holds_changes_that_the_page_did_not_show()
    {
        await admin.SendAsync(Home, "#settings", ("title", "Seen"));
        var page = await admin.GetAsync($"{Home}/publish");
        await admin.SendAsync(Home, "#settings", ("title", "Unseen"));
        Assert.Contains("'Unseen'", (await admin.SubmitAsync(page, "#publish")).TextOf(".refusal"));
        Assert.Equal(1, (await Site.DraftAsync(problem.Slug)).RevisionNumber);
    }

    [Theory]
    [InlineData("needs", "2", "cycle: '1' → '2' → '1'")]
    [InlineData("needs", "9", "Group '1' depends on '9'")]
    [InlineData("points", "-5", "The points of group '1'")]
    [InlineData("tests", "", "Group '1' is empty")]
    [InlineData("tests", "tiny*", "Group '1': No test matches 'tiny*'")]
    [InlineData("name", "2", "Two groups are named '2'")]
    public async Task Bad_group_is_refused_by_name(string field, string value, string reason)
    {
        var refused = await admin.SendAsync(
            $"{Home}/groups",
            "#groups",
            (GroupsModel.Key("needs", "2"), "1"),
            (GroupsModel.Key(field, "1"), value)
        );
        Assert.Contains(reason, refused.TextOf(".refusal"));
        Assert.Equal(value, refused.Find($"[name={GroupsModel.Key(field, "1")}]").GetAttribute("value") ?? "");
        Assert.False((await Site.DraftAsync(problem.Slug)).HasChanges);
    }

    [Fact]
    public async Task Groups_are_added_renamed_moved_and_deleted_and_an_odd_total_is_a_warning()
    {
        var page = await admin.SendAsync(
            $"{Home}/groups",
            "[name=add]",
            (GroupsModel.Key("tests", null), "small, large"),
            (GroupsModel.Key("needs", null), "1 2"),
            (GroupsModel.Key("points", null), "10")
        );
        Assert.Contains("add up to 110 points", page.TextOf(".notice.warning"));
        page = await admin.SubmitAsync(page, "[name=up][value='3']", (GroupsModel.Key("name", "1"), "easy ones"));
        await admin.SubmitAsync(page, "[name=delete][value='2']");
        var groups = (await Site.DraftAsync(problem.Slug)).Definition.Groups;
        Assert.Equal(["easy-ones", "3"], groups.Select(group => group.Name));
        Assert.Equal(["easy-ones"], groups[1].DependsOn);
    }

    [Fact]
    public async Task Selected_tests_are_grouped_marked_moved_and_deleted()
    {
        var page = await admin.SendAsync(
            $"{Home}/tests",
            "#tests",
            ("do", "add:2"),
            ("tests", "small"),
            ("tests", "sample")
        );
        page = await admin.SubmitAsync(page, "#tests", ("do", "sample"), ("tests", "large"));
        await admin.SubmitAsync(page, "[name=up][value=large]");
        await admin.SendAsync($"{Home}/tests?match=sam*", "#tests", ("do", "delete"), ("all", "yes"));
        var draft = (await Site.DraftAsync(problem.Slug)).Definition;
        Assert.Equal([("large", true), ("small", false)], draft.Tests.Select(test => (test.Name, test.IsSample)));
        Assert.Equal(["large", "small"], draft.Groups[1].Tests);
    }

    [Fact]
    public async Task Typed_test_is_stored_with_plain_line_ends_and_can_be_downloaded()
    {
        await admin.SendAsync(
            $"{Home}/tests/edit",
            "#test",
            ("name", "typed"),
            ("input", "\r\n1\r\n2"),
            ("answer", "3")
        );
        Assert.Equal("\n1\n2\n", (await admin.GetAsync($"{Home}/tests/edit?name=typed&handler=File&file=input")).Body);
        Assert.Equal(
            "Nothing changed.",
            (await admin.SendAsync($"{Home}/tests/edit?name=typed", "#test")).TextOf(".notice.success")
        );
        using var zip = new ZipArchive(
            new MemoryStream(await admin.Http.GetByteArrayAsync($"{Home}/tests?handler=Zip"))
        );
        Assert.Equal((8, 2), (zip.Entries.Count, zip.GetEntry("typed.ans")!.Length));
    }

    [Fact]
    public async Task Statement_takes_images_and_a_pdf_and_refuses_other_files()
    {
        var refused = await admin.SendAsync(
            $"{Home}/statement",
            "#statement",
            ("markdown", "Kept."),
            ("pdf", Editing.File("task.pdf", "a Word file"))
        );
        Assert.Contains("task.pdf is not a PDF", refused.TextOf(".refusal"));
        var page = await admin.SubmitAsync(
            refused,
            "#statement",
            ("pdf", Editing.File("task.pdf", "%PDF-1.4")),
            ("images", Editing.File("my map.svg", "<svg/>"))
        );
        Assert.Equal("Kept.", page.TextOf("#preview"));
        var image = await admin.GetAsync(page.Find("#preview img").GetAttribute("src")!);
        Assert.Equal("<svg/>", image.Body);
        Assert.Contains("sandbox", image.Header("Content-Security-Policy"));

        await admin.SendAsync($"{Home}/publish", "#publish");
        using var visitor = Site.Anonymous();
        Assert.Equal("<svg/>", (await visitor.GetAsync($"/problems/{problem.Slug}/files/my-map.svg")).Body);
        Assert.Equal("%PDF-1.4", (await visitor.GetAsync($"/problems/{problem.Slug}/statement.pdf")).Body);
    }

    [Fact]
    public async Task History_tells_who_changed_what_and_restores_a_revision()
    {
        using var other = await Site.AdminAsync();
        await other.SendAsync(Home, "#settings", ("memory", "64"));
        await admin.SendAsync($"{Home}/publish", "#publish", ("note", "Tighter"));
        var history = await admin.GetAsync($"{Home}/history");
        Assert.Contains($"by {admin.User.UserName}", history.TextOf("#revision-2 h2"));
        Assert.StartsWith(
            $"{other.User.UserName}: Changed the memory limit from 256 MB to 64 MB.",
            history.TextOf("#revision-2 details li")
        );

        await admin.SubmitAsync(await admin.SubmitAsync(history, "#revision-1 button"), "#publish");
        var draft = await Site.DraftAsync(problem.Slug);
        Assert.Equal(
            (3, 256.0, false),
            (draft.RevisionNumber, draft.Published!.Limits.Memory.Megabytes, draft.HasChanges)
        );
    }

    [Fact]
    public async Task Problem_that_was_never_published_is_deleted_with_its_draft()
    {
        Assert.Contains(
            "is taken",
            (await admin.SendAsync("/admin/problems/new", ".card form", ("title", "Coffee"))).Text
        );
        var created = await admin.SendAsync("/admin/problems/new", ".card form", ("title", "Short lived"));
        Assert.Contains("needs tests", created.TextOf("#next-step"));
        Assert.Contains("Short lived", (await admin.GetAsync("/admin/problems")).Text);
        Assert.Contains(
            "no group",
            (await admin.SendAsync("/admin/problems/short-lived/publish", "#publish")).TextOf(".refusal")
        );
        await admin.SendAsync("/admin/problems/short-lived/publish", ".release .danger");
        Assert.Equal(HttpStatusCode.NotFound, await admin.StatusOfAsync("/admin/problems/short-lived"));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Reference_makes_an_answer_again_when_its_input_changes_and_solutions_are_held_to_their_results()
    {
        await admin.SendAsync($"{Home}/solutions", "#solution", ("file", Editing.File("sum.c", Seeding.RightSum)));
        await admin.SendAsync(
            $"{Home}/solutions",
            "#solution",
            ("source", Seeding.RightSum),
            ("language", "c"),
            ("verdict", "WA")
        );
        await admin.SendAsync($"{Home}/tests/edit?name=small", "#test", ("input", "20 22"));
        await Site.DraftAsync(problem.Slug);
        Assert.Equal("42\n", (await admin.GetAsync($"{Home}/tests/edit?name=small&handler=File&file=answer")).Body);

        await admin.SendAsync($"{Home}/solutions", "#judge");
        await Site.DraftAsync(problem.Slug);
        Assert.Equal(
            ["AC 100, as expected", "AC 100, not as expected"],
            (await admin.GetAsync($"{Home}/solutions")).TextsOf(".solution-list .badge:not(.info)")
        );
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("1\n3 1 1 1\n1 2 -3\n", "Line 3: A[3] is -3")]
    [InlineData("1\n3 2 1 1\n1 2 3\n", "group '1'")]
    public async Task Validator_bars_publishing_until_it_is_detached(string input, string reason)
    {
        var coffee = (await Site.DraftAsync("coffee")).Definition;
        problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                BuiltIn = "coffee",
                Groups = [coffee.Groups[0] with { Tests = ["small", "large"] }],
            }
        );
        await admin.SendAsync($"{Home}/tests/edit", "#test", ("name", "odd"), ("input", input), ("answer", "0"));
        await Site.DraftAsync(problem.Slug);
        var refused = await admin.SendAsync($"{Home}/publish", "#publish");
        Assert.Equal(HttpStatusCode.BadRequest, refused.Status);
        Assert.Contains("odd", refused.TextOf("#job-stopped"));
        Assert.Contains(reason, refused.TextOf("#job-stopped"), StringComparison.OrdinalIgnoreCase);

        await admin.SendAsync(Home, "#settings", ("validator", ""));
        Assert.Contains("Published revision 2", (await admin.SendAsync($"{Home}/publish", "#publish")).Text);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Ten_thousand_tests_are_shown_a_page_at_a_time_and_changed_all_at_once()
    {
        List<string> names = [.. Enumerable.Range(1, 10_000).Select(number => $"{number}")];
        problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Tests = names.ConvertAll(name => sum.Tests[1] with { Name = name }),
                Groups =
                [
                    new Group
                    {
                        Name = "1",
                        Points = 100,
                        Tests = names,
                    },
                ],
            }
        );
        Assert.Equal(100, (await admin.GetAsync($"{Home}/tests?page=100")).TextsOf(".test-list tbody tr").Length);
        await admin.SendAsync($"{Home}/tests?match=5001-10000", "#tests", ("do", "group"), ("all", "yes"));
        Assert.Equal(
            "5001..10000",
            (await admin.GetAsync($"{Home}/groups"))
                .Find($"[name={GroupsModel.Key("tests", "2")}]")
                .GetAttribute("value")
        );
        Assert.Contains("Added group 2.", (await admin.GetAsync($"{Home}/publish")).Text);
    }
}
