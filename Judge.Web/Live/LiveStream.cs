using Judge.App.Permissions;
using Judge.Data.Notifications;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Live;

/// <summary>Answers a request with server-sent events that keep some fragments current.</summary>
internal sealed class LiveStream : IActionResult
{
    /// <summary>A stream ends within this time. The browser reconnects, and its cookie is checked again.</summary>
    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(10);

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
        var (sources, visibility) = (
            services.GetRequiredService<LiveSources>(),
            services.GetRequiredService<Visibility>()
        );
        http.Response.RegisterForDispose(services.GetRequiredService<ConcurrencyLimits>().OpenStream(http));

        // Lifetimes differ, so that those who came together do not all reconnect together.
        var sender = new EventSender(http, sendsPatches, Lifetime * (1 - (Random.Shared.NextDouble() / 2)));
        http.Response.RegisterForDispose(sender);

        // A stream that is still allowed, such as that of the user's other session, comes back at once.
        sender.EndAt(
            services.GetRequiredService<ChangeFeed>(),
            visibility.Viewer.UserId is { } userId ? [Topic.Privacy, Topic.Sessions(userId)] : [Topic.Privacy]
        );
        foreach (var (name, fragment) in parts)
        {
            var isShared =
                sendsPatches
                && visibility.Viewer != Viewer.Anonymous
                && fragment.IsShared is { } test
                && await test(visibility);
            var overlay = sendsPatches && (isShared || fragment.Overlay?.From is not null) ? fragment.Overlay : null;
            var audience = isShared ? Viewer.Anonymous : visibility.Viewer;
            sender.Add(name, overlay).Start(sources, context, fragment, audience);
        }

        // Until the first event there may be an error page, which needs the request's services.
        if (await sender.SendFirstAsync())
        {
            http.Features.Set(sender);
        }
    }
}
