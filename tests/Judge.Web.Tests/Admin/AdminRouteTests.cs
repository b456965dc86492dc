using System.Net;
using Judge.Data.Nodes;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Admin;

public class AdminRouteTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task An_admin_reads_the_job_dashboard()
    {
        using var admin = await Site.AdminAsync();
        var dashboard = await admin.GetAsync("/admin/jobs/servers");
        Assert.Contains($"{Site.App.Services.GetRequiredService<KnownNodes>().Id:N}", dashboard.Body);
        Assert.Equal(
            HttpStatusCode.OK,
            await admin.StatusOfAsync(dashboard.Find("link[rel=stylesheet]").GetAttribute("href")!)
        );
        Assert.Equal(HttpStatusCode.OK, await admin.StatusOfAsync("/admin/jobs"));
        Assert.Equal(HttpStatusCode.NotFound, await admin.StatusOfAsync("/admin/jobs/nothing"));
    }
}
