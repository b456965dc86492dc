using Judge.Core;
using Judge.Worker.Languages;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Running;

/// <summary>
/// In a process that judges for long, does in the background what each language's first submission would wait for.
/// </summary>
internal sealed partial class Preheating(Sandbox sandbox, Toolchains toolchains, ILogger<Preheating> logger)
    : BackgroundService
{
    // What waited through a restart comes first.
    private static readonly TimeSpan Pause = TimeSpan.FromMinutes(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        sandbox.BuildsShortcuts = true;
        var offered = toolchains.Offered.All.Select(language => toolchains.Get(language.Id)).ToList();
        try
        {
            // A warm compiler holds memory, so those of the other languages start only when someone uses them.
            if (offered is [{ Warm: not null } first, ..])
            {
                await TryAsync(first, async () =>
                    (await sandbox.CompileAsync(first, first.Language.Starter, stoppingToken)).Program?.Dispose()
                );
            }

            await Task.Delay(Pause, stoppingToken);
            foreach (var toolchain in offered)
            {
                await TryAsync(toolchain, () => sandbox.PrepareAsync(toolchain, stoppingToken));
            }
        }
        catch (OperationCanceledException) when (stoppingToken.IsCancellationRequested)
        {
            // The judge is stopping.
        }
    }

    private async Task TryAsync(Toolchain toolchain, Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception error) when (error is JudgeFaultException or IOException or UnauthorizedAccessException)
        {
            LogFailed(toolchain.Language.Name, error.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Language} could not be made ready ahead of its first submission. {Cause}")]
    private partial void LogFailed(string language, string cause);
}
