using System.Buffers;
using System.Diagnostics;
using System.IO.Pipelines;
using System.Text;
using Judge.App.ContestApi;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Data.Notifications;
using Judge.Web.Clients;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Judge.Web.ContestApi;

/// <summary>
/// Writes one reader's event feed: the contest as it is, and then the changes from each snapshot to the next. A slow
/// reader skips to the newest.
/// </summary>
internal sealed class EventFeed(
    ContestApiReader reader,
    Visibility visibility,
    FeedSources sources,
    FeedTokens tokens,
    ConcurrencyLimits limits,
    IServiceScopeFactory scopes,
    IHostApplicationLifetime lifetime
)
{
    /// <summary>The specification allows 120 seconds, but proxies drop a silent connection sooner.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(20);

    public async Task SendAsync(HttpContext http, string slug)
    {
        var (query, body, viewer) = (http.Request.Query, http.Response.BodyWriter, visibility.Viewer);
        var stays = $"{query["stream"]}".ToLowerInvariant() switch
        {
            "" or "true" or "1" => true,
            "false" or "0" => false,
            _ => throw new BadInputException("The value of stream is true or false."),
        };
        var contest = await reader.FindAsync(slug) ?? throw ContestApiRoutes.NoContest(slug);
        var history = tokens.Begin(contest.Id, viewer.UserId, query["since_token"]);
        using var lease = limits.OpenStream(http);
        var first = await reader.SnapshotAsync(visibility, contest.Slug) ?? throw ContestApiRoutes.NoContest(slug);
        http.Response.ContentType = "application/x-ndjson";
        http.Response.Headers["X-Accel-Buffering"] = "no";

        // An open feed must not hold up the server's shutdown.
        using var over = CancellationTokenSource.CreateLinkedTokenSource(
            http.RequestAborted,
            lifetime.ApplicationStopping
        );
        var (news, opened, latest) = (new Signal(), Stopwatch.GetTimestamp(), new FeedReading(0, viewer, first));
        using var following = stays ? sources.Follow(contest, viewer, http.Features.Get<ClientProof>(), Take) : null;
        try
        {
            await SendStepAsync(body, history, latest, over.Token);
            var pinged = 0L;
            while (stays)
            {
                // The first empty line also shows a reader that it has caught up.
                if (pinged == 0 || Stopwatch.GetElapsedTime(pinged) >= LongestSilence)
                {
                    await body.WriteAsync("\n"u8.ToArray(), over.Token);
                    tokens.Keep(history);
                    pinged = Stopwatch.GetTimestamp();
                }

                await news.WaitAsync(LongestSilence, over.Token);
                var reading = Volatile.Read(ref latest);
                if (reading.Snapshot is null || !reading.Viewer.HasRightsOf(viewer))
                {
                    return;
                }

                viewer = reading.Viewer;
                await SendStepAsync(body, history, reading, over.Token);
            }
        }
        catch (OperationCanceledException) when (over.IsCancellationRequested)
        {
            // The reader left, or the server stops. A feed that was to be whole must not look whole when it is not.
            if (!stays)
            {
                http.Abort();
            }
        }

        // A reading that began before the feed's own first one had ended may be the older of the two.
        void Take(FeedReading reading)
        {
            if (reading.Began > opened)
            {
                Volatile.Write(ref latest, reading);
                news.Wake();
            }
        }
    }

    // An ID or a token needs no escaping.
    private static void Write(PipeWriter body, ApiItem item, string token)
    {
        var id = item.Id is null ? "null" : $"\"{item.Id}\"";
        Encoding.UTF8.GetBytes(
            $"{{\"type\":\"{item.Endpoint.Name}\",\"id\":{id},\"token\":\"{token}\",\"data\":",
            body
        );
        body.Write(item.Json.IsEmpty ? "null"u8 : item.Json.Span);
        body.Write("}\n"u8);
    }

    /// <summary>
    /// Only a step's last event has that step's token, so a reader who is cut off gets the step again.
    /// </summary>
    private async Task SendStepAsync(PipeWriter body, FeedHistory history, FeedReading reading, CancellationToken over)
    {
        await using var scope = scopes.CreateAsyncScope();
        var (services, before) = (scope.ServiceProvider, history.Token);
        var events = services
            .GetRequiredService<SnapshotItems>()
            .EventsAsync(new(() => services.GetRequiredService<Visibility>()), reading.Snapshot!, history.Known);
        ApiItem? held = null;
        await foreach (var item in events)
        {
            if (held is null)
            {
                history.Add(reading.Snapshot!);
                tokens.Keep(history);
            }
            else
            {
                Write(body, held, before);
                await body.FlushWhenFullAsync(over);
            }

            held = item;
        }

        if (held is not null)
        {
            Write(body, held, history.Token);
            await body.FlushAsync(over);
        }
    }
}
