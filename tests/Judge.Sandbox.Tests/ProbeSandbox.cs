using CliWrap;
using CliWrap.Buffered;
using Judge.Core;
using Judge.Tests;
using Judge.Worker.Languages;
using Judge.Worker.Running;

// Each test writes programs and then starts them, which fails if another thread forks in between.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Judge.Launcher.Tests;

/// <summary>
/// Who starts the sandbox, and with which layers. Root with Landlock has only the capabilities of a default container.
/// </summary>
public enum Host
{
    UserWithBoth,
    UserWithNamespaces,
    UserWithLandlock,
    RootWithNamespaces,
    RootWithLandlock,
}

public enum Role
{
    Solution,
    Compiler,
}

/// <summary>
/// A sandbox started by root or by an ordinary user, with one language: its program is probe.c, and its
/// compiler runs the source as a shell script, which can call the probe too.
/// </summary>
internal sealed class ProbeSandbox : IDisposable
{
    private const int OrdinaryUser = 54321;
    private const string ContainerCapabilities =
        "-all,+chown,+dac_override,+fowner,+fsetid,+kill,+setgid,+setuid,+setpcap,+net_bind_service,+net_raw,+sys_chroot,+mknod,+audit_write,+setfcap";

    private static readonly Lazy<Task<byte[]>> ProbeBinary = new(async () =>
    {
        using var bench = new Workbench();
        using var probe = await bench.BuildAsync("c", Workbench.Text("probe.c"));
        return await File.ReadAllBytesAsync(Path.Join(probe.Folder, "main"));
    });

    private Toolchain toolchain = null!;
    private CompiledProgram? program;

    private ProbeSandbox(Host host)
    {
        HasNamespaces = host is not (Host.UserWithLandlock or Host.RootWithLandlock);
        Lingering = Request("linger") with { TimeLimit = TimeSpan.FromMinutes(10) };
    }

    /// <summary>An ordinary user cannot test as root.</summary>
    public static Host[] Hosts { get; } =
    [.. Enum.GetValues<Host>().Where(host => Environment.IsPrivilegedProcess || host < Host.RootWithNamespaces)];

    public bool HasNamespaces { get; }

    public Workbench Bench { get; } = new();

    public string Probe => Bench.PathOf("probe");

    /// <summary>A file that programs may read.</summary>
    public string Shown => Bench.PathOf("shown");

    /// <summary>
    /// A run that sleeps until it is stopped. Its files are created before any launcher starts, so they belong to the
    /// launcher's user.
    /// </summary>
    public RunRequest Lingering { get; }

    /// <summary>The process id of the launcher that the worker started most recently.</summary>
    public int LauncherId => int.Parse(File.ReadAllText(Bench.PathOf("launcher-id")));

    public static async Task<ProbeSandbox> OpenAsync(Host host, Limits? compileLimits = null)
    {
        var sandbox = new ProbeSandbox(host);
        var bench = sandbox.Bench;

        // The launcher is copied, because the ordinary user may be unable to read the checkout. That user also owns the
        // whole data folder, as in real use.
        File.Copy(Sandbox.DefaultLauncher, bench.PathOf("launcher"));
        var become = host switch
        {
            Host.RootWithLandlock => $"exec setpriv --bounding-set={ContainerCapabilities}",
            < Host.RootWithNamespaces when Environment.IsPrivilegedProcess =>
                $"chown -hR {OrdinaryUser}:{OrdinaryUser} '{bench.Folder}'; "
                    + $"exec setpriv --reuid={OrdinaryUser} --regid={OrdinaryUser} --clear-groups",
            _ => "exec",
        };
        var start = bench.Write(
            "start",
            $"""
            #!/bin/sh
            echo $$ >'{bench.PathOf("launcher-id")}'
            export JUDGE_SECRET=hidden LC_ALL=de_DE.UTF-8
            exec 7<'{bench.Write("left-open", "")}'
            umask 077
            {become} '{bench.PathOf("launcher")}' "$@"
            """
        );
        await File.WriteAllBytesAsync(sandbox.Probe, await ProbeBinary.Value);
        File.SetUnixFileMode(sandbox.Probe, (UnixFileMode)0b111_101_101);
        File.SetUnixFileMode(bench.Write("shown", "text"), (UnixFileMode)0b110_110_110);
        File.SetUnixFileMode(start, (UnixFileMode)0b111_101_101);

        bench.Sandbox = SandboxOn(
            bench,
            start,
            host == Host.UserWithBoth ? null
                : sandbox.HasNamespaces ? "namespaces"
                : "landlock",
            compileLimits
        );
        sandbox.toolchain = await bench.DefineAsync(
            $$"""
            probe:
              name: Probe
              extensions: [.sh]
              cure: None.
              source: main.sh
              find: [{ path: {{sandbox.Probe}}, as: version }]
              compile: { expose: [{{sandbox.Probe}}, {{sandbox.Shown}}, /bin/sh, /bin/ln, /bin/rmdir, /usr/bin/truncate], command: [/bin/sh, main.sh] }
              run: { expose: [{{sandbox.Probe}}, {{sandbox.Shown}}], command: [{{sandbox.Probe}}] }
              starter: ":"
            """
        );
        return sandbox;
    }

    /// <param name="setting">The value of JUDGE_SANDBOX, which a sandbox reads when it is made.</param>
    public static Sandbox SandboxOn(Workbench bench, string launcher, string? setting, Limits? compileLimits = null)
    {
        var before = Environment.GetEnvironmentVariable(SandboxStatus.Setting);
        Environment.SetEnvironmentVariable(SandboxStatus.Setting, setting);
        var sandbox = new Sandbox(
            bench.PathOf("scratch"),
            bench.PathOf("cache"),
            launcher,
            compileLimits ?? Compiler.DefaultLimits
        );
        Environment.SetEnvironmentVariable(SandboxStatus.Setting, before);
        return sandbox;
    }

    public Task<Compilation> CompileAsync(string script) => Bench.Sandbox.CompileAsync(toolchain, script, default);

    public Task<CompiledProgram> BuildAsync(string script = ":") => Bench.BuildAsync(toolchain, script);

    public RunRequest Request(params string[] arguments) =>
        Bench.Request("the input", megabytes: 32) with
        {
            Arguments = arguments,
        };

    public async Task<Run> RunAsync(params string[] arguments) =>
        await Bench.RunAsync(program ??= await BuildAsync(), Request(arguments));

    /// <summary>What the probe prints in the sandbox.</summary>
    public async Task<string> TryAsync(Role role, params string[] arguments) =>
        role == Role.Solution
            ? (await RunAsync(arguments)).Expect(Verdict.AC).Output.Trim()
            : (await CompileAsync($"exec '{Probe}' '{string.Join("' '", arguments)}'")).Log;

    /// <summary>What the probe prints with no sandbox, to show that a refusal is the sandbox's doing.</summary>
    public async Task<string> TryOutsideAsync(params string[] arguments) =>
        (
            await Cli.Wrap(Probe).WithArguments(arguments).WithWorkingDirectory(Bench.Folder).ExecuteBufferedAsync()
        ).StandardOutput.Trim();

    /// <summary>The folders in the host's /proc of this sandbox's running probes.</summary>
    public List<string> RunningProbes() => [.. Directory.GetDirectories("/proc").Where(IsProbe)];

    /// <summary>Starts a run that sleeps, and finds its folder in the host's /proc.</summary>
    public async Task<(Task<RunResult> Run, string Process)> LingerAsync(
        RunSession session,
        CancellationToken cancellation = default
    )
    {
        var run = session.RunAsync(Lingering, cancellation);
        await Wait.UntilAsync(() => RunningProbes() is [_] || run.IsCompleted);
        Assert.False(run.IsCompleted, run.Exception?.Message);
        return (run, RunningProbes()[0]);
    }

    public void Dispose() => Bench.Dispose();

    private bool IsProbe(string process)
    {
        try
        {
            return File.ReadAllText(Path.Join(process, "cmdline")).StartsWith(Probe + '\0', StringComparison.Ordinal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
