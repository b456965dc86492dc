using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// Starts the supervisor, inside the namespaces that all runs of a session share if namespaces are in use. The
/// supervisor must be a second process: the kernel does not let a process with several threads enter a user namespace,
/// and the runtime always has two.
/// </summary>
internal static unsafe class Session
{
    public const string AsRoot = "--supervise-as-root",
        AsUser = "--supervise-as-user";

    private const string InsideMark = "JUDGE_INSIDE_LAUNCHER";

    // Keeps the supervisor's garbage to 1 MB. The native runtime reads hexadecimal with no prefix.
    private static readonly string[] SupervisorEnvironment =
    [
        "DOTNET_GCgen0size=100000",
        "DOTNET_GCgen0MaxBudget=100000",
        InsideMark + "=1",
    ];

    /// <summary>
    /// Whether a launcher started this process. Without this check, root could start a supervisor by hand with a
    /// command line copied from 'ps', and it would change the host's own mounts.
    /// </summary>
    public static bool IsInside => Environment.GetEnvironmentVariable(InsideMark) is not null;

    public static int Start(Layers layers)
    {
        // Leave the judge's session, so that Ctrl+C in its terminal reaches only the judge. The judge then stops its
        // launchers cleanly.
        Kernel.Try("setsid");
        var (user, group) = (Kernel.Try("geteuid"), Kernel.Try("getegid"));
        var (wait, proceed) = Descriptor.Pipe();

        var calls = new CallList(new SharedMemory(1 << 16));
        calls.Add("tie the supervisor to the launcher", "prctl", SetParentDeathSignal, SigKill);
        calls.Add("close a pipe", "close", proceed);
        calls.AddRead("wait for the launcher", "read", wait, Argument.Words(0), 1);
        calls.AddExec(["/proc/self/exe", user == 0 ? AsRoot : AsUser, $"{(int)layers}"], SupervisorEnvironment);

        // Root gets no user namespace. It needs none to mount, and inside one it could not reach a toolchain in another
        // user's home.
        var namespaces = layers.HasFlag(Layers.Namespaces)
            ? NewMounts | NewNetwork | NewIpc | NewUts | NewCgroup | (user == 0 ? 0 : NewUser)
            : 0;
        var child = Kernel.Make([Seccomp.Number("clone"), namespaces | SigChild, 0, 0, 0, 0, 0]);
        if (child == 0)
        {
            calls.Steps->Run();
            Kernel.Exit(1);
        }

        if (child < 0)
        {
            throw Kernel.Failure(namespaces == 0 ? "start a process" : "create namespaces", (int)-child);
        }

        if ((namespaces & NewUser) != 0)
        {
            // The user is mapped to user 0 of the namespace, so that the supervisor keeps the right to mount after its
            // exec.
            Descriptor.WriteText($"/proc/{child}/setgroups", "deny");
            Descriptor.WriteText($"/proc/{child}/uid_map", $"0 {user} 1");
            Descriptor.WriteText($"/proc/{child}/gid_map", $"0 {group} 1");
        }

        proceed.Write([1], "start the supervisor");
        var status = 0;
        Kernel.Call("wait for the supervisor", "wait4", child, &status);
        return calls.Failure is { } failure ? throw failure
            : (status & 0x7F) == 0 ? status >> 8
            : throw new IOException($"The supervisor was ended by signal {status & 0x7F}.");
    }
}
