using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web;

/// <summary>The pages and the API, for a host to mount.</summary>
public static class Site
{
    public static void AddSite(this WebApplicationBuilder builder) => builder.Services.AddHealthChecks();

    public static void UseSite(this WebApplication app) => app.MapHealthChecks("/healthz");
}
