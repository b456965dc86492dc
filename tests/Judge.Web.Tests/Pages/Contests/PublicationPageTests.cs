using System.Net;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Pages.Contests;

public sealed class PublicationPageTests(ContestSite shared) : ContestTest(shared)
{
    private const string Agree = "#publication button";

    [Fact]
    public async Task Admin_is_told_that_an_ended_contest_released_a_problem_and_hiding_it_works()
    {
        var (ana, problem) = (await Site.AddUserAsync(), await AddHiddenProblemAsync());
        await AddContestAsync("icpc", [problem]);
        var submission = await PlayAsync(1, ana, problem);
        GoToMinute(120);
        using Visitor admin = await Site.AdminAsync(),
            visitor = Site.Anonymous();
        var (address, link) = ($"/problems/{problem.Slug}", $"a[href*='/problems/{problem.Slug}']");
        string[] linking = [Url, $"{Url}/standings", $"{Url}/submissions", $"/submissions/{submission.Id}"];
        string[] texts = [address, $"{address}/editorial", $"{address}/stats", $"{Url}{address}"];

        var settings = await admin.GetAsync($"/admin{address}");
        const string released = "Everyone can read and solve it, because Spring Cup releases it at its end.";
        Assert.Equal((released, "Released"), (settings.TextOf("#audience"), settings.TextOf(".draft-head .badge")));
        foreach (var page in new[] { address, $"/admin{address}/publish", $"{AdminUrl}/settings" })
        {
            Assert.Contains(released, (await admin.GetAsync(page)).Text);
        }

        await Assert.AllAsync(texts, async text => Assert.Equal(HttpStatusCode.OK, await visitor.StatusOfAsync(text)));
        await Assert.AllAsync(linking, async page => Assert.True((await visitor.GetAsync(page)).Has(link)));
        Assert.Contains("Small numbers", (await visitor.GetAsync(linking[^1])).Text);

        var hidden = await admin.SubmitAsync(settings, "#visibility [value=no]");

        Assert.Equal(
            $"The problem {problem.Slug} is now hidden. Only admins see it.",
            hidden.TextOf(".notice.success")
        );
        Assert.Equal("Hidden", hidden.TextOf(".draft-head .badge"));
        await Assert.AllAsync(texts, async text =>
            Assert.Equal(HttpStatusCode.NotFound, await visitor.StatusOfAsync(text))
        );
        await Assert.AllAsync(linking, async page => Assert.False((await visitor.GetAsync(page)).Has(link)));
        Assert.DoesNotContain("Small numbers", (await visitor.GetAsync(linking[^1])).Text);
        Assert.True((await admin.GetAsync($"{Url}/standings")).Has(link));
    }

    [Fact]
    public async Task Start_that_is_mistyped_into_the_past_asks_keeps_the_form_and_asks_again_if_the_form_changes()
    {
        var (problem, other) = (await AddHiddenProblemAsync(), await AddHiddenProblemAsync());
        using Visitor admin = await Site.AdminAsync(),
            visitor = Site.Anonymous();

        var asked = await admin.SubmitAsync(
            await admin.GetAsync("/admin/contests/new"),
            "main form",
            ("Form.Title", "Cup <b>"),
            ("Form.Slug", Slug),
            ("Form.Start", "2001-01-01T10:00"),
            ("Form.Problems[0].Slug", problem.Slug)
        );

        Assert.Equal(HttpStatusCode.Conflict, asked.Status);
        Assert.Equal($"Everyone can read and solve {problem.Slug}.", asked.TextOf("#publication li"));
        Assert.Equal(HttpStatusCode.NotFound, await visitor.StatusOfAsync($"/problems/{problem.Slug}"));
        Assert.Equal(HttpStatusCode.NotFound, await visitor.StatusOfAsync(Url));
        Assert.Equal(HttpStatusCode.Conflict, (await admin.SubmitAsync(asked, "main form")).Status);

        var again = await admin.SubmitAsync(asked, Agree, ("Form.Problems[0].Slug", other.Slug));
        Assert.Equal($"Everyone can read and solve {other.Slug}.", again.TextOf("#publication li"));

        var made = await admin.SubmitAsync(again, Agree);
        Assert.Equal((Url, "Cup <b>"), (made.Path, made.TextOf("h1")));
        Assert.Equal(HttpStatusCode.OK, await visitor.StatusOfAsync($"/problems/{other.Slug}"));
        Assert.Contains($"Everyone can read and solve {other.Slug}.", (await admin.GetAsync("/admin/audit")).Text);
    }

    [Fact]
    public async Task Release_is_set_in_the_form_and_a_form_without_the_field_changes_nothing()
    {
        var problem = await AddHiddenProblemAsync();
        using var admin = await Site.AdminAsync();
        await admin.SubmitAsync(
            await admin.GetAsync("/admin/contests/new"),
            "main form",
            ("Form.Title", "Cup"),
            ("Form.Slug", Slug),
            ("Form.Release", null),
            ("Form.Problems[0].Slug", problem.Slug)
        );
        Assert.False((await StoredAsync()).KeepsProblemsHidden);

        await SaveAsync(admin, ("Form.Release", "false"));
        await SaveAsync(admin, ("Form.Release", null));
        await SaveAsync(admin);
        Assert.True((await StoredAsync()).KeepsProblemsHidden);

        Assert.Contains("true or false", (await SaveAsync(admin, ("Form.Release", "soon"))).TextOf(".notice.error"));
    }

    [Fact]
    public async Task Freeze_that_has_begun_stays_through_a_new_length_and_through_saving_again()
    {
        var problem = await Site.AddProblemAsync();
        await AddContestAsync("icpc", [problem], "freeze: '1:00'");
        await PlayAsync(62, await Site.AddUserAsync(), problem);
        GoToMinute(65);
        using Visitor admin = await Site.AdminAsync(),
            visitor = Site.Anonymous();

        var saved = await SaveAsync(admin, ("Form.Duration", "2:15"));
        Assert.EndsWith("The freeze had begun, so it stays, and now lasts 1:15.", saved.TextOf(".notice.success"));
        Assert.Equal(Url, (await SaveAsync(admin)).Path);

        Assert.Equal(Start.AddHours(1), (await StoredAsync()).FreezeAt);
        Assert.True((await visitor.GetAsync($"{Url}/standings")).Has(".result.pending"));
        Assert.Equal(
            "Everyone can see 1 frozen result.",
            (await SaveAsync(admin, ("Form.Freeze", ""))).TextOf("#publication li")
        );
    }

    [Fact]
    public async Task Deleting_a_running_contest_asks_and_the_answer_deletes_it()
    {
        await AddContestAsync("icpc", [await Site.AddProblemAsync()]);
        GoToMinute(1);
        using var admin = await Site.AdminAsync();

        var asked = await admin.SubmitAsync(
            await admin.GetAsync($"{AdminUrl}/settings"),
            "button.danger",
            ("Form.Title", "Typed")
        );
        Assert.Equal(
            (HttpStatusCode.Conflict, "Typed"),
            (asked.Status, asked.Find("[name='Form.Title']").GetAttribute("value"))
        );

        await admin.SubmitAsync(asked, Agree);
        Assert.Equal(HttpStatusCode.NotFound, await admin.StatusOfAsync(Url));
    }

    [Theory]
    [InlineData("Extra", "ana has 0:05 of extra time.")]
    [InlineData("Remove", "Removed ana.")]
    public async Task Ending_the_last_extra_time_asks_in_the_form_that_was_sent(string handler, string confirmation)
    {
        var (ana, problem) = (await Site.AddUserAsync(), await AddHiddenProblemAsync());
        await AddContestAsync("icpc", [problem], $"participants: [{{ user: {ana.UserName}, extraTime: '0:30' }}]");
        GoToMinute(130);
        using var admin = await Site.AdminAsync();

        var asked = await admin.SubmitAsync(
            await admin.GetAsync($"{AdminUrl}/participants"),
            $"form[action*={handler}]",
            ("extra", "0:05")
        );
        Assert.Equal(HttpStatusCode.Conflict, asked.Status);

        var done = await admin.SubmitAsync(asked, $"form[action*={handler}] {Agree}");
        Assert.StartsWith(
            $"{confirmation.Replace("ana", ana.UserName)} Everyone can read and solve {problem.Slug}.",
            done.TextOf(".notice.success")
        );
    }

    [Fact]
    public async Task Making_a_problem_public_asks_while_a_contest_reserves_it()
    {
        var problem = await AddHiddenProblemAsync();
        await AddContestAsync("icpc", [problem]);
        using Visitor admin = await Site.AdminAsync(),
            visitor = Site.Anonymous();

        var asked = await admin.SubmitAsync(
            await admin.GetAsync($"/admin/problems/{problem.Slug}"),
            "#visibility button"
        );
        Assert.Equal(HttpStatusCode.Conflict, asked.Status);
        Assert.Contains("It is a problem of Spring Cup, which is not over.", asked.TextsOf("#publication li"));
        Assert.Equal(HttpStatusCode.NotFound, await visitor.StatusOfAsync($"/problems/{problem.Slug}"));

        Assert.Equal("Everyone can read and solve it.", (await admin.SubmitAsync(asked, Agree)).TextOf("#audience"));
        Assert.Equal(HttpStatusCode.OK, await visitor.StatusOfAsync($"/problems/{problem.Slug}"));
    }

    private Task<Problem> AddHiddenProblemAsync() =>
        Site.AddProblemAsync(
            sum =>
                sum with
                {
                    Editorial = "Add them.",
                    Groups = [sum.Groups[0] with { Constraints = "Small numbers" }, sum.Groups[1]],
                },
            isPublic: false
        );

    private Task<Contest> StoredAsync() => Site.WithDbAsync(db => db.Contests.SingleAsync(row => row.Slug == Slug));

    private async Task<Reply> SaveAsync(Visitor admin, params (string Name, object? Value)[] fields) =>
        await admin.SubmitAsync(await admin.GetAsync($"{AdminUrl}/settings"), "main form", fields);
}
