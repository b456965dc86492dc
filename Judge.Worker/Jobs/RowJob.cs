using Judge.Core;
using Judge.Data.Entities;
using Judge.Data.Outages;
using Judge.Worker.Remote;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Jobs;

/// <summary>
/// Carries one row from the queue to its recorded result. Given it twice, it does nothing the second time.
/// </summary>
public abstract partial class RowJob<TRow>(RowLedger<TRow> ledger, ILogger logger)
    where TRow : Job
{
    /// <summary>
    /// Tries that end in a fault or in the worker's death, before the row fails and the queue moves on.
    /// </summary>
    public const int MostAttempts = 4;

    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(1);

    protected ILogger Logger => logger;

    public async Task<Pause> RunAsync(long id, CancellationToken cancellation)
    {
        try
        {
            return await ledger.ClaimAsync(id) is { } row ? await AttemptAsync(row, cancellation) : default;
        }
        catch (DbUpdateConcurrencyException)
        {
            // The row is another worker's now, or was deleted. Our result is dropped.
            LogDropped(typeof(TRow).Name, id);
            return default;
        }
        catch (Exception error)
        {
            // The database itself failed. The row is still unfinished, so the dispatcher will queue it again.
            LogFault(typeof(TRow).Name, id, Outage.Explain(error), null);
            return new Pause(RetryPause, IsForAll: true);
        }
    }

    /// <summary>
    /// Writes the result into the row, which is then saved. After an exception the row is tried again.
    /// </summary>
    protected abstract Task WorkAsync(TRow row, CancellationToken cancellation);

    /// <summary>Writes into the row that it could not be done.</summary>
    protected abstract Task FailAsync(TRow row, string fault);

    /// <summary>Called once the result is saved.</summary>
    protected virtual void Recorded(TRow row) { }

    protected void NoteFault(TRow row, string fault) => LogFault(typeof(TRow).Name, row.Id, fault, null);

    private static bool IsDatabaseAway(Exception error) =>
        Outage.Of(error) is { } outage
        && (
            outage == Outage.DatabaseLocked
            || outage == Outage.DatabaseAbsent
            || outage == Outage.DatabaseOutOfReach
            || outage == Outage.DatabaseUnwritable
        );

    private async Task RecordAsync(TRow row)
    {
        await ledger.RecordAsync(row);
        Recorded(row);
    }

    private async Task<Pause> AttemptAsync(TRow row, CancellationToken cancellation)
    {
        try
        {
            await (
                row.Attempts > MostAttempts
                    ? FailAsync(row, $"The worker stopped while judging this submission, {MostAttempts} times.")
                    : WorkAsync(row, cancellation)
            );
            await RecordAsync(row);
            return default;
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            await ledger.ReleaseAsync(row, countsAsAttempt: false);
            return default;
        }
        catch (Exception error) when (error is SiteUnavailableException || IsDatabaseAway(error))
        {
            NoteFault(row, Outage.Explain(error));
            await ledger.ReleaseAsync(row, countsAsAttempt: false);
            return new Pause(RetryPause * 3, IsForAll: true);
        }
        catch (Exception error) when (error is not DbUpdateConcurrencyException)
        {
            // A late save can fail on its successor's results before it fails on the claim.
            await ledger.RequireClaimAsync(row);
            LogFault(
                typeof(TRow).Name,
                row.Id,
                Outage.Explain(error),
                error is JudgeFaultException or BadInputException || Outage.Of(error) is not null ? null : error
            );
            if (row.Attempts < MostAttempts)
            {
                await ledger.ReleaseAsync(row, countsAsAttempt: true);
                return new Pause(RetryPause * row.Attempts);
            }

            row = await ledger.StartOverAsync(row);
            await FailAsync(row, Outage.Explain(error));
            await RecordAsync(row);
            return default;
        }
    }

    [LoggerMessage(LogLevel.Error, "{Kind} {Id} met a fault of the judge: {Fault}")]
    private partial void LogFault(string kind, long id, string fault, Exception? error);

    [LoggerMessage(LogLevel.Information, "{Kind} {Id} is no longer this worker's, so its result is dropped.")]
    private partial void LogDropped(string kind, long id);
}
