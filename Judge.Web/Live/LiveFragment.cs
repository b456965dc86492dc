using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Data.Notifications;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Judge.Web.Live;

/// <summary>
/// Keeps a part of a page current. It answers with server-sent events: a partial view's HTML at once, and again
/// whenever that HTML changes. The browser's side is <c>live.ts</c>.
/// </summary>
internal sealed class LiveFragment : IActionResult
{
    /// <summary>
    /// A change that is not announced, such as one that time alone brings, shows after at most this long.
    /// </summary>
    private static readonly TimeSpan Poll = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(100);

    /// <summary>Proxies drop a connection that stays silent.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(20);

    /// <summary>A stream ends after this long. The browser reconnects, and its cookie is checked again.</summary>
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(10);

    private readonly string partial;
    private readonly Func<IServiceProvider, Task<object?>> read;
    private readonly Topic[] topics;
    private readonly Func<object, bool> isFinal;

    private LiveFragment(
        string partial,
        Func<IServiceProvider, Task<object?>> read,
        Topic[] topics,
        Func<object, bool> isFinal
    ) => (this.partial, this.read, this.topics, this.isFinal) = (partial, read, topics, isFinal);

    /// <param name="read">
    /// Gets a fresh scope each time. Null means that the viewer may not see the thing, or no longer.
    /// </param>
    /// <param name="isFinal">Whether a model will change no more, which ends the stream.</param>
    public static LiveFragment Of<TModel>(
        string partial,
        Func<IServiceProvider, Task<TModel?>> read,
        Topic[] topics,
        Func<TModel, bool>? isFinal = null
    )
        where TModel : class =>
        new(partial, async services => await read(services), topics, model => isFinal?.Invoke((TModel)model) ?? false);

    public async Task ExecuteResultAsync(ActionContext context)
    {
        var http = context.HttpContext;
        var viewer = http.RequestServices.GetRequiredService<Viewer>();
        using var lease = http.RequestServices.GetRequiredService<ConcurrencyLimits>().OpenStream(http);
        using var listener = http.RequestServices.GetRequiredService<ChangeFeed>().Listen(topics);
        if (await DrawAsync(context, viewer) is not { } first)
        {
            await new NotFoundResult().ExecuteResultAsync(context);
            return;
        }

        // An open stream must not hold up the server's shutdown.
        var stopping = http.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        using var over = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, stopping);
        over.CancelAfter(Lifetime);
        http.Response.Headers["X-Accel-Buffering"] = "no";
        try
        {
            await TypedResults
                .ServerSentEvents(EventsAsync(context, viewer, listener, first, over.Token))
                .ExecuteAsync(http);
        }
        catch (OperationCanceledException) when (over.IsCancellationRequested)
        {
            // The reader left, or the stream's time is up: both are ordinary ends.
        }
    }

    private async IAsyncEnumerable<SseItem<string>> EventsAsync(
        ActionContext context,
        Viewer viewer,
        ChangeFeed.Listener listener,
        Frame first,
        [EnumeratorCancellation] CancellationToken over
    )
    {
        string? sent = null;
        var silence = Stopwatch.StartNew();
        for (var frame = first; frame is not null; frame = await RedrawAsync(context, viewer))
        {
            if (frame.Html != sent || silence.Elapsed > LongestSilence)
            {
                yield return frame.Html != sent ? new(frame.Html, "fragment") : new("", "ping");
                sent = frame.Html;
                silence.Restart();
            }

            if (frame.IsFinal)
            {
                break;
            }

            // The pause grows with the cost of a frame, so that a burst of changes cannot keep the server drawing.
            await Task.Delay(
                TimeSpan.FromTicks(Math.Clamp(frame.Cost.Ticks * 5, ShortestPause.Ticks, Poll.Ticks)),
                over
            );
            await listener.WaitAsync(Poll, over);
        }

        yield return new("end", "end");
    }

    // A request can become invalid mid-stream, as when the problem that it filters by is hidden. It is then too late
    // for an error page, so the stream ends.
    private async Task<Frame?> RedrawAsync(ActionContext context, Viewer viewer)
    {
        try
        {
            return await DrawAsync(context, viewer);
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private async Task<Frame?> DrawAsync(ActionContext context, Viewer viewer)
    {
        var started = Stopwatch.GetTimestamp();
        var http = context.HttpContext;
        var requestServices = http.RequestServices;

        // The request's own scope would hold on to every row and every view buffer until the stream ends.
        await using var scope = requestServices.CreateAsyncScope();
        http.RequestServices = scope.ServiceProvider;
        try
        {
            // Policies were checked only at the start, so the stream must end when the viewer is demoted or disabled.
            return
                scope.ServiceProvider.GetRequiredService<Viewer>() == viewer
                && await read(scope.ServiceProvider) is { } model
                ? new Frame(await RenderAsync(context, model), isFinal(model), Stopwatch.GetElapsedTime(started))
                : null;
        }
        finally
        {
            http.RequestServices = requestServices;
        }
    }

    private async Task<string> RenderAsync(ActionContext context, object model)
    {
        var services = context.HttpContext.RequestServices;
        var engine = services.GetRequiredService<ICompositeViewEngine>();
        var view = engine.GetView(null, partial, isMainPage: false).View
            ?? engine.FindView(context, partial, isMainPage: false).EnsureSuccessful(null).View!;
        var data = new ViewDataDictionary(
            services.GetRequiredService<IModelMetadataProvider>(),
            new ModelStateDictionary()
        )
        {
            Model = model,
        };
        var tempData = services.GetRequiredService<ITempDataDictionaryFactory>().GetTempData(context.HttpContext);
        await using var html = new StringWriter();
        await view.RenderAsync(new ViewContext(context, view, data, tempData, html, new HtmlHelperOptions()));
        return html.ToString();
    }

    private sealed record Frame(string Html, bool IsFinal, TimeSpan Cost);
}
