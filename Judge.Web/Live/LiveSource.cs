using System.Collections.Immutable;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Data.Notifications;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Judge.Web.Live;

/// <summary>What a source hands to its readers. Only the frame may be kept after the call.</summary>
/// <param name="Model">Null when the audience may no longer see the thing, or after a fault.</param>
/// <param name="Context">For drawing an overlay.</param>
internal sealed record Drawing(object? Model, Frame? Frame, ActionContext Context, Exception? Fault = null)
{
    public bool IsFinal { get; init; }
}

/// <summary>
/// Reads and draws one fragment for one audience whenever it may have changed, and hands it to all readers.
/// </summary>
internal sealed partial class LiveSource : IDisposable
{
    /// <summary>A change that is not announced, such as one by a command, shows after this long.</summary>
    private static readonly TimeSpan Poll = TimeSpan.FromSeconds(5);

    /// <summary>
    /// With many sources each polls less often, so that all together poll five times a second at most.
    /// </summary>
    private static readonly TimeSpan PollOfAny = TimeSpan.FromMilliseconds(200);

    private static readonly TimeSpan PauseOfAwaited = TimeSpan.FromMilliseconds(100),
        PauseOfOthers = TimeSpan.FromMilliseconds(500);

    /// <summary>An allowance for writing a patch to one socket, which happens outside the budget's turn.</summary>
    private static readonly TimeSpan CostOfReader = TimeSpan.FromMicroseconds(50);

    private readonly CancellationTokenSource unwanted = new();
    private readonly LiveFragment fragment;
    private readonly PageCopy page;
    private readonly Viewer audience;
    private readonly IServiceProvider services;
    private readonly ChangeFeed.Listener listener;
    private volatile ImmutableHashSet<Func<Drawing, Task>> readers = [];
    private Outline outline = Outline.Empty;
    private TimeSpan? lasts;

    /// <param name="countSources">How many sources the site has now.</param>
    public LiveSource(
        LiveFragment fragment,
        PageCopy page,
        Viewer audience,
        LiveBudget budget,
        Func<int> countSources,
        IServiceProvider services
    )
    {
        (this.fragment, this.page, this.audience, this.services) = (fragment, page, audience, services);
        listener = services.GetRequiredService<ChangeFeed>().Listen(fragment.Topics);

        // Otherwise the loop would inherit the request that began it, as the current request.
        using (ExecutionContext.SuppressFlow())
        {
            var stop = unwanted.Token;
            _ = Task.Run(() => RunAsync(budget, countSources, stop), stop);
        }
    }

    public void Add(Func<Drawing, Task> reader)
    {
        readers = readers.Add(reader);
        listener.Wake();
    }

    /// <returns>How many readers are left.</returns>
    public int Remove(Func<Drawing, Task> reader) => (readers = readers.Remove(reader)).Count;

    public void Dispose()
    {
        unwanted.Cancel();
        unwanted.Dispose();
        listener.Dispose();
    }

    private static TimeSpan Longer(TimeSpan one, TimeSpan other) => one > other ? one : other;

    private async Task RunAsync(LiveBudget budget, Func<int> countSources, CancellationToken stop)
    {
        while (true)
        {
            var poll = Longer(Poll, PollOfAny * countSources());
            await listener.WaitAsync(lasts < poll ? Longer(lasts.Value, TimeSpan.Zero) : poll, stop);
            var cost = await budget.SpendAsync(DrawForAllAsync, stop);

            // The pause grows with the cost, so that one costly fragment cannot take the whole budget for long.
            var pause = Longer(fragment.IsAwaited ? PauseOfAwaited : PauseOfOthers, cost * 5 < Poll ? cost * 5 : Poll);
            await Task.Delay(pause, stop);
            lasts -= pause;
        }
    }

    private async Task<TimeSpan> DrawForAllAsync()
    {
        // This drawing covers whatever was announced while it waited for its turn. A reader who is added from here on
        // gets the next.
        listener.Reset();
        var present = readers;
        await using var scope = services.CreateAsyncScope();
        var context = page.Enter(scope.ServiceProvider);
        try
        {
            await HandOutAsync(await DrawAsync(context));
        }
        catch (Exception fault)
        {
            if (fault is not BadInputException && !readers.IsEmpty)
            {
                LogFault(services.GetRequiredService<ILogger<LiveSource>>(), fault, context.HttpContext.Request.Path);
            }

            await HandOutAsync(new Drawing(null, null, context, fault));
        }

        return CostOfReader * present.Count;

        async Task HandOutAsync(Drawing drawing)
        {
            foreach (var reader in present)
            {
                await reader(drawing);
            }
        }
    }

    private async Task<Drawing> DrawAsync(ActionContext context)
    {
        // Policies were checked only when the stream opened, so it must end when its viewer is demoted or disabled.
        var scope = context.HttpContext.RequestServices;
        if (
            !scope.GetRequiredService<Viewer>().HasRightsOf(audience)
            || await fragment.ReadAsync(scope) is not { } model
        )
        {
            return new Drawing(null, null, context);
        }

        var frame = fragment.Partial is { } partial
            ? await PageCopy.RenderAsync(context, partial, model, outline)
            : null;
        (outline, lasts) = (frame?.Outline ?? outline, fragment.Lasts(model));
        return new Drawing(model, frame, context) { IsFinal = fragment.IsFinal(model) };
    }

    [LoggerMessage(LogLevel.Error, "A live update of {Path} failed.")]
    private static partial void LogFault(ILogger logger, Exception fault, string path);
}
