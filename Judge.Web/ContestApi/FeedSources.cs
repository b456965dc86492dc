using System.Diagnostics;
using Judge.App.Accounts;
using Judge.App.ContestApi;
using Judge.App.Operations;
using Judge.App.Permissions;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Web.Clients;
using Judge.Web.Live;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Judge.Web.ContestApi;

/// <summary>A contest as it was read for a feed.</summary>
/// <param name="Began">When the reading began, as a timestamp of <see cref="Stopwatch"/>.</param>
/// <param name="Snapshot">Null if the feed must end: its reader is shut out, or the contest is gone.</param>
internal sealed record FeedReading(long Began, Viewer Viewer, ContestSnapshot? Snapshot);

/// <summary>
/// Reads a contest again whenever it may have changed, once for all the open feeds that have the same credentials. All
/// visitors have the same. The work is paid from the budgets of the live pages.
/// </summary>
internal sealed partial class FeedSources(
    IServiceScopeFactory scopes,
    ChangeFeed changes,
    LiveBudgets budgets,
    ILogger<FeedSources> logger
)
{
    /// <summary>What is not announced shows after this long, such as the start, the end or a revoked token.</summary>
    private static readonly TimeSpan Poll = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    private readonly Dictionary<(string Slug, ClientProof? Proof), Source> sources = [];

    /// <summary>Calls the reader with each reading, of which one begins soon. Dispose of the result to stop.</summary>
    public IDisposable Follow(Contest contest, Viewer viewer, ClientProof? proof, Action<FeedReading> reader)
    {
        var key = (contest.Slug, proof);
        lock (sources)
        {
            if (!sources.TryGetValue(key, out var source))
            {
                Topic[] topics = [contest.Topic, Topic.Results, Topic.Privacy];
                sources[key] = source = new Source(
                    changes.Listen(
                        viewer.UserId is { } id ? [.. topics, Topic.Questions(contest.Id), Topic.Sessions(id)] : topics
                    )
                );
                var budget = viewer.UserId is null || viewer.IsJuryOf(contest) ? budgets.Shared : budgets.Personal;
                var stop = source.Unwanted.Token;

                // Otherwise the loop would inherit the request that began it, as the current request.
                using (ExecutionContext.SuppressFlow())
                {
                    _ = Task.Run(() => RunAsync(source, contest.Slug, proof, budget, stop), stop);
                }
            }

            source.Readers += reader;
            source.Listener.Wake();
            return new Following(() => Leave(key, reader));
        }
    }

    [LoggerMessage(LogLevel.Error, "The event feed of the contest {Slug} could not be read.")]
    private static partial void LogFault(ILogger logger, Exception fault, string slug);

    /// <summary>Checks a feed's credentials again. Null if they no longer let it in.</summary>
    private static async Task<Viewer?> ViewerOfAsync(IServiceProvider services, ClientProof? proof) =>
        proof is null
            ? (await services.GetRequiredService<SitePrivacy>().ReadAsync()).RequiresSignIn
                ? null
                : Viewer.Anonymous
            : await services.GetRequiredService<ClientAuthentication>().UserOfAsync(proof) is { } userId
                ? services.GetRequiredService<UserAccounts>().ViewerOf(userId)
                : null;

    private void Leave((string, ClientProof?) key, Action<FeedReading> reader)
    {
        lock (sources)
        {
            if ((sources[key].Readers -= reader) is null && sources.Remove(key, out var source))
            {
                source.Dispose();
            }
        }
    }

    private async Task RunAsync(
        Source source,
        string slug,
        ClientProof? proof,
        LiveBudget budget,
        CancellationToken stop
    )
    {
        FeedReading? last = null;
        while (true)
        {
            await source.Listener.WaitAsync(Poll, stop);
            await budget.SpendAsync(
                async () =>
                {
                    source.Listener.Reset();
                    last = await ReadAsync(slug, proof, last?.Snapshot, stop);
                    return TimeSpan.Zero;
                },
                stop
            );
            source.Readers?.Invoke(last!);
            await Task.Delay(Pause, stop);
        }
    }

    private async Task<FeedReading> ReadAsync(
        string slug,
        ClientProof? proof,
        ContestSnapshot? earlier,
        CancellationToken stop
    )
    {
        var shut = new FeedReading(Stopwatch.GetTimestamp(), Viewer.Anonymous, null);
        try
        {
            await using var scope = scopes.CreateAsyncScope();
            var services = scope.ServiceProvider;
            if (await ViewerOfAsync(services, proof) is not { } viewer)
            {
                return shut;
            }

            var visibility = services.GetRequiredService<Visibility>().For(viewer);
            var snapshot = await services
                .GetRequiredService<ContestApiReader>()
                .SnapshotAsync(visibility, slug, earlier);

            // A right that was lost during the reading must not bring what happened just after.
            return await ViewerOfAsync(services, proof) is { } present && present.HasRightsOf(viewer)
                ? shut with
                {
                    Viewer = viewer,
                    Snapshot = snapshot,
                }
                : shut;
        }
        catch (Exception fault) when (!stop.IsCancellationRequested)
        {
            // The feeds end, and tools come back with their tokens.
            LogFault(logger, fault, slug);
            return shut;
        }
    }

    private sealed class Source(ChangeFeed.Listener listener) : IDisposable
    {
        public ChangeFeed.Listener Listener => listener;

        public CancellationTokenSource Unwanted { get; } = new();

        public Action<FeedReading>? Readers { get; set; }

        public void Dispose()
        {
            Unwanted.Cancel();
            Unwanted.Dispose();
            listener.Dispose();
        }
    }
}
