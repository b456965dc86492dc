using System.Net;
using Judge.App.Classes;
using Judge.App.Permissions;
using Judge.App.RateLimits;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Classes;

public class ClassPagesTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task A_teacher_creates_a_class_that_no_other_teacher_can_find_or_change()
    {
        using Visitor teacher = await Site.SignInAsync(await Site.AddTeacherAsync()),
            other = await Site.SignInAsync(await Site.AddTeacherAsync());
        var stem = RunningSite.Unique("b");
        var form = await teacher.GetAsync("/admin/classes");
        var created = await teacher.SubmitAsync(form, "#new-class", ("title", $"Одељење <7> {stem}"));
        var url = $"/admin/classes/odeljenje-7-{stem}";
        Assert.Equal(($"{url}/pupils", $"Одељење <7> {stem}"), (created.Path, created.TextOf("h1")));
        Assert.Contains(stem, (await teacher.GetAsync("/admin/classes")).TextOf("#classes"));

        form = await other.GetAsync("/admin/classes");
        Assert.DoesNotContain(stem, form.Body);
        foreach (var page in new[] { "pupils", "pupils/add", "settings" })
        {
            Assert.Equal(HttpStatusCode.NotFound, await other.StatusOfAsync($"{url}/{page}"));
        }

        Assert.Equal(HttpStatusCode.NotFound, (await other.PostAsync($"{url}/settings?handler=Delete")).Status);
        var same = await other.SubmitAsync(form, "#new-class", ("title", $"Odeljenje 7 {stem}"));
        Assert.Equal($"{url}-2/pupils", same.Path);
    }

    [Theory]
    [InlineData("Physics", "new", "is taken")]
    [InlineData("Physics", "a/b", "cannot be a slug")]
    [InlineData(" ", "", "Give the class a title")]
    public async Task A_bad_title_or_slug_is_refused_with_what_was_typed(string title, string slug, string cause)
    {
        using var teacher = await Site.SignInAsync(await Site.AddTeacherAsync());
        var form = await teacher.GetAsync("/admin/classes");
        var refusal = await teacher.SubmitAsync(form, "#new-class", ("title", title), ("slug", slug));
        Assert.Contains(cause, refusal.TextOf(".notice.error"));
        Assert.Equal(slug, refusal.Find("[name=slug]").GetAttribute("value") ?? "");
        Assert.True(refusal.Has("#classes .empty"));
    }

    [Fact]
    public async Task A_list_given_again_or_for_another_class_makes_no_second_account()
    {
        using var teacher = await Site.SignInAsync(await Site.AddTeacherAsync());
        var (first, second) = (await Site.AddClassAsync(teacher.User), await Site.AddClassAsync(teacher.User));
        var slips = await teacher.SubmitAsync(await ReadAsync(teacher, first, "Ida Wren\nOtto Wren"), "#create");
        Assert.Equal(["Ida Wren", "Otto Wren"], slips.TextsOf(".slip h2"));
        var names = slips.TextsOf(".user-name");
        Assert.True(await Site.SignsInAsync(names[0], slips.TextOf(".password")));

        var again = await ReadAsync(teacher, first, "Ida Wren\nOtto Wren");
        Assert.Equal(["in the class", "in the class"], again.TextsOf(".account-use .badge"));
        Assert.Equal("2 pupils", (await teacher.SubmitAsync(again, "#create")).TextOf("#pupils h2"));

        var mixed = await ReadAsync(teacher, second, "IDA  WREN\nPia Wren");
        Assert.Equal(["exists Ida Wren", "new"], mixed.TextsOf(".account-use"));
        Assert.Equal(["Pia Wren"], (await teacher.SubmitAsync(mixed, "#create")).TextsOf(".slip h2"));
        Assert.Equal(names[0], (await PupilsAsync(teacher, second)).TextOf(".pupils li a"));
        Assert.True(await Site.SignsInAsync(names[0], slips.TextOf(".password")));
    }

    [Fact]
    public async Task A_full_name_matches_neither_a_stranger_nor_one_of_two_namesakes()
    {
        using var teacher = await Site.SignInAsync(await Site.AddTeacherAsync());
        User[] twins = [await Site.AddPupilAsync("Lea Moss"), await Site.AddPupilAsync("Lea Moss")];
        var stranger = await Site.AddPupilAsync("Tom Moss");
        await Site.AddClassAsync(teacher.User, twins);
        await Site.AddClassAsync(await Site.AddTeacherAsync(), stranger);
        var check = await ReadAsync(teacher, await Site.AddClassAsync(teacher.User), "Lea Moss\nTom Moss");
        Assert.Equal(
            [$"new Same name as {twins[0].UserName}, {twins[1].UserName}", "new"],
            check.TextsOf(".account-use")
        );
        Assert.DoesNotContain($"\"{stranger.UserName}\"", check.Body);
    }

    [Fact]
    public async Task A_list_that_names_a_strangers_account_adds_nobody_and_tells_nothing_of_it()
    {
        using var teacher = await Site.SignInAsync(await Site.AddTeacherAsync());
        var (own, stranger) = (await Site.AddClassAsync(teacher.User), await Site.AddPupilAsync("Secret Person"));
        var fresh = RunningSite.Unique("fresh");
        var check = await ReadAsync(teacher, own, $"user name\n{fresh}\n{stranger.UserName!.ToUpperInvariant()}");
        var refusal = await teacher.SubmitAsync(check, "#create");
        Assert.Equal(HttpStatusCode.BadRequest, refusal.Status);
        Assert.Contains("join code", refusal.TextOf(".notice.error"));
        Assert.Equal(["new", "taken"], refusal.TextsOf(".account-use .badge"));
        Assert.DoesNotContain("Secret Person", check.Body + refusal.Body);
        Assert.Equal("0 pupils", (await PupilsAsync(teacher, own)).TextOf("#pupils h2"));
        Assert.False(await Site.WithDbAsync(db => db.Users.AnyAsync(user => user.UserName == fresh)));
    }

    [Fact]
    public async Task A_list_that_passes_the_teachers_allowance_makes_no_account_and_uses_none_of_it()
    {
        using var teacher = await Site.SignInAsync(await Site.AddTeacherAsync());
        var own = await Site.AddClassAsync(teacher.User);
        var throttle = Site.App.Services.GetRequiredService<Throttle>();
        for (var made = 2; made < Bounds.PupilAccounts.Count; made++)
        {
            throttle.TryTake(Bounds.PupilAccounts, (typeof(ClassImport), (int?)teacher.User.Id));
        }

        Assert.Equal(HttpStatusCode.TooManyRequests, (await AddAsync("Al Fern\nBo Fern\nCy Fern")).Status);
        Assert.Equal(2, (await AddAsync("Al Fern\nBo Fern")).TextsOf(".slip").Length);
        Assert.Contains("1000 a day", (await AddAsync("Cy Fern")).TextOf(".notice.error"));

        async Task<Reply> AddAsync(string list) =>
            await teacher.SubmitAsync(await ReadAsync(teacher, own, list), "#create");
    }

    [Fact]
    public async Task A_teacher_resets_renames_and_removes_their_own_learners_and_nobody_else()
    {
        using var teacher = await Site.SignInAsync(await Site.AddTeacherAsync());
        var (pupil, colleague) = (await Site.AddPupilAsync("Ana Lee"), await Site.AddTeacherAsync());
        var (own, stranger) = (await Site.AddClassAsync(teacher.User, pupil, colleague), await Site.AddUserAsync());
        var (url, row) = ($"/admin/classes/{own.Slug}/pupils", $"#pupil-{pupil.Id}");
        var page = await teacher.GetAsync(url);
        Assert.False(page.Has($"#pupil-{colleague.Id} [formaction]"));
        foreach (var handler in new[] { "Reset", "Name" })
        {
            Assert.Equal(HttpStatusCode.BadRequest, await PostAsync(handler, colleague));
            Assert.Equal(HttpStatusCode.NotFound, await PostAsync(handler, stranger));
        }

        Assert.True(await Site.SignsInAsync(colleague.UserName!, RunningSite.Password));
        var slip = await teacher.SubmitAsync(page, $"{row} [formaction]");
        Assert.True(await Site.SignsInAsync(pupil.UserName!, slip.TextOf(".password")));

        var another = await Site.AddClassAsync(colleague, pupil);
        var version = await VersionAsync(another);
        var form = await teacher.GetAsync(page.Find($"{row} a.button").GetAttribute("href")!);
        page = await teacher.SubmitAsync(form, "#full-name", ("fullName", " Ana\tLee-Roe "));
        Assert.Equal("Ana Lee-Roe", page.TextOf($"{row} b"));
        Assert.True(await VersionAsync(another) > version);

        Assert.False((await teacher.SubmitAsync(page, $"{row} .danger")).Has(row));
        Assert.Equal(HttpStatusCode.NotFound, await PostAsync("Reset", pupil));

        async Task<HttpStatusCode> PostAsync(string handler, User user) =>
            (await teacher.PostAsync($"{url}?handler={handler}&id={user.Id}", ("fullName", "Changed"))).Status;
    }

    [Fact]
    public async Task A_reset_is_refused_if_the_teacher_lost_the_class_after_the_request_began()
    {
        var (teacher, pupil) = (await Site.AddTeacherAsync(), await Site.AddPupilAsync("Ana Lee"));
        var own = await Site.AddClassAsync(teacher, pupil);
        await Site.InScopeAsync(async services =>
        {
            var db = services.GetRequiredService<JudgeDb>();
            var before = new Visibility(db, Viewer.Read(db, teacher.Id));
            var pupils = ActivatorUtilities.CreateInstance<ClassPupils>(services, before);
            var found = (await pupils.FindAsync(own.Id, pupil.Id))!;
            await db.Staff.Where(row => row.UserId == teacher.Id).ExecuteDeleteAsync();
            return await Assert.ThrowsAsync<BadInputException>(() => pupils.ResetPasswordAsync(own.Id, found));
        });
        Assert.True(await Site.SignsInAsync(pupil.UserName!, RunningSite.Password));
    }

    [Fact]
    public async Task An_archived_class_loses_its_code_and_refuses_changes_until_it_is_restored()
    {
        using var teacher = await Site.SignInAsync(await Site.AddTeacherAsync());
        var pupil = await Site.AddPupilAsync("Ana Lee");
        var own = await Site.AddClassAsync(teacher.User, pupil);
        var pupils = await teacher.SubmitAsync(await PupilsAsync(teacher, own), "#join-code");
        var settings = await teacher.GetAsync($"/admin/classes/{own.Slug}/settings");
        var archived = await teacher.SubmitAsync(settings, "#archive button");
        Assert.Contains(own.Title, (await teacher.GetAsync("/admin/classes")).TextOf("#archived"));
        Assert.False((await PupilsAsync(teacher, own)).Has("main form"));
        Assert.Contains("is archived", (await teacher.SubmitAsync(settings, "#title", ("title", "Late"))).Text);
        Assert.Contains("is archived", (await teacher.SubmitAsync(pupils, $"#pupil-{pupil.Id} [formaction]")).Text);

        settings = await teacher.SubmitAsync(archived, "#archive button");
        Assert.Equal("Again", (await teacher.SubmitAsync(settings, "#title", ("title", "Again"))).TextOf("h1"));
        Assert.Equal(HttpStatusCode.BadRequest, await teacher.StatusOfAsync(pupils.TextOf("#join-link")));
    }

    [Fact]
    public async Task Only_a_class_with_no_homework_can_be_deleted_and_its_pupils_keep_their_accounts()
    {
        using var teacher = await Site.SignInAsync(await Site.AddTeacherAsync());
        var pupil = await Site.AddPupilAsync("Ana Lee");
        var (idle, busy) = (await Site.AddClassAsync(teacher.User, pupil), await Site.AddClassAsync(teacher.User));
        var stale = await teacher.GetAsync($"/admin/classes/{busy.Slug}/settings");
        await Site.AddHomeworkAsync(busy, [await Site.AddProblemAsync()]);
        Assert.Contains("has homework", (await teacher.SubmitAsync(stale, "#delete")).TextOf(".notice.error"));

        var list = await teacher.SubmitAsync(await teacher.GetAsync($"/admin/classes/{idle.Slug}/settings"), "#delete");
        Assert.Equal([busy.Title], list.TextsOf("#classes td:first-child"));
        Assert.True(await Site.SignsInAsync(pupil.UserName!, RunningSite.Password));
    }

    private static Task<Reply> PupilsAsync(Visitor teacher, SchoolClass own) =>
        teacher.GetAsync($"/admin/classes/{own.Slug}/pupils");

    private static async Task<Reply> ReadAsync(Visitor teacher, SchoolClass own, string list) =>
        await teacher.SubmitAsync(
            await teacher.GetAsync($"/admin/classes/{own.Slug}/pupils/add"),
            "#read",
            ("text", list)
        );

    private Task<int> VersionAsync(SchoolClass own) =>
        Site.WithDbAsync(db => db.Classes.Where(row => row.Id == own.Id).Select(row => row.Version).SingleAsync());
}
