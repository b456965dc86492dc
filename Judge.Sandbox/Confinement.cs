using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>Every step from a copy of the supervisor to a confined program, in order.</summary>
internal static unsafe class Confinement
{
    public const long Nobody = 65534;

    private const long PendingSignals = 256,
        StackMargin = 8 << 20;

    /// <summary>What is the same for every run, and so is done once and inherited.</summary>
    public static CallList ForSpawner(SharedMemory memory, Layers layers, Descriptor orders)
    {
        var calls = new CallList(memory);
        calls.Add("tie the spawner to the supervisor", "prctl", SetParentDeathSignal, SigKill);
        calls.Add("keep a socket", "dup3", orders, Slots.Orders, 0);
        calls.Add("close other files", "close_range", 0, Slots.Orders - 1, 0);
        calls.Add("close other files", "close_range", Slots.Orders + 1, uint.MaxValue, 0);

        // A program must not inherit ignored signals, and process 1 is deaf to its namespace only while it has no
        // handlers.
        var byDefault = calls.Keep(Argument.Words(0, 0, 0, 0));
        for (var signal = 1; signal <= LastSignal; signal++)
        {
            if (signal is not (SigKill or SigStop))
            {
                calls.Add("reset a signal", "rt_sigaction", signal, byDefault, 0, SigSetSize);
            }
        }

        calls.Add("unblock signals", "rt_sigprocmask", SigSetMask, byDefault, 0, SigSetSize);

        // A core size of 1, unlike 0, also stops a dump to the host's crash handler. A host that allows none keeps its
        // 0.
        Limit(calls, "core dumps", LimitCore, Math.Min(1, HardLimit(LimitCore)));

        if (layers.HasFlag(Layers.Namespaces))
        {
            // The mount namespace that each run copies. Unlike a chroot, it holds no mount of the host to climb back
            // to.
            const int Own = 0,
                New = 1;
            calls.Add("hold a mount namespace", "openat", CurrentFolder, "/proc/self/ns/mnt", ReadOnly);
            calls.Add("create a mount namespace", "unshare", NewMounts);
            calls.Add("hold a mount namespace", "openat", CurrentFolder, "/proc/self/ns/mnt", ReadOnly);
            calls.Add("hold a mount namespace", "dup3", New, Slots.Template, 0);
            calls.Add("enter the root", "chdir", RootTree.Root);
            calls.Add("change the root", "pivot_root", ".", ".");
            calls.Add("let go of the host's files", "umount2", ".", Detach);
            calls.Add("leave a mount namespace", "setns", Own, NewMounts);
            calls.Add("close other files", "close_range", Own, New, 0);
        }

        calls.Add("give up new privileges", "prctl", SetNoNewPrivileges, 1);
        calls.AddFilter(SyscallPolicy.Refusals());
        return calls;
    }

    /// <summary>For the init, before it starts the program's process.</summary>
    public static CallList ForInit(SharedMemory memory, Layers layers)
    {
        var calls = new CallList(memory);
        calls.Add("tie the run to the supervisor", "prctl", SetParentDeathSignal, SigKill);
        if (layers.HasFlag(Layers.Namespaces))
        {
            // Runtimes need /proc/self. The options hide the host's files in /proc, and the init. The kernel makes
            // a new /proc only where an old one is in sight, so that comes before the change of namespace.
            const int Settings = Slots.Count,
                Proc = Settings + 1;
            calls.Add("mount /proc", "fsopen", "proc", 0);
            calls.Add("mount /proc", "fsconfig", Settings, FsSetString, "subset", "pid");
            calls.Add("mount /proc", "fsconfig", Settings, FsSetString, "hidepid", "ptraceable");
            calls.Add("mount /proc", "fsconfig", Settings, FsCreate);
            calls.Add("mount /proc", "fsmount", Settings, 0, MountReadOnly | NoSetUid | NoDevices | NoExec);
            calls.Add("enter the root", "setns", Slots.Template, NewMounts);
            calls.Add("create a mount namespace", "unshare", NewMounts);
            calls.Add("mount /proc", "move_mount", Proc, "", CurrentFolder, "/proc", MoveFromDescriptor);
            calls.Add(
                "mount the scratch folder",
                "move_mount",
                Slots.Scratch,
                "",
                CurrentFolder,
                Box.Scratch,
                MoveFromDescriptor
            );
        }
        else
        {
            calls.Add("adopt a compiler's orphans", "prctl", AdoptOrphans, 1);
        }

        calls.Add("enter the scratch folder", "fchdir", Slots.Scratch);
        calls.Add("close other files", "close_range", Slots.Count, uint.MaxValue, 0);
        return calls;
    }

    /// <summary>For the init's child, before its job is known. It ends by waiting for that job.</summary>
    public static CallList ForProgram(SharedMemory memory, Enclosure enclosure, bool mayStartProcesses, RunPlan* plan)
    {
        var calls = new CallList(memory);

        // A signal to its own process group would otherwise reach the supervisor, even across a PID namespace.
        calls.Add("leave the supervisor's process group", "setsid");
        if (enclosure.PassKey is not null)
        {
            calls.Add("keep a capability as 'nobody'", "prctl", SetSecureBits, KeepCapabilities);
        }

        if (enclosure.HostRoot)
        {
            // Root owns the host's files, and is exempt from the limit on threads.
            calls.Add("drop root's groups", "setgroups", 0, 0);
            calls.Add("take the group 'nogroup'", "setresgid", Nobody, Nobody, Nobody);
            calls.Add("become the user 'nobody'", "setresuid", Nobody, Nobody, Nobody);
        }

        var ready = memory.Keep(default(Parcel));
        if (enclosure.HasNamespaces)
        {
            // The kernel counts threads and signals by user and user namespace, so with its own a run shares neither
            // count. No user is mapped in it, so exec drops every capability.
            calls.Add("create a user namespace", "unshare", NewUser);
            Parcel.Pack(ready, RunProcess.Ready);
        }
        else
        {
            // A service manager may have granted the judge capabilities that would outlast the exec.
            var kept = enclosure.PassKey is null ? 0 : 1L << enclosure.PassKey.Value;
            calls.Add(
                "drop capabilities",
                "capset",
                Argument.Words(CapabilityVersion),
                Argument.Words(kept | (kept << 32), kept, 0)
            );
            if (enclosure.PassKey is { } key)
            {
                calls.Add("keep a capability as 'nobody'", "prctl", Ambient, RaiseAmbient, key);
            }

            Tripwire.Arm(calls, &plan->OwnerType);
            calls.AddFilter(enclosure.StandIns, Gate.FilterFlags);
            Parcel.Pack(ready, RunProcess.Ready, Slots.Count);
        }

        calls.Add("report to the supervisor", "sendmsg", Slots.Notes, ready, NoSignal);
        calls.AddFilter(enclosure.Permissions(mayStartProcesses));
        calls.AddRead("wait for the supervisor", "read", Slots.Notes, Argument.Words(0), sizeof(long));
        return calls;
    }

    /// <summary>The last steps, which the seccomp filter allows.</summary>
    public static void AddStart(CallList calls, Job job, Enclosure enclosure, bool hasOutput)
    {
        var named = job.Link?.Named == true;
        if (!hasOutput)
        {
            calls.Add("join stdout to stderr", "dup3", Slots.Error, Slots.Output, 0);
        }

        if (job.Talks && !named)
        {
            calls.Add("connect stdin", "dup3", Slots.LinkInput, Slots.Input, 0);
            calls.Add("connect stdout", "dup3", Slots.LinkOutput, Slots.Output, 0);
        }

        calls.Add(
            "close other files",
            "close_range",
            named ? Slots.Notes : Slots.LinkInput,
            uint.MaxValue,
            RangeCloseOnExec
        );

        // With the margin, endless recursion always passes the memory limit before it runs out of stack.
        var limits = job.Limits;
        Limit(calls, "the stack ('ulimit -Hs' must allow the memory limit)", LimitStack, limits.Memory + StackMargin);
        Limit(calls, "open files", LimitOpenFiles, limits.OpenFiles);
        Limit(calls, "pending signals", LimitPendingSignals, PendingSignals);

        // The supervisor stops a run much sooner. This holds if the supervisor itself is stalled.
        Limit(calls, "CPU time", LimitCpu, (long)limits.Cpu.TotalSeconds + 2);
        if (enclosure.HasNamespaces)
        {
            Limit(calls, "threads", LimitTasks, limits.Tasks);
        }
        else
        {
            Limit(calls, "the size of a file", LimitFileSize, limits.Scratch);
        }

        if (enclosure.HasLandlock)
        {
            calls.Add("enter a Landlock domain", "landlock_restrict_self", Slots.Ruleset, 0);
        }

        calls.AddExec(job.Command, job.Environment);
    }

    private static void Limit(CallList calls, string what, long resource, long value) =>
        calls.Add($"set the limit on {what}", "prlimit64", 0, resource, Argument.Words(value, value), 0);

    private static long HardLimit(long resource)
    {
        var limit = stackalloc ulong[2];
        Kernel.Call("read a limit", "prlimit64", 0, resource, 0, limit);
        return (long)Math.Min(limit[1], long.MaxValue);
    }
}
