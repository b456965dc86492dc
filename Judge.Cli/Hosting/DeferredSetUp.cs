using Judge.Data.Outages;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Judge.Cli.Hosting;

/// <summary>
/// Lets a server start on a full disk. The part of its start that writes is repeated in the background until it works.
/// </summary>
internal sealed partial class DeferredSetUp(ILogger<DeferredSetUp> logger) : BackgroundService
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    private Func<Task>? deferred;

    /// <summary>Call it before the host starts.</summary>
    /// <param name="setUp">It must be safe to repeat.</param>
    public async Task RunOrDeferAsync(Func<Task> setUp)
    {
        try
        {
            await setUp();
        }
        catch (Exception error) when (Outage.Of(error) == Outage.DiskFull)
        {
            LogDeferred(Outage.Explain(error));
            deferred = setUp;
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var lastCause = "";
        while (deferred is not null)
        {
            await Task.Delay(Pause, stoppingToken);
            try
            {
                await deferred();
                deferred = null;
                LogDone();
            }
            catch (Exception error)
            {
                if (Outage.Of(error) != Outage.DiskFull && Outage.Explain(error) != lastCause)
                {
                    LogDeferred(lastCause = Outage.Explain(error));
                }
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "Pages can be read, but the server cannot finish its start yet: {Cause}")]
    private partial void LogDeferred(string cause);

    [LoggerMessage(LogLevel.Information, "The server has finished its start.")]
    private partial void LogDone();
}
