using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Data.Storage;
using Judge.Launcher;
using Judge.Worker.Languages;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Running;

/// <summary>
/// What a toolchain builds once for all its compilations, such as a standard library. No submission takes part in
/// building it and compilers see it read-only, so none can poison it.
/// </summary>
internal sealed partial class PreparedFiles(Launchers launchers, string cacheFolder, ILogger logger) : IAsyncDisposable
{
    private static readonly Limits Limits = Compiler.DefaultLimits with
    {
        Cpu = TimeSpan.FromMinutes(10),
        Wall = TimeSpan.FromHours(1),
        Memory = ByteSize.FromMegabytes(4096).Bytes,
        Scratch = ByteSize.FromMegabytes(2048).Bytes,
    };

    // Another process on the same data may still compile with an older toolchain's folder, but not one this long
    // unused.
    private static readonly TimeSpan Unused = TimeSpan.FromDays(1);

    private static readonly TimeSpan RestAfterFailure = TimeSpan.FromMinutes(10);

    private readonly ConcurrentDictionary<string, Lazy<Task>> background = new();
    private readonly CancellationTokenSource closing = new();

    /// <summary>The stage's results, built now unless they were before.</summary>
    public async Task<string> GetAsync(Language language, Stage stage, CancellationToken cancellation)
    {
        var folder = FolderOf(language, stage);
        try
        {
            if (!Use(folder))
            {
                Directory.CreateDirectory(cacheFolder);
                using var held = await FileLock.TakeAsync(folder + ".lock", cancellation);
                if (!Use(folder))
                {
                    await BuildAsync(language, stage, folder, cancellation);
                    RemoveUnused(language);
                }
            }

            return folder;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new JudgeFaultException($"Cannot write to {cacheFolder}: {error.Message}", error);
        }
    }

    /// <summary>The stage's results if they are there, for a compilation that can do without them.</summary>
    /// <param name="order">Whether to have missing ones built in the background.</param>
    public string? Find(Language language, Stage stage, bool order)
    {
        var folder = FolderOf(language, stage);
        if (Use(folder))
        {
            return folder;
        }

        _ = order
            ? background
                .GetOrAdd(folder, _ => new(() => Task.Run(() => BuildBehindAsync(language, stage, folder))))
                .Value
            : null;
        return null;
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await Task.WhenAll(background.Values.Select(build => build.Value));
    }

    /// <summary>Whether the folder is there. Its date becomes that of its last use.</summary>
    private static bool Use(string folder)
    {
        try
        {
            Directory.SetLastWriteTimeUtc(folder, DateTime.UtcNow);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Directory.Exists(folder);
        }
    }

    private static void Remove(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>
    /// The name changes with the recipe and with the toolchain's files, so an upgrade is noticed while the judge runs.
    /// </summary>
    private string FolderOf(Language language, Stage stage)
    {
        string[] recipe =
        [
            language.Version,
            HostPaths.Stamp(stage.Expose),
            .. stage.Command,
            .. stage.Environment,
            .. stage.Files.Select(file => file.Text),
        ];
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', recipe))));
        return Path.Join(cacheFolder, $"{language.Id}-{hash[..16]}");
    }

    private async Task BuildAsync(Language language, Stage stage, string folder, CancellationToken cancellation)
    {
        // Only the lock's holder works here, so whatever it finds was left by a process that died.
        var site = folder + ".building";
        Remove(site);
        try
        {
            var work = new WorkFolder(site, stage.Files);
            await using var launcher = launchers.Start(stage.Expose);
            var report = await launcher.RunAsync(
                Launchers.JobFor(stage, Limits) with
                {
                    Files = work.Files,
                    CollectInto = work.Path,
                },
                cancellation
            );
            if (!report.Succeeded)
            {
                throw new JudgeFaultException(
                    (
                        $"The {language.Name} toolchain could not be prepared ({report.Ending}, {report.Code}). "
                        + $"{report.Stderr}"
                    ).Trim()
                );
            }

            // A rename, so that the folder is whole or absent.
            Directory.Move(work.Path, folder);
        }
        finally
        {
            Remove(site);
        }
    }

    private async Task BuildBehindAsync(Language language, Stage stage, string folder)
    {
        try
        {
            await GetAsync(language, stage, closing.Token);
        }
        catch (JudgeFaultException fault)
        {
            LogFailed(language.Name, fault.Message);
            await Task.Delay(RestAfterFailure, closing.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        catch (OperationCanceledException)
        {
            // The judge is stopping.
        }

        background.TryRemove(folder, out _);
    }

    private void RemoveUnused(Language language)
    {
        foreach (
            var old in Directory
                .GetDirectories(cacheFolder, $"{language.Id}-*")
                .Where(path => DateTime.UtcNow - Directory.GetLastWriteTimeUtc(path) > Unused)
        )
        {
            // Renamed first, so that a half-deleted folder is never taken for a whole one.
            var doomed = Path.Join(cacheFolder, $"{language.Id}-{Guid.NewGuid():N}.old");
            Directory.Move(old, doomed);
            Remove(doomed);
            File.Delete(old + ".lock");
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Language} compiles more slowly than it could. {Cause}")]
    private partial void LogFailed(string language, string cause);
}
