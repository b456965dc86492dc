using System.Runtime.ExceptionServices;
using System.Text;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Data.Notifications;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Judge.Web.Live;

/// <summary>
/// One reader's stream of server-sent events. It draws nothing itself: it sends what its fragments' sources hand to it.
/// </summary>
internal sealed class LiveStream : IActionResult
{
    /// <summary>A stream ends within this time. The browser reconnects, and its cookie is checked again.</summary>
    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(10);

    /// <summary>Proxies drop a connection that stays silent.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(20);

    /// <summary>The server copies what it is given, so a large frame is given in pieces as the reader takes them.</summary>
    private const int Piece = 16 * 1024;

    private readonly List<(string Name, LiveFragment Fragment)> parts;
    private readonly bool sendsPatches;

    private LiveStream(List<(string, LiveFragment)> parts, bool sendsPatches) =>
        (this.parts, this.sendsPatches) = (parts, sendsPatches);

    /// <summary>
    /// A page's stream. An event named <c>NAME</c> patches that fragment, <c>NAME.overlay</c> patches its overlay, and
    /// <c>end</c> with the name as its data says that it will change no more.
    /// </summary>
    public static LiveStream OfPatches(List<(string, LiveFragment)> parts) => new(parts, sendsPatches: true);

    /// <summary>For scripts: one fragment's whole HTML in each <c>fragment</c> event, and then <c>end</c>.</summary>
    public static LiveStream OfWholeFragments(string name, LiveFragment fragment) =>
        new([(name, fragment)], sendsPatches: false);

    public async Task ExecuteResultAsync(ActionContext context)
    {
        var http = context.HttpContext;
        var services = http.RequestServices;
        using var lease = services.GetRequiredService<ConcurrencyLimits>().OpenStream(http);

        // An open stream must not hold up the server's shutdown. Lifetimes differ, so that those who came together do
        // not all reconnect together.
        var stopping = services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        using var over = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, stopping);
        over.CancelAfter(Lifetime * (1 - (Random.Shared.NextDouble() / 2)));

        var news = new Signal();
        var open = parts.ConvertAll(part => new FollowedFragment(part.Name, part.Fragment, news.Wake));
        try
        {
            var (sources, visibility) = (
                services.GetRequiredService<LiveSources>(),
                services.GetRequiredService<Visibility>()
            );
            foreach (var (followed, (_, fragment)) in open.Zip(parts))
            {
                var isShared =
                    sendsPatches
                    && visibility.Viewer != Viewer.Anonymous
                    && fragment.IsShared is { } test
                    && await test(visibility);
                followed.Start(sources, context, visibility.Viewer, isShared, sendsPatches);
            }

            await SendAsync(http.Response, open, news, over.Token);
        }
        catch (OperationCanceledException) when (over.IsCancellationRequested)
        {
            // The reader left, or the stream's time is up: both are ordinary ends.
            Begin(http.Response);
        }
        finally
        {
            open.ForEach(followed => followed.Dispose());
        }
    }

    private static void Begin(HttpResponse response)
    {
        if (!response.HasStarted)
        {
            response.ContentType = "text/event-stream";
            response.Headers["X-Accel-Buffering"] = "no";
        }
    }

    private static Task WriteAsync(HttpResponse response, string name, string data, CancellationToken over) =>
        WriteAsync(response, name, Encoding.UTF8.GetBytes($"data: {data}\n\n"), over);

    private static async Task WriteAsync(HttpResponse response, string name, byte[]? data, CancellationToken over)
    {
        if (data is null)
        {
            return;
        }

        if (!response.HasStarted)
        {
            Begin(response);
            await response.StartAsync(over);
        }

        Encoding.UTF8.GetBytes($"event: {name}\n", response.BodyWriter);
        for (var start = 0; start < data.Length; start += Piece)
        {
            await response.BodyWriter.WriteAsync(data.AsMemory(start, Math.Min(Piece, data.Length - start)), over);
        }
    }

    private async Task SendAsync(HttpResponse response, List<FollowedFragment> open, Signal news, CancellationToken over)
    {
        while (open.Count > 0)
        {
            if (!await news.WaitAsync(LongestSilence, over))
            {
                await WriteAsync(response, "ping", "", over);
            }

            foreach (var part in open.ToArray())
            {
                var isOver = part.IsOver;
                await WriteAsync(response, $"{part.Name}.overlay", part.Overlay.Take(sendsPatches), over);
                await WriteAsync(response, sendsPatches ? part.Name : "fragment", part.Main.Take(sendsPatches), over);
                if (!isOver)
                {
                    continue;
                }

                // Until the first event there is still time for an error page. After it, a request that has become
                // invalid, as when its problem is hidden, just ends. After any other fault the browser reconnects.
                if (!response.HasStarted && part.Fault is { } fault)
                {
                    ExceptionDispatchInfo.Throw(fault);
                }

                if (!response.HasStarted && open.Count == 1)
                {
                    response.StatusCode = StatusCodes.Status404NotFound;
                    return;
                }

                if (part.Fault is not (null or BadInputException))
                {
                    return;
                }

                await WriteAsync(response, "end", sendsPatches ? part.Name : "end", over);
                open.Remove(part);
                part.Dispose();
            }
        }
    }
}
