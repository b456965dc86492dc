using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Outages;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Judge.App.Operations;

/// <summary>
/// Finds out whether a submission could be stored right now. Callers that ask at the same time share one check.
/// </summary>
public sealed partial class HealthCheck(
    IServiceScopeFactory scopes,
    DataFolder data,
    JudgeDatabase database,
    ILogger<HealthCheck> logger
)
{
    /// <summary>Less than this does not hold a submission's rows and its compiled program.</summary>
    private static readonly ByteSize LeastFreeSpace = ByteSize.FromMegabytes(4);

    private static readonly TimeSpan CacheTime = TimeSpan.FromSeconds(0.5),
        Timeout = TimeSpan.FromSeconds(10);
    private static readonly Outage Unknown = new(
        "The judge cannot use its database or its data folder.",
        "The server's log says why."
    );

    private readonly Lock gate = new();
    private Task<Outage?>? check;
    private long cachedUntil;
    private Outage? last;

    /// <summary>It takes one system call and no lock, so every page can ask.</summary>
    public bool IsDiskFull => database.IsReadOnly || data.FreeSpace < LeastFreeSpace;

    /// <returns>Null when all is well.</returns>
    public async Task<Outage?> CheckAsync()
    {
        Task<Outage?> current;
        lock (gate)
        {
            current = check =
                check is null || (check.IsCompleted && Environment.TickCount64 >= cachedUntil)
                    ? Task.Run(RunCheckAsync)
                    : check;
        }

        try
        {
            return await current.WaitAsync(Timeout);
        }
        catch (TimeoutException)
        {
            return Outage.DatabaseLocked;
        }
    }

    private async Task<Outage?> RunCheckAsync()
    {
        var (outage, cause) = ((Outage?)null, "");
        try
        {
            if (data.FreeSpace < LeastFreeSpace)
            {
                throw Outage.DiskFull.ToFault($"{data.Root} has {data.FreeSpace} free.");
            }

            // This update matches no row, but needs all that a write needs: the lock, the table and the right to write.
            await using var scope = scopes.CreateAsyncScope();
            var db = scope.ServiceProvider.GetRequiredService<JudgeDb>();
            await db.InTransactionAsync(() =>
                db
                    .Submissions.Where(row => row.Id == 0)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsRevealed, false))
            );
        }
        catch (Exception error)
        {
            (outage, cause) = (Outage.Of(error) ?? Unknown, Outage.Explain(error));
        }

        if (outage != last && outage is null)
        {
            LogWell();
        }
        else if (outage != last)
        {
            LogUnwell(cause);
        }

        cachedUntil = Environment.TickCount64 + (long)CacheTime.TotalMilliseconds;
        return last = outage;
    }

    [LoggerMessage(LogLevel.Error, "Submissions cannot be taken: {Cause}")]
    private partial void LogUnwell(string cause);

    [LoggerMessage(LogLevel.Information, "Submissions are taken again.")]
    private partial void LogWell();
}
