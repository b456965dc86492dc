using System.Net;
using System.Text;
using Judge.App.Requests;
using Judge.Core;
using Judge.Web.Tests.Admin.Problems;
using Judge.Web.Tests.Security;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Forms;

public sealed class RepeatedFormTests(ProxiedSite shared) : ProxiedSiteTest(shared)
{
    [Fact]
    public async Task Class_sent_five_times_at_once_is_made_once_and_every_answer_has_its_slips()
    {
        using var admin = await Site.AdminAsync();
        var name = RunningSite.Unique("pupil");
        var list = await admin.SendAsync("/admin/users/class", "#read", ("text", $"user name\n{name}"));
        var form = Visitor.Fill(list, list.Find("#create"));

        var replies = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => admin.SendAsync(form)));
        var password = Assert.Single(replies.Select(reply => reply.TextOf(".password")).Distinct());
        Assert.True(await SignsInAsync(name, password));
        Assert.Equal(1, await Site.WithDbAsync(db => db.AuditEntries.CountAsync(entry => entry.Text.Contains(name))));
    }

    [Fact]
    public async Task Reset_password_stands_after_a_reload_now_and_days_later()
    {
        using var admin = await Site.AdminAsync();
        var (form, name) = await ResetFormAsync(admin);
        var password = (await admin.SendAsync(form)).TextOf(".password");
        Assert.Equal(password, (await admin.SendAsync(form)).TextOf(".password"));

        Clock.Advance(TimeSpan.FromDays(3));
        await Site.App.Services.GetRequiredService<Receipts>().SweepAsync();
        var late = await admin.SendAsync(form);
        Assert.Contains("nothing was done again", late.Text);
        Assert.DoesNotContain(password, late.Body);
        Assert.True(await SignsInAsync(name, password));
    }

    [Fact]
    public async Task Kept_password_reaches_neither_the_database_nor_the_next_user_of_the_browser()
    {
        using var browser = await Site.AdminAsync();
        var (form, name) = await ResetFormAsync(browser);
        var password = (await browser.SendAsync(form)).TextOf(".password");
        var kept = await Site.WithDbAsync(db => db.Receipts.Select(row => row.Answer!).ToListAsync());
        Assert.NotEmpty(kept);
        Assert.DoesNotContain(kept, answer =>
            Encoding.Latin1.GetString(Convert.FromBase64String(answer)).Contains("Body")
        );

        using var thief = browser.Copy();
        await browser.SendAsync("/problems", ".menu form");
        Assert.Equal("/account/sign-in", (await thief.SendAsync(form)).Path);

        var colleague = await Site.AddUserAsync(isAdmin: true);
        await browser.SendAsync(
            "/account/sign-in",
            "main form",
            ("name", colleague.UserName),
            ("password", RunningSite.Password)
        );
        Assert.Equal("This form was not accepted", (await browser.SendAsync(form)).TextOf("h1"));
        Assert.True(await SignsInAsync(name, password));
    }

    [Fact]
    public async Task Sign_up_signs_in_whether_or_not_the_first_answer_arrived_but_never_another_browser()
    {
        using var visitor = From(NewAddress());
        var (page, name) = (await visitor.GetAsync("/account/sign-up"), RunningSite.Unique("twice"));
        var form = Visitor.Fill(
            page,
            page.Find("main form"),
            ("name", name),
            ("password", RunningSite.Password),
            ("repeated", RunningSite.Password)
        );
        using var unanswered = visitor.Copy();
        foreach (var browser in new[] { visitor, visitor, unanswered })
        {
            Assert.Equal(name, (await browser.SendAsync(form)).TextOf(".menu summary"));
        }

        using var victim = Site.Anonymous();
        await victim.GetAsync("/account/sign-in");
        Assert.False((await victim.SendAsync(form)).Has(".menu"));
    }

    [Fact]
    public async Task Second_click_on_a_change_of_password_is_answered_although_the_first_ended_its_session()
    {
        using var user = await Site.LearnerAsync();
        var page = await user.GetAsync("/account");
        var form = Visitor.Fill(
            page,
            page.Find("#password"),
            ("current", RunningSite.Password),
            ("password", "a new secret"),
            ("repeated", "a new secret")
        );
        using var unanswered = user.Copy();
        await user.SendOnlyAsync(form);
        Assert.Equal("Your password is changed.", (await unanswered.SendAsync(form)).TextOf(".notice.success"));
    }

    [Fact]
    public async Task Same_page_with_another_source_or_a_new_page_with_the_same_is_a_new_submission()
    {
        using var learner = await Site.LearnerAsync();
        var url = $"/problems/{(await Site.AddProblemAsync()).Slug}";
        var page = await learner.GetAsync(url);
        async Task<string> SubmitAsync(Reply from, object source) =>
            (
                await learner.SubmitAsync(
                    from,
                    ".editor",
                    ("language", "c"),
                    (source is Upload ? "file" : "source", source)
                )
            ).Path;

        var first = await SubmitAsync(page, "int a;");
        Assert.Equal(first, await SubmitAsync(page, "int a;"));
        string[] all =
        [
            first,
            await SubmitAsync(page, "int b;"),
            await SubmitAsync(page, Editing.File("a.c", "int c;")),
            await SubmitAsync(page, Editing.File("a.c", "int d;")),
            await SubmitAsync(await learner.GetAsync(url), "int a;"),
        ];
        Assert.Distinct(all);
        Assert.All(all, path => Assert.StartsWith("/submissions/", path));
    }

    [Fact]
    public async Task Streamed_upload_is_a_repeat_only_if_its_files_are_the_same()
    {
        using var admin = await Site.AdminAsync();
        var page = await admin.GetAsync("/admin/problems/new");
        async Task<string> DropAsync(string input) =>
            (await admin.SubmitAsync(page, ".drop-zone", ("files", Editing.File("1.in", input)))).Path;

        var first = await DropAsync("1 2");
        Assert.Equal(first, await DropAsync("1 2"));
        Assert.NotEqual(first, await DropAsync("1 3"));
    }

    [Fact]
    public async Task Refused_form_can_be_sent_again_as_it_was()
    {
        using var learner = await Site.LearnerAsync();
        var page = await learner.GetAsync("/account");
        for (var count = 0; count < Bounds.NewTokens.Count; count++)
        {
            await learner.SubmitAsync(page, "#token", ("name", $"{count}"));
        }

        Assert.Equal(HttpStatusCode.TooManyRequests, (await learner.SubmitAsync(page, "#token")).Status);
        Clock.Advance(Bounds.NewTokens.Window);
        Assert.True((await learner.SubmitAsync(page, "#token")).Has("#new-token"));
    }

    [Fact]
    public async Task Key_of_a_process_that_died_is_free_when_its_lease_ends()
    {
        var (receipts, key) = (Site.App.Services.GetRequiredService<Receipts>(), RunningSite.Unique("key"));
        await Site.WithDbAsync(db =>
        {
            db.Receipts.Add(new() { Key = key, ExpiresAt = Clock.GetUtcNow().AddSeconds(30) });
            return db.SaveChangesAsync();
        });
        Assert.Null(await receipts.TryHoldAsync(key));
        var waiting = receipts.HoldAsync(key, CancellationToken.None);
        Clock.Advance(TimeSpan.FromSeconds(31));
        await using var held = await waiting;
        Assert.Null(await receipts.TryHoldAsync(key));
    }

    private async Task<(FilledForm Form, string Name)> ResetFormAsync(Visitor admin)
    {
        var user = await Site.AddUserAsync();
        var page = await admin.GetAsync($"/admin/users?q={user.UserName}");
        return (Visitor.Fill(page, page.Find($"#user-{user.Id} [value=reset]")), user.UserName!);
    }

    private async Task<bool> SignsInAsync(string name, string password)
    {
        using var visitor = Site.Anonymous();
        return (await visitor.SendAsync("/account/sign-in", "main form", ("name", name), ("password", password))).Has(
            ".menu"
        );
    }
}
