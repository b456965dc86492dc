using System.Net;
using Judge.App.Classes;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Tests.Admin.Problems;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Teachers;

public sealed class TeacherContestTests(ContestSite shared) : ContestTest(shared)
{
    [Fact]
    public async Task Contest_takes_own_and_public_problems_and_a_colleagues_hidden_one_is_as_if_missing()
    {
        using Visitor ana = await Site.TeacherAsync(),
            bo = await Site.TeacherAsync();
        var (own, open, hidden) = (
            await Site.AddProblemAsync(isPublic: false),
            await Site.AddProblemAsync(),
            await Site.AddProblemAsync(isPublic: false)
        );
        await Site.GiveAsync(ana.User, own);
        await Site.GiveAsync(bo.User, hidden);

        var refused = await CreateAsync(ana, own, hidden);
        Assert.Contains($"There is no problem '{hidden.Slug}'", refused.Text);
        Assert.DoesNotContain(hidden.Title, refused.Body);
        Assert.Equal(Url, (await CreateAsync(ana, own, open)).Path);
        Assert.Equal(HttpStatusCode.Forbidden, await bo.StatusOfAsync($"{AdminUrl}/settings"));
        Assert.Equal(HttpStatusCode.NotFound, await bo.StatusOfAsync($"{Url}/problems/{own.Slug}"));

        // The invited jury reads the problem and keeps it in the contest, but cannot edit it or use it elsewhere.
        await ana.SendAsync($"{AdminUrl}/jury", "#invite", ("teacher", bo.User.UserName));
        Assert.Equal(HttpStatusCode.OK, await bo.StatusOfAsync($"{Url}/problems/{own.Slug}"));
        Assert.Contains(
            own.Title,
            (await bo.SendAsync($"{AdminUrl}/settings", "main form", ("Form.Title", "New"))).Text
        );
        Assert.Equal(HttpStatusCode.NotFound, await bo.StatusOfAsync($"/admin/problems/{own.Slug}"));
        Assert.DoesNotContain(own.Slug, (await bo.GetAsync("/admin/contests/new")).Body);
    }

    [Fact]
    public async Task End_of_a_contest_does_not_release_a_borrowed_problem_that_its_author_has_hidden_since()
    {
        using Visitor ana = await Site.TeacherAsync(),
            bo = await Site.TeacherAsync(),
            visitor = Site.Anonymous();
        var (own, borrowed) = (await Site.AddProblemAsync(isPublic: false), await Site.AddProblemAsync());
        await Site.GiveAsync(ana.User, own);
        await Site.GiveAsync(bo.User, borrowed);
        await CreateAsync(ana, own, borrowed);
        await bo.SendAsync($"/admin/problems/{borrowed.Slug}", "#visibility [value=no]");
        foreach (var release in new[] { "false", "true" })
        {
            await ana.SendAsync($"{AdminUrl}/settings", "main form", ("Form.Release", release));
        }

        GoToMinute(121);
        Assert.Equal(HttpStatusCode.OK, await visitor.StatusOfAsync($"/problems/{own.Slug}"));
        Assert.Equal(HttpStatusCode.NotFound, await visitor.StatusOfAsync($"/problems/{borrowed.Slug}"));
    }

    [Fact]
    public async Task Jury_sees_through_its_own_freeze_only_and_cannot_show_the_tests_of_a_borrowed_problem()
    {
        using Visitor ana = await Site.TeacherAsync(),
            bo = await Site.TeacherAsync();
        var (pupil, problem) = (await Site.AddUserAsync(), await AddScoredProblemAsync(new()));
        await Site.AddClassAsync(bo.User, pupil);
        await AddContestAsync("challenge", [problem], "freeze: '1:00'");
        await Site.GiveAsync(ana.User, Contest);
        var sent = await PlayAsync(90, pupil, problem, Costing(5));
        using HttpClient jury = await Site.ApiAsync(ana.User),
            teacher = await Site.ApiAsync(bo.User);

        Assert.Equal("AC", (string?)(await jury.JsonAsync($"submissions/{sent.Id}"))["verdict"]);
        Assert.Null((string?)(await teacher.JsonAsync($"submissions/{sent.Id}"))["verdict"]);
        Assert.False((await bo.GetAsync($"/submissions/{sent.Id}")).Has("#source"));

        GoToMinute(121);
        foreach (var handler in new[] { "Gallery", "Publish" })
        {
            var answer = await ana.PostAsync($"{AdminUrl}/final?handler={handler}", ("problem", problem.Slug));
            Assert.Contains("Only those who edit", answer.Text);
        }
    }

    [Fact]
    public async Task Class_takes_part_with_those_who_join_it_later_and_leaves_without_those_who_submitted()
    {
        using var ana = await Site.TeacherAsync();
        var (first, both, late, gone) = (
            await Site.AddUserAsync(),
            await Site.AddUserAsync(),
            await Site.AddUserAsync(),
            await Site.AddUserAsync()
        );
        var (listed, added) = (
            await Site.AddClassAsync(ana.User, both),
            await Site.AddClassAsync(ana.User, first, both, gone)
        );
        var (foreign, problem) = (await Site.AddClassAsync(await Site.AddTeacherAsync()), await Site.AddProblemAsync());
        await AddContestAsync("icpc", [problem], $"classes: [{listed.Slug}]");
        await Site.GiveAsync(ana.User, Contest);
        var page = $"{AdminUrl}/participants";
        Assert.False(Contest.IsOpen);

        Assert.Contains(
            "Choose one of your classes",
            (await ana.PostAsync($"{page}?handler=Class", ("class", foreign.Slug))).Text
        );
        Assert.Contains("2 new participants", (await ana.SendAsync(page, "#classes form:last-child")).Text);
        await Site.InScopeAsync(async services =>
        {
            var enrolments = services.GetRequiredService<Enrolments>();
            await enrolments.RemoveAsync(added.Id, gone.Id);
            return await enrolments.AddAsync(added.Id, [late.Id]);
        });
        await AssertListedAsync(first, both, late);

        await PlayAsync(5, first, problem);
        await ana.PostAsync($"{page}?handler=RemoveClass&id={added.Id}", ("id", added.Id));
        await AssertListedAsync(first, both);

        async Task AssertListedAsync(params User[] users) =>
            Assert.Equal(
                users.Select(user => user.UserName).Order(),
                (await ana.GetAsync(page)).TextsOf(".roster tbody th").Order()
            );
    }

    [Theory]
    [InlineData("classes: [no-such-class]", "There is no class 'no-such-class'")]
    [InlineData("results: secret", "public, participants")]
    public async Task Contest_file_names_the_line_of_an_unknown_class_or_audience(string line, string words)
    {
        var problem = await Site.AddProblemAsync();
        var refusal = await Assert.ThrowsAsync<BadInputException>(() => AddContestAsync("icpc", [problem], line));
        Assert.Contains(words, refusal.Message);
        Assert.Contains("line 7", refusal.Message);
    }

    private Task<Reply> CreateAsync(Visitor teacher, Problem first, Problem second) =>
        teacher.SendAsync(
            "/admin/contests/new",
            "main form",
            ("Form.Title", "Test"),
            ("Form.Slug", Slug),
            ("Form.Start", $"{Start:yyyy-MM-dd'T'HH:mm:ss}"),
            ("Form.Duration", "2:00"),
            ("Form.Problems[0].Slug", first.Slug),
            ("Form.Problems[1].Slug", second.Slug)
        );
}
