using System.Text;
using Judge.Core;
using Judge.Launcher;
using Judge.Worker.Languages;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Judge.Worker.Running;

/// <summary>
/// Compiles and runs untrusted programs. One instance serves any number of workers at once. A fault of the sandbox or
/// of a toolchain is a <see cref="JudgeFaultException"/>, never a verdict.
/// </summary>
public sealed class Sandbox : IDisposable, IAsyncDisposable
{
    internal static readonly string DefaultLauncher = Path.Join(AppContext.BaseDirectory, "judge-sandbox");

    private readonly Launchers launchers;
    private readonly PreparedFiles preparedFiles;
    private readonly WarmCompilers warmCompilers;
    private readonly Compiler compiler;
    private readonly ProgramCache programs;

    /// <param name="scratchFolder">Holds each compiled program while it is in use or cached.</param>
    /// <param name="cacheFolder">Holds what toolchains build once. It may be deleted while nothing compiles.</param>
    public Sandbox(string scratchFolder, string cacheFolder, ILogger? logger = null)
        : this(
            Path.GetFullPath(scratchFolder),
            Path.GetFullPath(cacheFolder),
            DefaultLauncher,
            Compiler.DefaultLimits,
            logger
        ) { }

    internal Sandbox(
        string scratchFolder,
        string cacheFolder,
        string launcher,
        Limits compileLimits,
        ILogger? logger = null,
        ProgramCache.Room? cacheRoom = null
    )
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        launchers = new Launchers(launcher, [scratchFolder, cacheFolder, AppContext.BaseDirectory, home]);
        preparedFiles = new PreparedFiles(launchers, cacheFolder, logger ?? NullLogger.Instance);
        warmCompilers = new WarmCompilers(launchers, scratchFolder, compileLimits, logger ?? NullLogger.Instance);
        WarmPrograms = new WarmJuryPrograms(launchers, scratchFolder);
        compiler = new Compiler(launchers, preparedFiles, warmCompilers, scratchFolder, compileLimits);
        programs = new ProgramCache(scratchFolder, cacheRoom ?? ProgramCache.DefaultRoom);
    }

    /// <inheritdoc cref="Compiler.BuildsShortcuts"/>
    public bool BuildsShortcuts
    {
        get => compiler.BuildsShortcuts;
        set => compiler.BuildsShortcuts = value;
    }

    internal WarmJuryPrograms WarmPrograms { get; }

    public Task<SandboxStatus> ProbeAsync(CancellationToken ct) => SandboxStatus.ProbeAsync(launchers, ct);

    public Task<Compilation> CompileAsync(Toolchain toolchain, string source, CancellationToken ct) =>
        CompileAsync(toolchain, new Sources(source), ct);

    internal Task<Compilation> CompileAsync(Toolchain toolchain, Sources sources, CancellationToken ct) =>
        WithWorkingFilesAsync(compiler.CompileAsync(toolchain, sources, ct), sources);

    /// <summary>Compiles a source, unless the same owner's program of it is still in the cache.</summary>
    /// <param name="owner">Null to pass the cache by.</param>
    /// <param name="afresh">Whether to compile in any case, in place of a cached program.</param>
    internal Task<Compilation> CompileAsync(
        Toolchain toolchain,
        Sources sources,
        ProgramOwner? owner,
        CancellationToken ct,
        bool afresh = false
    )
    {
        if (owner is null)
        {
            return CompileAsync(toolchain, sources, ct);
        }

        // The stamp changes when the toolchain is upgraded while the judge runs.
        var stamp = HostPaths.Stamp(toolchain.Compile(sources).Expose.Concat(toolchain.Prepare?.Expose ?? []));
        var key = ContentHash.Of(Encoding.UTF8.GetBytes($"{owner.UserId}\0{sources.Key()}\0{stamp}"));
        return WithWorkingFilesAsync(
            programs.GetAsync(toolchain, key, afresh, () => compiler.CompileAsync(toolchain, sources, ct), ct),
            sources
        );
    }

    /// <summary>Builds the toolchain's cached files, such as a precompiled header, unless they exist.</summary>
    /// <returns>False for a toolchain that builds nothing.</returns>
    public async Task<bool> PrepareAsync(Toolchain toolchain, CancellationToken ct)
    {
        if ((toolchain.Prepare ?? toolchain.PrepareShortcut) is not { } stage)
        {
            return false;
        }

        await preparedFiles.GetAsync(toolchain.Language, stage, ct);
        return true;
    }

    /// <summary>
    /// Starts a launcher for the program. If the launcher cannot start, the session's first run throws.
    /// </summary>
    public Task<RunSession> StartAsync(CompiledProgram program, CancellationToken ct)
    {
        ct.ThrowIfCancellationRequested();
        return Task.FromResult(new RunSession(launchers.Start(program.Toolchain.RunExposes, program.Folder), program));
    }

    /// <summary>Stops the warm processes and any background builds, and deletes the cached programs.</summary>
    public async ValueTask DisposeAsync()
    {
        await preparedFiles.DisposeAsync();
        await warmCompilers.DisposeAsync();
        await WarmPrograms.DisposeAsync();
        programs.Dispose();
    }

    public void Dispose() => Task.Run(() => DisposeAsync().AsTask()).GetAwaiter().GetResult();

    private static async Task<Compilation> WithWorkingFilesAsync(Task<Compilation> compiling, Sources sources)
    {
        var compilation = await compiling;
        compilation.Program?.WorkingFiles = sources.WorkingFiles;
        return compilation;
    }
}
