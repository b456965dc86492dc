using System.Net;
using Judge.Web.Tests.Pages.Contests;

namespace Judge.Web.Tests.Exams;

public sealed class UntrustedProxyTests(ContestSite shared) : ContestTest(shared)
{
    [Fact]
    public async Task Forwarded_address_does_not_count_and_the_invigilator_is_told_why()
    {
        using Visitor pupil = await Site.LearnerAsync(),
            admin = await Site.AdminAsync();
        var exam = $"participants: [{pupil.User.UserName}]\nexam: {{ addresses: 192.0.2.0/24 }}";
        await AddContestAsync("ioi", [await Site.AddProblemAsync()], exam);
        GoToMinute(1);
        Assert.DoesNotContain("proxy", (await admin.GetAsync($"{AdminUrl}/exam")).TextOf("#gaps"));

        pupil.Http.DefaultRequestHeaders.Add("X-Forwarded-For", "192.0.2.7");
        admin.Http.DefaultRequestHeaders.Add("X-Forwarded-For", "192.0.2.8");
        Assert.Equal(HttpStatusCode.Forbidden, await pupil.StatusOfAsync(Url));
        Assert.Contains("a proxy that it does not trust", (await admin.GetAsync($"{AdminUrl}/exam")).TextOf("#gaps"));
    }
}
