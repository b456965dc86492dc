using System.Net;
using System.Text;
using Judge.App.Accounts;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Web.Tests.Admin.Problems;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Admin;

public class UsersTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task A_role_and_a_ban_take_effect_at_once_and_are_audited()
    {
        using Visitor admin = await Site.AdminAsync(),
            learner = await Site.LearnerAsync();
        await ChangeAsync(admin, learner.User, "promote");
        Assert.Equal(HttpStatusCode.OK, await learner.StatusOfAsync("/admin"));
        await ChangeAsync(admin, learner.User, "teacher");
        Assert.Equal(HttpStatusCode.Forbidden, await learner.StatusOfAsync("/admin/users"));
        Assert.Equal(HttpStatusCode.OK, await learner.StatusOfAsync("/admin/classes"));
        await ChangeAsync(admin, learner.User, "demote");
        Assert.Equal(HttpStatusCode.Forbidden, await learner.StatusOfAsync("/admin/classes"));
        Assert.Equal(HttpStatusCode.Forbidden, await learner.StatusOfAsync("/admin"));
        await ChangeAsync(admin, learner.User, "disable");
        Assert.Equal("/account/sign-in", (await learner.GetAsync("/account")).Path);

        var log = await admin.GetAsync("/admin/audit");
        Assert.Equal(
            [admin.User.UserName!, $"{learner.User.UserName} is now disabled.", "/admin/users"],
            log.TextsOf("tbody tr:first-child td")[1..]
        );
    }

    [Fact]
    public async Task A_reset_shows_the_new_password_once_and_ends_what_the_old_one_opened()
    {
        using Visitor admin = await Site.AdminAsync(),
            learner = await Site.LearnerAsync();
        var token = await Site.InScopeAsync(services =>
            services.GetRequiredService<ApiTokens>().AddAsync(learner.User.Id)
        );
        var password = (await ChangeAsync(admin, learner.User, "reset")).TextOf(".password");
        Assert.Equal("/account/sign-in", (await learner.GetAsync("/account")).Path);
        Assert.Null(await Site.InScopeAsync(services => services.GetRequiredService<ApiTokens>().FindUserAsync(token)));
        Assert.False(await Site.SignsInAsync(learner.User.UserName!, RunningSite.Password));
        Assert.True(await Site.SignsInAsync(learner.User.UserName!, password));
        Assert.DoesNotContain(password, (await admin.GetAsync("/admin/audit")).Body);
    }

    [Fact]
    public async Task A_class_saved_by_a_spreadsheet_gets_passwords_that_work()
    {
        using var admin = await Site.AdminAsync();
        var file = new Upload(
            "class.csv",
            Encoding.Unicode.GetBytes("\uFEFFName\tGrade\r\nŽana <b>Roe</b>\t5\r\nMax Poe\t4\r\n")
        );
        var preview = await admin.SubmitAsync(await admin.GetAsync("/admin/users/class"), "#read", ("file", file));
        var slips = await admin.SubmitAsync(preview, "#create");
        Assert.Equal(["Žana <b>Roe</b>", "Max Poe"], slips.TextsOf(".slip h2"));
        foreach (var (name, password) in slips.TextsOf(".user-name").Zip(slips.TextsOf(".password")))
        {
            Assert.True(await Site.SignsInAsync(name, password));
        }
    }

    [Fact]
    public async Task The_teacher_corrects_the_guessed_columns_and_no_page_repeats_the_lists_passwords()
    {
        using var admin = await Site.AdminAsync();
        var number = RunningSite.Unique("2024");
        var guess = await admin.SendAsync("/admin/users/class", "#read", ("text", $"{number},Tq7-plum,Stone,Mira"));
        Assert.True(guess.Has("details.list-columns[open]"));
        Assert.Equal("stone.mira", guess.Find("[name=userName]").GetAttribute("value"));

        string[] columns = ["UserName", "Password", "LastName", "FirstName"];
        var corrected = await admin.SubmitAsync(
            guess,
            "#columns",
            [.. columns.Select(name => ("column", (object?)name))]
        );
        var slips = await admin.SubmitAsync(corrected, "#create");
        Assert.Equal(("Mira Stone", number), (slips.TextOf(".slip h2"), slips.TextOf(".user-name")));
        Assert.DoesNotContain("Tq7-plum", guess.Body + corrected.Body + slips.Body);
    }

    [Fact]
    public async Task A_class_with_one_taken_name_creates_nobody_and_keeps_what_was_typed()
    {
        using var admin = await Site.AdminAsync();
        var fresh = RunningSite.Unique("fresh");
        var preview = await admin.SubmitAsync(
            await admin.GetAsync("/admin/users/class"),
            "#read",
            ("text", $"user name\n{fresh}\n{admin.User.UserName}")
        );
        var refusal = await admin.SubmitAsync(preview, "#create");
        Assert.Contains($"'{admin.User.UserName}' is taken", refusal.Text);
        Assert.Equal(fresh, refusal.Find("[name=userName]").GetAttribute("value"));
        Assert.False(await Site.WithDbAsync(db => db.Users.AnyAsync(user => user.UserName == fresh)));
    }

    [Fact]
    public async Task Closed_registration_is_not_offered_and_refuses_a_form_that_was_already_open()
    {
        using Visitor admin = await Site.AdminAsync(),
            visitor = Site.Anonymous();
        var form = await visitor.GetAsync("/account/sign-up");
        (string, object?)[] fields =
        [
            ("name", RunningSite.Unique("late")),
            ("password", RunningSite.Password),
            ("repeated", RunningSite.Password),
        ];
        await admin.SubmitAsync(await admin.GetAsync("/admin/users"), "#registration button");
        var refusal = await visitor.SubmitAsync(form, "main form", fields);
        Reply[] pages = [await visitor.GetAsync("/problems/coffee"), await visitor.GetAsync("/account/sign-in")];
        await admin.SubmitAsync(await admin.GetAsync("/admin/users"), "#registration button");
        Assert.Equal(HttpStatusCode.BadRequest, refusal.Status);
        Assert.Contains("Registration is closed", refusal.Text);
        Assert.DoesNotContain(pages, page => page.Has("a[href*='sign-up']"));
        Assert.Equal("/problems", (await visitor.SubmitAsync(form, "main form", fields)).Path);
    }

    [Fact]
    public async Task A_site_with_no_provider_has_no_page_or_button_for_one()
    {
        using var visitor = Site.Anonymous();
        Assert.Equal(HttpStatusCode.NotFound, await visitor.StatusOfAsync("/account/provider"));
        Assert.False((await visitor.GetAsync("/account/sign-in")).Has(".provider-button"));
    }

    [Fact]
    public async Task Search_ignores_letter_case_in_every_alphabet()
    {
        using var admin = await Site.AdminAsync();
        var user = await Site.AddUserAsync();
        await Site.WithDbAsync(db =>
            db.Users.Where(row => row.Id == user.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.FullName, "Šarić Ђорђе Quill"))
        );
        foreach (var text in new[] { "šARIĆ", "ђорђе qUILL", user.UserName!.ToUpperInvariant() })
        {
            Assert.True((await admin.GetAsync($"/admin/users?q={Uri.EscapeDataString(text)}")).Has($"#user-{user.Id}"));
        }

        Assert.False((await admin.GetAsync("/admin/users?q=saric+quill")).Has($"#user-{user.Id}"));
    }

    [Fact]
    public async Task The_last_admin_stays_one()
    {
        var last = await Site.AddUserAsync(isAdmin: true);
        var refusal = await Site.InScopeAsync(async services =>
        {
            var db = services.GetRequiredService<JudgeDb>();
            await using var neverCommitted = await db.Database.BeginTransactionAsync();
            await db
                .Users.Where(user => user.Id != last.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(user => user.IsAdmin, false));
            var tracked = await db.Users.SingleAsync(user => user.Id == last.Id);
            return await Assert.ThrowsAsync<BadInputException>(() =>
                services.GetRequiredService<UserAdministration>().SetRoleAsync(tracked, Role.Teacher)
            );
        });
        Assert.Contains("is the last admin", refusal.Message);
    }

    private static async Task<Reply> ChangeAsync(Visitor admin, User user, string change) =>
        await admin.SubmitAsync(
            await admin.GetAsync($"/admin/users?q={user.UserName}"),
            $"#user-{user.Id} button[value={change}]"
        );
}
