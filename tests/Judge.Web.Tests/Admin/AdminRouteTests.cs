using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Admin;

public partial class AdminRouteTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Every_admin_route_turns_away_the_anonymous_and_learners()
    {
        using var anonymous = Site.Anonymous();
        using var learner = await Site.LearnerAsync();
        List<string> addresses = [.. Site.App.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>().Where(IsForAdmins).SelectMany(Addresses).Distinct()];
        Assert.Superset(new HashSet<string> { "/admin", "/admin/jobs/1", "/admin/users?handler=Change", "/admin/contests/new" }, addresses.ToHashSet());
        foreach (var address in addresses)
        {
            Assert.Equal((address, "/account/sign-in", "/account/sign-in"), (address, (await anonymous.GetAsync(address)).Path, (await anonymous.PostAsync(address)).Path));
            Assert.Equal((address, HttpStatusCode.Forbidden, HttpStatusCode.Forbidden), (address, await learner.StatusOfAsync(address), (await learner.PostAsync(address)).Status));
        }
    }

    [Fact]
    public async Task An_admin_reads_the_job_dashboard()
    {
        using var admin = await Site.AdminAsync();
        var dashboard = await admin.GetAsync("/admin/jobs/servers");
        Assert.Contains("rejudge", dashboard.Body);
        Assert.Equal(HttpStatusCode.OK, await admin.StatusOfAsync(dashboard.Find("link[rel=stylesheet]").GetAttribute("href")!));
        Assert.Equal(HttpStatusCode.OK, await admin.StatusOfAsync("/admin/jobs"));
        Assert.Equal(HttpStatusCode.NotFound, await admin.StatusOfAsync("/admin/jobs/nothing"));
    }

    private static bool IsForAdmins(RouteEndpoint endpoint) =>
        endpoint.RoutePattern.RawText!.TrimStart('/').StartsWith("admin", StringComparison.OrdinalIgnoreCase)
        || endpoint.Metadata.GetMetadata<PageActionDescriptor>()?.RelativePath.StartsWith("/Pages/Admin/", StringComparison.Ordinal) == true;

    private static IEnumerable<string> Addresses(RouteEndpoint endpoint)
    {
        var path = "/" + Parameter().Replace(endpoint.RoutePattern.RawText!, match => match.Value.Contains(":guid") ? $"{Guid.Empty}" : "1").TrimStart('/').ToLowerInvariant();
        var handlers = endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>()?.HandlerMethods.Select(handler => handler.Name).OfType<string>() ?? [];
        return handlers.Select(handler => $"{path}?handler={handler}").Prepend(path);
    }

    [GeneratedRegex(@"\{[^}]*\}")]
    private static partial Regex Parameter();
}
