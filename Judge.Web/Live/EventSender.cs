using System.Runtime.ExceptionServices;
using System.Text;
using Judge.Core;
using Judge.Data.Notifications;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Judge.Web.Live;

/// <summary>Writes one reader's stream. It draws nothing: it sends what its fragments' sources hand to it.</summary>
internal sealed class EventSender : IDisposable
{
    /// <summary>
    /// The server copies what it is given, so a large frame is given in pieces as the reader takes them.
    /// </summary>
    private const int Piece = 16 * 1024;

    /// <summary>Proxies drop a connection that stays silent.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(20);

    private readonly HttpResponse response;
    private readonly bool sendsPatches;
    private readonly CancellationTokenSource over;
    private readonly Signal news = new();
    private readonly List<FollowedFragment> open = [];
    private ChangeFeed.Listener? ending;

    public EventSender(HttpContext http, bool sendsPatches, TimeSpan lifetime)
    {
        (response, this.sendsPatches) = (http.Response, sendsPatches);

        // An open stream must not hold up the server's shutdown.
        var stopping = http.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        over = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, stopping);
        over.CancelAfter(lifetime);
    }

    /// <summary>Ends the stream when the topic is announced, as if its time were up.</summary>
    public void EndAt(ChangeFeed changes, Topic[] topics)
    {
        ending = changes.Listen(topics);
        _ = EndAsync(ending, over.Token);

        async Task EndAsync(Signal signal, CancellationToken cancellation)
        {
            try
            {
                await signal.WaitAsync(Timeout.InfiniteTimeSpan, cancellation);
                await over.CancelAsync();
            }
            catch (Exception error) when (error is OperationCanceledException or ObjectDisposedException)
            {
                // The stream has ended for another reason.
            }
        }
    }

    public FollowedFragment Add(string name, Overlay? overlay)
    {
        open.Add(new FollowedFragment(name, overlay, news.Wake));
        return open[^1];
    }

    /// <returns>Whether there is more to send.</returns>
    public Task<bool> SendFirstAsync() => SendWhileAsync(() => !response.HasStarted);

    public Task SendRestAsync() => SendWhileAsync(() => true);

    public void Dispose()
    {
        open.ForEach(part => part.Dispose());
        ending?.Dispose();
        over.Dispose();
    }

    private async Task<bool> SendWhileAsync(Func<bool> goesOn)
    {
        try
        {
            while (goesOn())
            {
                if (!await news.WaitAsync(LongestSilence, over.Token))
                {
                    await WriteAsync("ping", "");
                }

                if (!await SendNewsAsync())
                {
                    return false;
                }
            }

            return true;
        }
        catch (OperationCanceledException) when (over.IsCancellationRequested)
        {
            // The reader left, or the stream's time is up: both are ordinary ends.
            SetHeaders();
            return false;
        }
    }

    private async Task<bool> SendNewsAsync()
    {
        foreach (var part in open.ToArray())
        {
            var isOver = part.IsOver;
            await WriteAsync($"{part.Name}.overlay", part.Overlay.Take(sendsPatches));
            await WriteAsync(sendsPatches ? part.Name : "fragment", part.Main.Take(sendsPatches));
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
                return false;
            }

            if (part.Fault is not (null or BadInputException))
            {
                return false;
            }

            await WriteAsync("end", sendsPatches ? part.Name : "end");
            open.Remove(part);
            part.Dispose();
        }

        return open.Count > 0;
    }

    private void SetHeaders()
    {
        if (!response.HasStarted)
        {
            response.ContentType = "text/event-stream";
            response.Headers["X-Accel-Buffering"] = "no";
        }
    }

    private Task WriteAsync(string name, string data) => WriteAsync(name, Encoding.UTF8.GetBytes($"data: {data}\n\n"));

    private async Task WriteAsync(string name, byte[]? data)
    {
        if (data is null)
        {
            return;
        }

        SetHeaders();
        await response.StartAsync(over.Token);
        Encoding.UTF8.GetBytes($"event: {name}\n", response.BodyWriter);
        for (var start = 0; start < data.Length; start += Piece)
        {
            await response.BodyWriter.WriteAsync(
                data.AsMemory(start, Math.Min(Piece, data.Length - start)),
                over.Token
            );
        }
    }
}
