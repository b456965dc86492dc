using System.Net;
using Judge.App.Classes;
using Judge.App.RateLimits;
using Judge.Core;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Classes;

public class JoinTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task A_learner_is_told_what_joining_opens_and_joins_only_by_sending_the_form()
    {
        var (teacher, pupils) = await OpenClassAsync(Site);
        using Visitor _ = teacher,
            learner = await Site.LearnerAsync();
        var code = pupils.TextOf(".join-code");
        Assert.Matches("^[A-Z2-9]{3}(-[A-Z2-9]{3}){2}$", code);
        var start = await learner.GetAsync(
            (await learner.GetAsync("/account")).Find("[href='/join']").GetAttribute("href")!
        );
        var form = await learner.SubmitAsync(start, "#code", ("code", code.Replace('-', ' ').ToLowerInvariant()));
        Assert.Equal($"Join {pupils.TextOf("h1")}", form.TextOf("h1"));
        Assert.Contains("will see your name and your submissions, and can reset your password", form.Text);
        Assert.Contains("Give the full name", (await learner.SubmitAsync(form, "#join")).Text);
        Assert.False((await teacher.GetAsync(pupils.Path)).Has(".pupils"));

        Assert.Equal("/home", (await learner.SubmitAsync(form, "#join", ("fullName", "Ana <Lee>"))).Path);
        Assert.Equal(["Ana <Lee>"], (await teacher.GetAsync(pupils.Path)).TextsOf(".pupils b"));
        Assert.Contains("in this class already", (await learner.GetAsync($"/join/{code}")).Text);

        // Otherwise a pupil could take a classmate's name in the gradebook at any time.
        await learner.PostAsync($"/join/{code}", ("fullName", "Someone Else"));
        Assert.Equal(["Ana <Lee>"], (await teacher.GetAsync(pupils.Path)).TextsOf(".pupils b"));
        Assert.DoesNotContain(code.Replace("-", ""), await AuditLogAsync());
    }

    [Theory]
    [InlineData("#join-code button.secondary:not([type])")]
    [InlineData("#join-code button.danger")]
    public async Task A_code_that_is_replaced_or_turned_off_makes_no_account_from_a_form_that_was_open(string button)
    {
        var (teacher, pupils) = await OpenClassAsync(Site);
        using Visitor _ = teacher,
            visitor = Site.Anonymous();
        var (form, name) = (await visitor.GetAsync(pupils.TextOf("#join-link")), RunningSite.Unique("late"));
        await teacher.SubmitAsync(pupils, button);
        Assert.Contains("No class has this code", (await SignUpAsync(visitor, form, name)).Text);
        Assert.False(await Site.SignsInAsync(name, RunningSite.Password));
    }

    [Fact]
    public async Task A_code_makes_no_more_accounts_than_its_class_may_have_in_a_day()
    {
        var (teacher, pupils) = await OpenClassAsync(Site);
        using Visitor _ = teacher,
            visitor = Site.Anonymous();
        var (slug, name) = (pupils.Path.Split('/')[3], RunningSite.Unique("late"));
        var own = await Site.WithDbAsync(db => db.Classes.SingleAsync(row => row.Slug == slug));
        for (var made = 0; made < Bounds.PupilAccounts.Count; made++)
        {
            Site.App.Services.GetRequiredService<Throttle>()
                .TryTake(Bounds.PupilAccounts, (typeof(ClassInvitation), own.Id));
        }

        var refusal = await SignUpAsync(visitor, await visitor.GetAsync(pupils.TextOf("#join-link")), name);
        Assert.Equal(HttpStatusCode.TooManyRequests, refusal.Status);
        Assert.False(await Site.SignsInAsync(name, RunningSite.Password));
    }

    [Fact]
    public async Task A_code_opens_a_closed_site_to_a_new_pupil_until_too_many_wrong_ones_are_tried()
    {
        await using var site = await RunningSite.StartAsync();
        using Visitor learner = await site.LearnerAsync(),
            visitor = site.Anonymous();
        Assert.False((await learner.GetAsync("/account")).Has("[href='/join']"));
        await site.AddRowAsync(new SiteSettings { IsRegistrationClosed = true, RequiresSignIn = true });
        var (teacher, pupils) = await OpenClassAsync(site);
        using var _ = teacher;
        var link = pupils.TextOf("#join-link");
        var refusal = await SignUpAsync(visitor, await visitor.GetAsync(link), learner.User.UserName!);
        Assert.Contains("is taken", refusal.Text);
        Assert.Equal("Mia Roe", refusal.Find("[name=fullName]").GetAttribute("value"));
        Assert.Equal("/home", (await SignUpAsync(visitor, refusal, "mia")).Path);
        Assert.Equal("/account", (await visitor.GetAsync("/account")).Path);
        Assert.Equal(["Mia Roe mia"], (await teacher.GetAsync(pupils.Path)).TextsOf(".pupils li > div"));

        for (var guess = 0; guess < Bounds.WrongJoinCodes.Count; guess++)
        {
            Assert.Equal(HttpStatusCode.BadRequest, await learner.StatusOfAsync($"/join/{guess}"));
        }

        var late = await learner.GetAsync(link);
        Assert.Equal(HttpStatusCode.TooManyRequests, late.Status);
        Assert.DoesNotContain(pupils.TextOf("h1"), late.Body);
    }

    private static async Task<(Visitor Teacher, Reply Pupils)> OpenClassAsync(RunningSite site)
    {
        var teacher = await site.SignInAsync(await site.AddTeacherAsync());
        var own = await site.AddClassAsync(teacher.User);
        return (
            teacher,
            await teacher.SubmitAsync(await teacher.GetAsync($"/admin/classes/{own.Slug}/pupils"), "#join-code")
        );
    }

    private static Task<Reply> SignUpAsync(Visitor visitor, Reply form, string name) =>
        visitor.SubmitAsync(
            form,
            "#join",
            ("fullName", "Mia Roe"),
            ("name", name),
            ("password", RunningSite.Password),
            ("repeated", RunningSite.Password)
        );

    private async Task<string> AuditLogAsync() =>
        string.Concat(await Site.WithDbAsync(db => db.AuditEntries.Select(row => row.Text + row.Place).ToListAsync()))
            .Replace("-", "");
}
