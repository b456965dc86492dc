using System.Net;
using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Tests;
using Judge.Web.Tests.Admin.Problems;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Teachers;

public sealed class TeacherProblemTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Problem_is_its_authors_until_they_invite_a_colleague_and_only_the_owner_invites()
    {
        using Visitor ana = await Site.TeacherAsync(),
            bo = await Site.TeacherAsync();
        var (slug, learner) = (RunningSite.Unique("own"), await Site.AddUserAsync());
        await ana.SendAsync("/admin/problems/new", "#start", ("title", "Mine"), ("slug", slug));
        var (editor, authors) = ($"/admin/problems/{slug}", $"/admin/problems/{slug}/authors");
        Assert.Equal([slug], (await ana.GetAsync("/admin/problems")).TextsOf("tbody td.muted"));
        Assert.Equal(HttpStatusCode.NotFound, await bo.StatusOfAsync(editor));
        Assert.Contains("no problems of your own", (await bo.GetAsync("/admin/problems")).Text);

        var refused = await ana.SendAsync(authors, "#invite", ("teacher", learner.UserName));
        Assert.Contains($"No teacher has the user name '{learner.UserName}'", refused.Text);
        await ana.SendAsync(authors, "#invite", ("teacher", $" {bo.User.UserName!.ToUpperInvariant()} "));
        Assert.Equal(HttpStatusCode.OK, await bo.StatusOfAsync(editor));

        var third = await Site.AddTeacherAsync();
        foreach (
            var field in new[]
            {
                ("teacher", third.UserName),
                ("remove", $"{ana.User.Id}"),
                ("owner", (object?)bo.User.Id),
            }
        )
        {
            Assert.Contains("Only the owner of this problem", (await bo.PostAsync(authors, field)).Body);
        }

        Assert.Contains("Make someone else its owner", (await ana.PostAsync(authors, ("remove", ana.User.Id))).Body);
        await ana.SendAsync(authors, "[name=owner]");
        Assert.Equal("/admin/problems", (await ana.SendAsync(authors, "[name=remove]")).Path);
        Assert.Equal(HttpStatusCode.NotFound, await ana.StatusOfAsync(editor));
        Assert.Equal([$"{bo.User.UserName} owner"], (await bo.GetAsync(authors)).TextsOf(".staff tbody tr"));
    }

    [Fact]
    public async Task Teacher_who_is_made_a_learner_loses_their_problem_until_they_are_a_teacher_again()
    {
        using var ana = await Site.TeacherAsync();
        var problem = await Site.AddProblemAsync(isPublic: false);
        await Site.GiveAsync(ana.User, problem);
        foreach (var (isTeacher, status) in new[] { (false, HttpStatusCode.NotFound), (true, HttpStatusCode.OK) })
        {
            await Site.WithDbAsync(db =>
                db.Users.Where(user => user.Id == ana.User.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(user => user.IsTeacher, isTeacher))
            );
            Assert.Equal(status, await ana.StatusOfAsync($"/problems/{problem.Slug}"));
        }
    }

    [Fact]
    public async Task Copy_of_a_colleagues_problem_has_the_hidden_parts_only_if_its_authors_allow_it()
    {
        using Visitor ana = await Site.TeacherAsync(),
            bo = await Site.TeacherAsync();
        var problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Tests = [sum.Tests[0] with { Note = "A secret note" }, .. sum.Tests.Skip(1)],
                JurySolutions = [new("right.c", "c", Seeding.RightSum, new Expectation(Verdict.AC))],
            }
        );
        await Site.GiveAsync(ana.User, problem);
        var original = (await Site.DraftAsync(problem.Slug)).Definition;

        var partial = await CopyAsync(bo, problem, warns: true);
        Assert.Equal(original.Statements, partial.Statements);
        Assert.Equal([("sample", "")], partial.Tests.Select(test => (test.Name, test.Note)));
        Assert.Equal(
            original.Samples.SelectMany(test => new[] { test.Input, test.Answer }).Order(),
            partial.Blobs().Order()
        );
        Assert.Empty(partial.JurySolutions);

        await ana.SendAsync($"/admin/problems/{problem.Slug}/authors", "#copies button");
        Assert.Equal(original.ToJson(), (await CopyAsync(bo, problem, warns: false)).ToJson());

        await ana.SendAsync($"/admin/problems/{problem.Slug}", "#visibility [value=no]");
        Assert.Equal(HttpStatusCode.NotFound, await bo.StatusOfAsync($"/admin/problems/new/copy/{problem.Slug}"));
    }

    [Fact]
    public async Task Copy_of_a_built_in_problem_is_whole_and_can_be_published_solved_and_given_secret_tests()
    {
        using var ana = await Site.TeacherAsync();
        var original = await Site.WithDbAsync(db => db.Problems.SingleAsync(row => row.Slug == "coffee"));
        var copy = await CopyAsync(ana, original, warns: false, "my-coffee");
        Assert.Equal((await Site.DraftAsync("coffee")).Definition.ToJson(), copy.ToJson());

        var page = await ana.PostAsync(
            "/admin/problems/my-coffee/publish",
            ("version", (await Site.DraftAsync("my-coffee")).Version)
        );
        Assert.Contains("Only admins and its authors see it.", page.Text);
        var sent = await ana.SubmitAsync(page, "#solution", ("language", "csharp"), ("source", copy.Reference!.Source));
        Assert.Equal(Verdict.AC, (await Site.JudgedAsync(long.Parse(sent.Path.Split('/')[^1]))).Verdict);
        Assert.True((await ana.GetAsync("/admin/problems/my-coffee/generators")).Has("#reseed button"));
    }

    [Fact]
    public async Task Upload_is_its_senders_and_cannot_be_dropped_on_a_colleagues_problem()
    {
        using Visitor ana = await Site.TeacherAsync(),
            bo = await Site.TeacherAsync();
        var problem = await Site.AddProblemAsync();
        await Site.GiveAsync(ana.User, problem);
        var single = await ana.DropAsync(
            $"/admin/problems/{problem.Slug}/tests",
            Editing.File("9.in", "1 1"),
            Editing.File("9.out", "2")
        );
        var set = await ana.DropAsync("/admin/problems/new", Editing.ContestZip(RunningSite.Unique("set")));
        await ana.SubmitAsync(set, "main form");
        Assert.Contains("Sets of the last week", (await ana.GetAsync("/admin/problems/new")).Text);

        Assert.DoesNotContain("Sets of the last week", (await bo.GetAsync("/admin/problems/new")).Text);
        foreach (
            var address in new[] { single.Path, set.Path, $"/admin/contests/new?upload={set.Path.Split('/')[^2]}" }
        )
        {
            Assert.Equal(
                (HttpStatusCode.OK, HttpStatusCode.NotFound),
                (await ana.StatusOfAsync(address), await bo.StatusOfAsync(address))
            );
        }

        var dropped = await bo.PostAsync(
            $"/admin/problems/new/upload?problem={problem.Slug}",
            ("files", Editing.File("1.in", "1"))
        );
        Assert.Contains($"There is no problem '{problem.Slug}'", dropped.Text);
    }

    [Fact]
    public async Task Teacher_reads_a_pupils_source_but_hidden_tests_only_on_a_problem_that_they_edit()
    {
        using var ana = await Site.TeacherAsync();
        var (pupil, stranger, problem) = (
            await Site.AddUserAsync(),
            await Site.AddUserAsync(),
            await Site.AddProblemAsync()
        );
        var taught = await Site.AddClassAsync(ana.User, pupil);
        var (own, other) = (
            await Site.AddWrongOutputAsync(pupil, problem, "7", "Why"),
            await Site.AddWrongOutputAsync(stranger, problem, "7", "Why")
        );

        Assert.Equal((true, false), await SeesAsync(own));
        await Site.GiveAsync(ana.User, problem);
        Assert.Equal((true, true), await SeesAsync(own));
        Assert.Equal((false, false), await SeesAsync(other));

        await ana.SendAsync(
            $"/admin/classes/{taught.Slug}/settings",
            "[formaction*=Archive], [action*=Archive] button"
        );
        Assert.Equal((true, true), await SeesAsync(own));
        Assert.Equal((false, false), await SeesAsync(await Site.AddWrongOutputAsync(pupil, problem, "7", "Why")));

        async Task<(bool Source, bool HiddenInput)> SeesAsync(Submission sent) =>
            (
                (await ana.GetAsync($"/submissions/{sent.Id}")).Has("#source"),
                (await ana.GetAsync($"/submissions/{sent.Id}/test?name=small")).Body.Contains("31337")
            );
    }

    [Fact]
    public async Task Preview_only_counts_the_results_that_its_reader_may_not_know()
    {
        using var ana = await Site.TeacherAsync();
        var (pupil, stranger) = (await Site.AddUserAsync(), await Site.AddUserAsync());
        var problem = await Site.AddProblemAsync(isPublic: false);
        await Site.GiveAsync(ana.User, problem);
        await Site.AddClassAsync(ana.User, pupil);
        await Site.AddSubmissionAsync(pupil, problem);
        await Site.AddSubmissionAsync(stranger, problem);
        var version = (await Site.DraftAsync(problem.Slug)).Version;
        var edited = await Site.InScopeAsync(services =>
            services
                .GetRequiredService<DraftEditor>()
                .EditAsync(new(problem.Id, version, ana.User.Id), sum =>
                    sum with
                    {
                        Tests = [.. sum.Tests.SkipLast(1), sum.Tests[^1] with { Answer = Site.AddBlob("0\n") }],
                    }
                )
        );
        var address = $"/admin/problems/{problem.Slug}/publish";
        await ana.PostAsync($"{address}?handler=Preview", ("version", edited.Version));
        await Wait.UntilAsync(
            async () => (await ana.GetAsync(address)).TextOf("#preview-done") == "2 of 2",
            minutes: 5
        );

        var page = await ana.GetAsync(address);
        Assert.Equal("2", page.TextOf("#preview-changes"));
        Assert.Contains(pupil.UserName!, page.Text);
        Assert.DoesNotContain(stranger.UserName!, page.Body);
    }

    private async Task<ProblemDefinition> CopyAsync(Visitor teacher, Problem problem, bool warns, string? slug = null)
    {
        var link = (await teacher.GetAsync($"/problems/{problem.Slug}")).Find(".tabs a[href*='/copy/']");
        var form = await teacher.GetAsync(link.GetAttribute("href")!);
        Assert.Equal(warns, form.Has("#partial-copy"));
        var editor = await teacher.SubmitAsync(form, "#copy", slug is null ? [] : [("slug", slug)]);
        var draft = await Site.DraftAsync(editor.Path.Split('/')[^2]);
        Assert.Equal((false, false), (draft.Problem.Id == problem.Id, draft.Problem.IsPublic));
        return draft.Definition;
    }
}
