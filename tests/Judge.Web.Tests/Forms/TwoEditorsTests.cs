using System.Net;
using Judge.Core.Problems;
using Judge.Web.Pages.Admin.Problems;
using Judge.Web.Tests.Admin.Problems;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Forms;

/// <summary>Ana opens a page, Ben saves a change, and then Ana saves hers.</summary>
public sealed class TwoEditorsTests(ContestSite shared) : ContestTest(shared), IAsyncLifetime
{
    private Visitor ana = null!;
    private Visitor ben = null!;
    private Data.Entities.Problem problem = null!;

    private string Home => $"/admin/problems/{problem.Slug}";

    public async Task InitializeAsync() =>
        (ana, ben, problem) = (await Site.AdminAsync(), await Site.AdminAsync(), await Site.AddProblemAsync());

    public Task DisposeAsync()
    {
        ana.Dispose();
        ben.Dispose();
        return Task.CompletedTask;
    }

    [Fact]
    public async Task Changes_to_different_settings_both_stand()
    {
        var page = await ana.GetAsync(Home);
        await ben.SendAsync(Home, "#settings", ("time", "3"), ("checker", "Exact"));
        var saved = await ana.SubmitAsync(page, "#settings", ("tags", "easy"));
        Assert.StartsWith("Saved in the draft.", saved.TextOf(".notice.success"));
        var draft = await DraftAsync();
        Assert.Equal(
            (3, CheckerKind.Exact, "easy"),
            (draft.Limits.Time.TotalSeconds, draft.Checker.Kind, draft.Tags.Single())
        );
    }

    [Fact]
    public async Task Clash_shows_both_values_saves_nothing_and_then_takes_the_senders_choice()
    {
        var page = await ana.GetAsync(Home);
        await ben.SendAsync(Home, "#settings", ("time", "3"), ("title", "<b>Ben's</b>"), ("memory", "64"));
        var clash = await ana.SubmitAsync(page, "#settings", ("title", "Ana's"), ("tags", "easy"), ("memory", "64"));
        Assert.Equal(HttpStatusCode.Conflict, clash.Status);
        Assert.Equal(["Title", "<b>Ben's</b>", "Ana's"], clash.TextsOf(".clash > b, .clash dd"));
        Assert.Empty((await DraftAsync()).Tags);

        await ana.SubmitAsync(clash, "#settings");
        var draft = await DraftAsync();
        Assert.Equal(("Ana's", 3, "easy"), (draft.Title, draft.Limits.Time.TotalSeconds, draft.Tags.Single()));
    }

    [Fact]
    public async Task Form_that_was_refused_for_a_bad_value_keeps_its_changes_and_merges_again()
    {
        var page = await ana.GetAsync(Home);
        await ben.SendAsync(Home, "#settings", ("time", "3"));
        var refused = await ana.SubmitAsync(page, "#settings", ("tags", "easy"), ("memory", "lots"));
        Assert.Contains("The memory limit must be", refused.TextOf(".refusal"));
        await ben.SendAsync(Home, "#settings", ("origin", "A cup"));

        await ana.SubmitAsync(refused, "#settings", ("memory", "64"));
        var draft = await DraftAsync();
        Assert.Equal(
            (3, "easy", "A cup", 64),
            (draft.Limits.Time.TotalSeconds, draft.Tags.Single(), draft.Origin, draft.Limits.Memory.Megabytes)
        );
    }

    [Fact]
    public async Task Groups_merge_by_field_and_a_group_that_was_added_meanwhile_stays()
    {
        var page = await ana.GetAsync($"{Home}/groups");
        await ben.SendAsync(
            $"{Home}/groups",
            "[name=add]",
            (GroupsModel.Key("points", "1"), "30"),
            (GroupsModel.Key("points", null), "10"),
            (GroupsModel.Key("tests", null), "small")
        );
        await ana.SubmitAsync(page, "#groups", (GroupsModel.Key("feedback", "1"), "Full"));
        var groups = (await DraftAsync()).Groups;
        Assert.Equal([30, 60, 10], groups.Select(group => group.Points));
        Assert.Equal(Feedback.Full, groups[0].Feedback);
    }

    [Fact]
    public async Task Change_to_a_group_that_was_renamed_meanwhile_is_shown_and_not_dropped()
    {
        var page = await ana.GetAsync($"{Home}/groups");
        await ben.SendAsync(
            $"{Home}/groups",
            "#groups",
            (GroupsModel.Key("name", "1"), "easy"),
            (GroupsModel.Key("points", "2"), "50")
        );
        var clash = await ana.SubmitAsync(
            page,
            "#groups",
            (GroupsModel.Key("constraints", "1"), "n < 5"),
            (GroupsModel.Key("points", "2"), "70")
        );
        Assert.Equal(
            ["Group 2: Points", "50", "70", "A part that was renamed or removed", "n < 5"],
            clash.TextsOf(".clash > b, .clash dd")
        );
    }

    [Fact]
    public async Task Chosen_image_is_stored_beside_the_text_that_another_saved()
    {
        var page = await ana.GetAsync($"{Home}/statement");
        await ben.SendAsync($"{Home}/statement", "#statement", ("markdown", "Ben's text.\r\n\r\nTwo lines."));
        await ana.SubmitAsync(page, "#statement", ("images", Editing.File("map.svg", "<svg/>")));
        var draft = await DraftAsync();
        Assert.Equal("map.svg", draft.Attachments.Single().Name);
        Assert.StartsWith("Ben's text.\n\nTwo lines.", draft.Statements[0].Markdown);
    }

    [Fact]
    public async Task Text_comes_back_from_a_clash_to_the_letter_and_its_files_are_asked_for_again()
    {
        const string Text = "\n\n</textarea> &amp; Đ\n";
        var page = await ana.GetAsync($"{Home}/statement");
        await ben.SendAsync($"{Home}/statement", "#statement", ("markdown", "Ben's"));
        var clash = await ana.SubmitAsync(
            page,
            "#statement",
            ("markdown", Text),
            ("images", Editing.File("map.svg", "<svg/>"))
        );
        Assert.Equal(Text, clash.Find("[name=markdown]").TextContent);
        Assert.Equal("Choose map.svg again.", clash.TextOf("#choose-again"));
    }

    [Fact]
    public async Task Ticks_of_one_name_merge_one_by_one()
    {
        var url = $"{Home}/tests/edit?name=sample";
        var page = await ana.GetAsync(url);
        await ben.SendAsync(url, "#test", ("groups", "1"));
        await ana.SubmitAsync(page, "#test", ("groups", "2"));
        Assert.All((await DraftAsync()).Groups, group => Assert.Contains("sample", group.Tests));
    }

    [Fact]
    public async Task New_test_joins_the_group_that_its_author_saw_ticked()
    {
        var page = await ana.GetAsync($"{Home}/tests/edit");
        await ben.SendAsync(
            $"{Home}/groups",
            "[name=add]",
            (GroupsModel.Key("points", null), "10"),
            (GroupsModel.Key("tests", null), "small")
        );
        await ana.SubmitAsync(page, "#test", ("name", "new"), ("input", "1 1"), ("answer", "2"));
        Assert.Equal(
            ["2"],
            (await DraftAsync()).Groups.Where(group => group.Tests.Contains("new")).Select(group => group.Name)
        );
    }

    [Fact]
    public async Task Test_that_changed_meanwhile_is_not_deleted_unseen_and_a_save_after_that_still_merges()
    {
        var url = $"{Home}/tests/edit?name=sample";
        var page = await ana.GetAsync(url);
        await ben.SendAsync(url, "#test", ("note", "Ben's note"));
        var refused = await ana.SubmitAsync(page, "#test .danger");
        Assert.Contains("the problem changed after", refused.TextOf(".refusal"));
        await ana.SubmitAsync(refused, "#test", ("input", "2 1"));
        Assert.Equal("Ben's note", (await DraftAsync()).Tests[0].Note);
    }

    [Fact]
    public async Task Two_new_sources_for_one_checker_clash()
    {
        var url = $"{Home}/judging";
        var page = await ana.GetAsync(url);
        await ben.SendAsync(url, "#checker", ("checker-source", Editing.File("ben.c", "int main() {}")));
        var clash = await ana.SubmitAsync(
            page,
            "#checker",
            ("checker-source", Editing.File("ana.c", "int main() { }"))
        );
        Assert.StartsWith("ben.c", clash.TextOf(".theirs"));
        Assert.Equal("ana.c", clash.TextOf(".mine"));
    }

    [Fact]
    public async Task Contest_settings_sent_from_three_tabs_at_once_all_stand()
    {
        await AddContestAsync("icpc", [problem]);
        var page = await ana.GetAsync(AdminUrl + "/settings");
        (string, object?)[] changes =
        [
            ("Form.Duration", "3:00"),
            ("Form.Description", "Bring a pen."),
            ("Form.IsOpen", null),
        ];
        await Task.WhenAll(changes.Select(change => ana.SubmitAsync(page, "form:has(.contest-form)", change)));
        var contest = await Site.WithDbAsync(db => db.Contests.SingleAsync(row => row.Slug == Slug));
        Assert.Equal((3, "Bring a pen.", false), (contest.Duration.TotalHours, contest.Description, contest.IsOpen));

        var clash = await ana.SubmitAsync(page, "form:has(.contest-form)", ("Form.Duration", "4:00"));
        Assert.Equal(["Length", "3:00", "4:00"], clash.TextsOf(".clash > b, .clash dd"));
    }

    [Fact]
    public async Task Cap_does_not_pass_to_the_problem_that_took_its_row_meanwhile()
    {
        await AddContestAsync("icpc", [problem]);
        var (page, other) = (await ana.GetAsync(AdminUrl + "/settings"), await Site.AddProblemAsync());
        await ben.SendAsync(AdminUrl + "/settings", "form:has(.contest-form)", ("Form.Problems[0].Slug", other.Slug));
        var clash = await ana.SubmitAsync(page, "form:has(.contest-form)", ("Form.Problems[0].Cap", "5"));
        Assert.Equal(["Problem A", "Most submissions to problem A"], clash.TextsOf(".clash > b"));
    }

    private async Task<ProblemDefinition> DraftAsync() => (await Site.DraftAsync(problem.Slug)).Definition;
}
