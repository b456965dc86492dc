using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using Judge.App.Accounts;
using Judge.App.Operations;
using Judge.App.Permissions;
using Judge.Web.Api;
using Judge.Web.Authorization;
using Judge.Web.Exams;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Monitoring;

/// <summary>
/// A secret that opens the metrics and nothing else, so that a collector need not hold an admin's token.
/// </summary>
public sealed record MetricsToken(string? Value)
{
    internal bool Matches(string given) =>
        Value is not null
        && CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(given)),
            SHA256.HashData(Encoding.UTF8.GetBytes(Value))
        );
}

internal static class MonitoringRoutes
{
    public static void AddMonitoring(this IServiceCollection services) => services.AddSingleton(new MetricsToken(null));

    public static void MapMonitoring(this WebApplication app)
    {
        app.MapMethods("/healthz", [HttpMethods.Get, HttpMethods.Head], HealthAsync)
            .OpenToVisitors()
            .WithMetadata(new OpenInExamAttribute { FromAnywhere = true })
            .ExcludeFromDescription();

        // Counts of verdicts would tell of a frozen contest.
        app.MapGet("/metrics", MetricsAsync).RequireAuthorization(Policies.ChecksOwnKey).ExcludeFromDescription();
    }

    private static async Task<IResult> HealthAsync(HealthCheck health) =>
        await health.CheckAsync() is { } outage
            ? Results.Text($"{outage}", statusCode: StatusCodes.Status503ServiceUnavailable)
            : Results.Text("Healthy");

    private static async Task<IResult> MetricsAsync(
        HttpContext context,
        MetricsToken secret,
        ApiTokens tokens,
        MetricsReader metrics
    )
    {
        if (
            AuthenticationHeaderValue.TryParse(context.Request.Headers.Authorization, out var header)
            && header.Scheme.Equals(BearerToken.Scheme, StringComparison.OrdinalIgnoreCase)
            && header.Parameter is { } token
            && (secret.Matches(token) || Viewer.Of(await tokens.FindUserAsync(token)).CanOperate)
        )
        {
            return Results.Text(PrometheusText.Of(await metrics.ReadAsync()), PrometheusText.ContentType);
        }

        context.Response.Headers.WWWAuthenticate = BearerToken.Scheme;
        return Results.Text(
            "Send 'Authorization: Bearer TOKEN', with the server's JUDGE_METRICS_TOKEN or an admin's API token.",
            statusCode: StatusCodes.Status401Unauthorized
        );
    }
}
