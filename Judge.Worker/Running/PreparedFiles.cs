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
/// Caches what a toolchain builds once for all compilations, such as a standard library. A submission cannot poison the
/// cache: none takes part in the build, and compilers see the files read-only.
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

    // An old toolchain's folder is deleted only after this long without use, because another process on the same data
    // folder may still compile with it.
    private static readonly TimeSpan Unused = TimeSpan.FromDays(1);

    private static readonly TimeSpan RestAfterFailure = TimeSpan.FromMinutes(10);

    private readonly ConcurrentDictionary<string, Lazy<Task>> background = new();
    private readonly CancellationTokenSource closing = new();

    /// <summary>Returns the folder with the stage's results, and builds it first if it is missing.</summary>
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

    /// <summary>
    /// Returns the folder with the stage's results, or null if it is missing. This is for a compilation that can do
    /// without them.
    /// </summary>
    /// <param name="buildIfMissing">Whether to start building a missing folder in the background.</param>
    public string? Find(Language language, Stage stage, bool buildIfMissing)
    {
        var folder = FolderOf(language, stage);
        if (Use(folder))
        {
            return folder;
        }

        _ = buildIfMissing
            ? background
                .GetOrAdd(folder, _ => new(() => Task.Run(() => BuildInBackgroundAsync(language, stage, folder))))
                .Value
            : null;
        return null;
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await Task.WhenAll(background.Values.Select(build => build.Value));
    }

    /// <summary>Returns whether the folder exists, and sets its modification time to record this use.</summary>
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
    /// The folder's name is a hash of the build command and of the toolchain's file stamps. So a toolchain that is
    /// upgraded while the judge runs gets a new folder.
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
        // Only the holder of the lock builds here, so anything already in this folder was left by a process that died.
        var staging = folder + ".building";
        Remove(staging);
        try
        {
            var work = new WorkFolder(staging, stage.Files);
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

            // A rename is atomic, so other processes see the whole folder or none.
            Directory.Move(work.Path, folder);
        }
        finally
        {
            Remove(staging);
        }
    }

    private async Task BuildInBackgroundAsync(Language language, Stage stage, string folder)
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
            // The folder is renamed first, so that no process takes a half-deleted folder for a whole one.
            var renamed = Path.Join(cacheFolder, $"{language.Id}-{Guid.NewGuid():N}.old");
            Directory.Move(old, renamed);
            Remove(renamed);
            File.Delete(old + ".lock");
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Language} compiles more slowly than it could. {Cause}")]
    private partial void LogFailed(string language, string cause);
}
