using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Outages;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Judge.Web.Monitoring;

/// <summary>
/// Finds out whether a submission could be stored right now. However many ask, one look is under way at a time.
/// </summary>
internal sealed partial class Health(IServiceScopeFactory scopes, DataFolder data, ILogger<Health> logger)
{
    /// <summary>Less than this does not hold a submission's rows and its compiled program.</summary>
    private static readonly ByteSize LeastRoom = ByteSize.FromMegabytes(4);

    private static readonly TimeSpan Fresh = TimeSpan.FromSeconds(0.5),
        Patience = TimeSpan.FromSeconds(10);
    private static readonly Outage Unknown = new(
        "The judge cannot use its database or its data folder.",
        "The server's log says why."
    );

    private readonly Lock gate = new();
    private Task<Outage?>? look;
    private long freshUntil;
    private Outage? last;

    /// <returns>Null when all is well.</returns>
    public async Task<Outage?> CheckAsync()
    {
        Task<Outage?> current;
        lock (gate)
        {
            current = look =
                look is null || (look.IsCompleted && Environment.TickCount64 >= freshUntil)
                    ? Task.Run(LookAsync)
                    : look;
        }

        try
        {
            return await current.WaitAsync(Patience);
        }
        catch (TimeoutException)
        {
            return Outage.DatabaseLocked;
        }
    }

    private async Task<Outage?> LookAsync()
    {
        var (outage, cause) = ((Outage?)null, "");
        try
        {
            if (data.FreeSpace < LeastRoom)
            {
                throw Outage.DiskFull.ToFault($"{data.Root} has {data.FreeSpace} free.");
            }

            // It changes no row, yet needs all that a write needs: the lock, the table and the right to write.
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

        freshUntil = Environment.TickCount64 + (long)Fresh.TotalMilliseconds;
        return last = outage;
    }

    [LoggerMessage(LogLevel.Error, "Submissions cannot be taken: {Cause}")]
    private partial void LogUnwell(string cause);

    [LoggerMessage(LogLevel.Information, "Submissions are taken again.")]
    private partial void LogWell();
}
