using Judge.Launcher;
using Judge.Worker.Languages;

namespace Judge.Worker.Running;

/// <summary>
/// Compiles and runs programs that nobody vouches for. One instance serves any number of workers at once. A fault of
/// the sandbox or of a toolchain is a <see cref="Core.JudgeFaultException"/>, never a verdict.
/// </summary>
public sealed class Sandbox
{
    internal static readonly string DefaultLauncher = Path.Join(AppContext.BaseDirectory, "judge-sandbox");

    private readonly Launchers launchers;
    private readonly Compiler compiler;

    /// <param name="scratchFolder">Holds each compiled program until it is disposed of.</param>
    /// <param name="cacheFolder">Holds what toolchains build once. It may be deleted while nothing compiles.</param>
    public Sandbox(string scratchFolder, string cacheFolder)
        : this(Path.GetFullPath(scratchFolder), Path.GetFullPath(cacheFolder), DefaultLauncher, Compiler.DefaultLimits)
    {
    }

    internal Sandbox(string scratchFolder, string cacheFolder, string launcher, Limits compileLimits)
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        launchers = new Launchers(launcher, [scratchFolder, cacheFolder, AppContext.BaseDirectory, home]);
        compiler = new Compiler(launchers, new PreparedFiles(launchers, cacheFolder), scratchFolder, compileLimits);
    }

    public Task<SandboxStatus> ProbeAsync(CancellationToken ct) => SandboxStatus.ProbeAsync(launchers, ct);

    public Task<Compilation> CompileAsync(Toolchain toolchain, string source, CancellationToken ct) => CompileAsync(toolchain, new Sources(source), ct);

    internal Task<Compilation> CompileAsync(Toolchain toolchain, Sources sources, CancellationToken ct) => compiler.CompileAsync(toolchain, sources, ct);

    /// <summary>Starts a launcher for the program. If that fails, the session's first run says so.</summary>
    public Task<RunSession> StartAsync(CompiledProgram program, CancellationToken ct)
    {
        ct.ThrowIfCancellationRequested();
        return Task.FromResult(new RunSession(launchers.Start(program.Toolchain.RunExposes, program.Folder), program.Toolchain, program.Entry));
    }
}
