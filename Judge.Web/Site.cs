using Judge.App.Accounts;
using Judge.App.Permissions;
using Judge.Data.Storage;
using Judge.Web.Accounts;
using Judge.Web.Administration;
using Judge.Web.Api;
using Judge.Web.Authorization;
using Judge.Web.Clients;
using Judge.Web.ContestApi;
using Judge.Web.Exams;
using Judge.Web.Forms;
using Judge.Web.Hosting;
using Judge.Web.Live;
using Judge.Web.Monitoring;
using Judge.Web.Pages;
using Judge.Web.Workers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Judge.Web;

/// <summary>The pages and the API, for a host to mount.</summary>
public static class Site
{
    public static void AddSite(this WebApplicationBuilder builder, ProxySettings proxy)
    {
        var services = builder.Services;
        services.AddMonitoring();
        services.AddApi();
        services.AddContestApi();
        services.AddScoped<ClientAuthentication>();
        services.AddPageParts();
        services.AddLivePages();
        services.AddForms();
        services.AddAdministration();

        services.AddAssets();
        services.AddSignIn();
        services.AddPolicies();
        services.RefuseUnhandledMethods();
        services.AddRequestLimits();
        services.AddSingleton(proxy);
        services.AddRouting(routes => routes.LowercaseUrls = true);
        services.AddWebEncoders(encoders => encoders.TextEncoderSettings = new(System.Text.Unicode.UnicodeRanges.All));
        services.AddAntiforgery(forms => (forms.Cookie.Name, forms.Cookie.SameSite) = ("judge.form", SameSiteMode.Lax));

        // The fixed name keeps people signed in when the program moves to another folder.
        services.AddDataProtection().SetApplicationName("Judge");
        services
            .AddOptions<KeyManagementOptions>()
            .Configure<DataFolder, ILoggerFactory>(
                (keys, data, logs) => keys.XmlRepository = new KeyFolder(data, logs)
            );

        services
            .AddRazorPages()
            .AddMvcOptions(mvc => mvc.Filters.Add(new ErrorPages.StaleFormFilter()))
            .ConfigureApplicationPartManager(parts =>
            {
                // Pages are found in this assembly, and not in that of the program that hosts them.
                var assembly = typeof(Site).Assembly;
                parts.ApplicationParts.Clear();
                foreach (
                    var part in ApplicationPartFactory.GetApplicationPartFactory(assembly).GetApplicationParts(assembly)
                )
                {
                    parts.ApplicationParts.Add(part);
                }
            });
    }

    public static void UseSite(this WebApplication app)
    {
        app.UseLivePages();
        app.UseForwarding();
        app.UseSafeHeaders();
        app.UseAssets();
        app.UseErrorPages();
        app.UseMiddleware<OutagePage>();
        app.UseRouting();
        app.UseCors();
        app.UseBufferedForms();
        app.UseAuthentication();
        app.UseBearerTokens();
        app.UseClientAuthentication();
        app.UseExamGate();
        app.UseAuthorization();
        app.UseSignInRequirement();
        app.UseRequestLimits();
        app.UseRepeatedForms();
        app.MapApi();
        app.MapKattis();
        app.MapDomjudge();
        app.MapContestApi();
        app.MapMonitoring();
        app.MapGet("/", (Viewer viewer) => Results.Redirect(viewer.HasHomePage ? "/home" : "/problems"))
            .ExcludeFromDescription()
            .AllowAnonymous();
        app.MapRazorPages();
        app.MapJobDashboard();
        app.MapWorkerRoutes();
    }

    /// <summary>
    /// The one-time link that creates the first admin, for a started host to print. Null when there is an admin.
    /// </summary>
    public static async Task<string?> AdminLinkAsync(this WebApplication app)
    {
        await using var scope = app.Services.CreateAsyncScope();
        var token = await scope.ServiceProvider.GetRequiredService<AdminInvitation>().TokenAsync();
        return token is null ? null : $"{app.Address()}/account/setup?token={token}";
    }

    /// <summary>
    /// The address of a started site. A browser cannot open 0.0.0.0 or [::], so localhost stands in for them.
    /// </summary>
    private static string Address(this WebApplication app) =>
        app.Services.GetRequiredService<ProxySettings>().PublicUrl?.GetLeftPart(UriPartial.Authority)
        ?? app.Urls.First().Replace("//0.0.0.0:", "//localhost:").Replace("//[::]:", "//localhost:");
}
