using Judge.App.Operations;
using Judge.Web.Tests.Docs;
using Judge.Web.Tests.Pages.Contests;

namespace Judge.Web.Tests.Browser;

/// <summary>On a site of its own, since it changes the site's privacy.</summary>
[Trait("Speed", "Slow")]
public sealed class TeachersInBrowserTests(ContestSiteWithoutWorkers own)
    : ContestTest(own),
        IClassFixture<ContestSiteWithoutWorkers>
{
    [Fact]
    public async Task Teacher_copies_and_shares_a_problem_and_a_pupil_on_a_private_site_sees_only_their_own_row()
    {
        var (ana, bo, pupil) = (await Site.AddTeacherAsync(), await Site.AddTeacherAsync(), await Site.AddUserAsync());
        var problem = await Site.AddProblemAsync();
        await using var teacher = await BrowserTab.OpenAsync(Site, ana);
        await teacher.Page.GotoAsync($"/problems/{problem.Slug}");
        await teacher.FollowAsync("Copy");
        await teacher.CheckAsync();
        await teacher.Button("Make the copy").DblClickAsync();
        await teacher.ArriveAsync("/tests");
        await teacher.OpenTabAsync("Authors");
        await teacher.Field("User name").FillAsync(bo.UserName!);
        await teacher.Button("Invite").DblClickAsync();
        await teacher.Expect(".staff tbody tr").ToHaveCountAsync(2);
        await teacher.CheckAsync();
        await teacher.Page.GotoAsync("/admin/problems");
        await teacher.Expect("tbody tr").ToHaveCountAsync(1);
        await teacher.CheckAsync();

        await using var admin = await BrowserTab.OpenAsync(Site, await Site.AddUserAsync(isAdmin: true));
        await admin.Page.GotoAsync("/admin/teachers");
        await admin.CheckAsync();
        await admin.OpenTabAsync("Privacy");
        await admin.Field("Require signing in").CheckAsync();
        await admin.Field("Keep results private").CheckAsync();
        await admin.Button("Save").ClickAsync();
        await admin.Expect("#open-registration").ToBeVisibleAsync();
        await admin.CheckAsync();

        await Site.AddClassAsync(ana, pupil);
        await AddContestAsync("icpc", [problem]);
        await PlayAsync(5, await Site.AddUserAsync(), problem);
        await PlayAsync(6, pupil, problem, Seeding.Failing("large"));
        await using var learner = await BrowserTab.OpenAsync(Site, pupil);
        await learner.Page.GotoAsync(Url);
        await learner.CheckAsync();
        await learner.OpenTabAsync("Standings");
        await PlayAsync(7, pupil, problem);
        await learner.Expect("#board tbody .total").ToHaveTextAsync(["1"]);
        await learner.CheckAsync();

        // The open page follows the setting without a reload.
        await Site.SetPrivacyAsync(new PrivacySettings(RequiresSignIn: true, HasPrivateResults: false));
        await learner.Expect("#board tbody .total").ToHaveTextAsync(["1", "1"]);
    }
}
