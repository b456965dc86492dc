using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Judge.Core;
using Judge.Launcher;
using Judge.Worker.Languages;

namespace Judge.Worker.Running;

/// <summary>
/// What a toolchain builds once for all its compilations, such as a standard library. No submission takes part in
/// building it and compilers see it read-only, so none can poison it.
/// </summary>
internal sealed class PreparedFiles(Launchers launchers, string cacheFolder)
{
    private static readonly Limits Limits = Compiler.DefaultLimits with
    {
        Cpu = TimeSpan.FromMinutes(10),
        Wall = TimeSpan.FromHours(1),
        Memory = ByteSize.FromMegabytes(4096).Bytes,
        Scratch = ByteSize.FromMegabytes(2048).Bytes,
    };

    private readonly ConcurrentDictionary<string, SemaphoreSlim> turns = new();

    /// <returns>The folder, or null for a toolchain that prepares nothing.</returns>
    public async Task<string?> GetAsync(Toolchain toolchain, CancellationToken cancellation)
    {
        if (toolchain.Prepare is not { } stage)
        {
            return null;
        }

        string[] recipe = [toolchain.Language.Version, .. stage.Command, .. stage.Environment, .. stage.Files.Select(file => file.Text)];
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', recipe))));
        var folder = Path.Join(cacheFolder, $"{toolchain.Language.Id}-{hash[..16]}");
        var turn = turns.GetOrAdd(folder, _ => new SemaphoreSlim(1));
        await turn.WaitAsync(cancellation);
        try
        {
            if (!Directory.Exists(folder))
            {
                await BuildAsync(toolchain.Language, stage, folder, cancellation);
            }

            return folder;
        }
        finally
        {
            turn.Release();
        }
    }

    private async Task BuildAsync(Language language, Stage stage, string folder, CancellationToken cancellation)
    {
        using var work = new WorkFolder(cacheFolder, stage.Files);
        await using var launcher = launchers.Start(stage.Expose);
        var report = await launcher.RunAsync(Launchers.JobFor(stage, Limits) with { Files = work.Files, CollectInto = work.Path }, cancellation);
        if (!report.Succeeded)
        {
            throw new JudgeFaultException($"The {language.Name} toolchain could not be prepared ({report.Ending}, {report.Code}). {report.Stderr}".Trim());
        }

        try
        {
            // A rename, so that the folder is whole or absent.
            Directory.Move(work.Path, folder);
        }
        catch (IOException) when (Directory.Exists(folder))
        {
            // Another process on the same data folder was first.
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new JudgeFaultException($"Cannot write to {cacheFolder}: {error.Message}", error);
        }
    }
}
