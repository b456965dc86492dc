using System.Net;
using System.Net.Mime;
using Judge.Data.Outages;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Judge.Web.Monitoring;

/// <summary>
/// Answers 503, with the cause, to a request that met an <see cref="Outage"/>. The usual error page needs the database,
/// so this one is plain.
/// </summary>
internal sealed partial class OutagePage(RequestDelegate next, ILogger<OutagePage> logger)
{
    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (Outage.Of(error) is { } outage && !context.Response.HasStarted)
        {
            LogRefused(context.Request.Method, context.Request.Path.ToUriComponent(), Outage.Explain(error));
            if (outage == Outage.DiskFull)
            {
                await DiscardBodyAsync(context);
            }

            context.Response.Clear();
            context.Response.Headers.RetryAfter = "10";
            await Answer(context, outage).ExecuteAsync(context);
        }
    }

    /// <summary>
    /// A browser reads no answer until it has sent everything. Kestrel would wait only five seconds for the rest of an
    /// upload, and the sender would see a broken connection. The route's limit on size still holds.
    /// </summary>
    private static async Task DiscardBodyAsync(HttpContext context)
    {
        try
        {
            await context.Request.Body.CopyToAsync(Stream.Null, context.RequestAborted);
        }
        catch (Exception error) when (error is IOException or OperationCanceledException or ObjectDisposedException)
        {
            // The sender has gone or sent too much, or the body had been read and closed.
        }
    }

    private static IResult Answer(HttpContext context, Outage outage)
    {
        const int Status = StatusCodes.Status503ServiceUnavailable;
        var isRead = HttpMethods.IsGet(context.Request.Method);
        if (context.IsApi())
        {
            return Results.Problem(
                $"{outage.Cause} {(isRead ? "Ask" : "Send the request")} again later. For admins: {outage.Cure}",
                statusCode: Status
            );
        }

        // The editor asks for JSON when it starts a trial run, and the drop zone shows the page's "refusal".
        var refusal = isRead ? outage.Cause : $"{outage.Cause} What you sent was not taken.";
        if (context.Request.Headers.Accept == MediaTypeNames.Application.Json)
        {
            return Results.Json(new { Error = refusal }, statusCode: Status);
        }

        var theme = context.Request.Cookies["theme"] is ("light" or "dark") and var chosen
            ? $" data-theme=\"{chosen}\""
            : "";
        var advice = isRead
            ? "Try again in a moment."
            : "Keep this page open, and reload it in a moment to send it again.";
        return Results.Content(
            $"""
            <!DOCTYPE html>
            <html lang="en"{theme}>
            <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>Not available just now · Judge</title>
                <link rel="icon" href="{Assets.Url("icon.svg")}">
                <link rel="stylesheet" href="{Assets.Url("site.css")}">
            </head>
            <body>
                <main class="frame">
                    <div class="error-page">
                        <p class="status">{Status}</p>
                        <h1>Not available just now</h1>
                        <p><span class="refusal">{WebUtility.HtmlEncode(refusal)}</span> {advice}</p>
                        <p>For admins: {WebUtility.HtmlEncode(outage.Cure)}</p>
                    </div>
                </main>
            </body>
            </html>
            """,
            "text/html; charset=utf-8",
            statusCode: Status
        );
    }

    [LoggerMessage(LogLevel.Error, "Refused {Method} {Path}: {Cause}")]
    private partial void LogRefused(string method, string path, string cause);
}
