using Hangfire;
using Hangfire.Dashboard;
using Judge.Web.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Administration;

internal static class AdminWiring
{
    private const string JobsPath = "/admin/jobs";

    public static void AddAdministration(this IServiceCollection services) =>
        services.Configure<MvcOptions>(mvc => mvc.Filters.Add(new AuditFilter()));

    /// <summary>
    /// Hangfire's own dashboard. By itself it admits any local request, which behind a proxy is everyone.
    /// </summary>
    public static void MapJobDashboard(this WebApplication app)
    {
        // Built on first use. It needs Hangfire's storage, and routes are mapped before the database is ready.
        RequestDelegate? dashboard = null;
        app.Map(JobsPath + "/{**rest}", context => (dashboard ??= BuildDashboard(app))(context))
            .RequireAuthorization(Policies.Operate);
    }

    private static RequestDelegate BuildDashboard(WebApplication app)
    {
        // Read-only, because the database is the truth: a job deleted here would leave its submission waiting.
        var options = new DashboardOptions
        {
            Authorization = [],
            IsReadOnlyFunc = _ => true,
            AppPath = "/admin",
            DashboardTitle = "Jobs",
            DisplayStorageConnectionString = false,
        };
        var dashboard = ((IEndpointRouteBuilder)app)
            .CreateApplicationBuilder()
            .Use(
                (context, next) =>
                {
                    context.Request.Path.StartsWithSegments(JobsPath, out var matched, out var rest);
                    (context.Request.PathBase, context.Request.Path) = (context.Request.PathBase + matched, rest);
                    context.Response.Headers.ContentSecurityPolicy =
                        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
                        + "frame-ancestors 'none'";
                    return next(context);
                }
            )
            .UseMiddleware<AspNetCoreDashboardMiddleware>(
                app.Services.GetRequiredService<JobStorage>(),
                options,
                DashboardRoutes.Routes
            );
        dashboard.Run(context => new NotFoundResult().ExecuteResultAsync(new ActionContext { HttpContext = context }));
        return dashboard.Build();
    }
}
