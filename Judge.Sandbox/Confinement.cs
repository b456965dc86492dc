using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>Every step from a clone of the supervisor to a confined program, in order.</summary>
internal static class Confinement
{
    private const long Nobody = 65534;
    private const long PendingSignals = 256, StackMargin = 8 << 20;

    /// <summary>For the init, which is new in PID and mount namespaces of its own.</summary>
    public static CallList ForInit(Scratch scratch)
    {
        var calls = new CallList();
        calls.Add("tie the run to the supervisor", "prctl", SetParentDeathSignal, SigKill);

        // A program must not inherit ignored signals, and process 1 is deaf to its namespace only while it has no handlers.
        var byDefault = calls.Keep(Argument.Words(0, 0, 0, 0));
        for (var signal = 1; signal <= LastSignal; signal++)
        {
            if (signal is not (SigKill or SigStop))
            {
                calls.Add("reset a signal", "rt_sigaction", signal, byDefault, 0, SigSetSize);
            }
        }

        calls.Add("unblock signals", "rt_sigprocmask", SigSetMask, byDefault, 0, SigSetSize);

        // Runtimes need /proc/self. The options hide the host's files in /proc, and the init, whose memory is the supervisor's.
        calls.Add("mount /proc", "mount", "proc", RootTree.Root + "/proc", "proc", MountReadOnly | NoSetUid | NoDevices | NoExec, "subset=pid,hidepid=ptraceable");
        calls.Add("mount the scratch folder", "move_mount", scratch.Mount, "", CurrentFolder, RootTree.Root + Box.Scratch, MoveFromDescriptor);

        // Unlike a chroot, this leaves no mount of the host in the namespace to climb back to.
        calls.Add("enter the root", "chdir", RootTree.Root);
        calls.Add("change the root", "pivot_root", ".", ".");
        calls.Add("let go of the host's files", "umount2", ".", Detach);
        calls.Add("enter the scratch folder", "chdir", Box.Scratch);
        return calls;
    }

    /// <summary>For the init's child, which becomes the program.</summary>
    public static CallList ForProgram(Job job, Streams streams, Partner? partner, byte[][] filters, bool hostRoot)
    {
        var calls = new CallList();

        // A signal to its own process group would otherwise reach the supervisor, across the PID namespace.
        calls.Add("leave the supervisor's process group", "setsid");
        calls.Add("connect stdin", "dup3", streams.Input, 0, 0);
        calls.Add("connect stdout", "dup3", streams.OutputWriter, 1, 0);
        calls.Add("connect stderr", "dup3", streams.Error.Writer, 2, 0);
        var named = job.Link?.Named == true;
        if (partner is not null)
        {
            // The streams were opened first, so 3 and 4 are nothing that is still needed here.
            calls.Add("connect the pipe from the other program", "dup3", partner.Input, named ? 3 : 0, 0);
            calls.Add("connect the pipe to the other program", "dup3", partner.Output, named ? 4 : 1, 0);
        }

        calls.Add("close other files", "close_range", named ? 5 : 3, uint.MaxValue, RangeCloseOnExec);

        // With the margin, endless recursion always passes the memory limit before it runs out of stack.
        var limits = job.Limits;
        Limit(calls, "the stack ('ulimit -Hs' must allow the memory limit)", LimitStack, limits.Memory + StackMargin);
        Limit(calls, "open files", LimitOpenFiles, limits.OpenFiles);

        // A core size of 1, unlike 0, also stops a dump to the host's crash handler. A host that allows none keeps its 0.
        Limit(calls, "core dumps", LimitCore, Math.Min(1, HardLimit(LimitCore)));

        // The supervisor stops a run much sooner. This holds if the supervisor itself is stalled.
        Limit(calls, "CPU time", LimitCpu, (long)limits.Cpu.TotalSeconds + 2);

        if (hostRoot)
        {
            // Root owns the host's files, and is exempt from the limit on threads.
            calls.Add("drop root's groups", "setgroups", 0, 0);
            calls.Add("take the group 'nogroup'", "setresgid", Nobody, Nobody, Nobody);
            calls.Add("become the user 'nobody'", "setresuid", Nobody, Nobody, Nobody);
        }

        // The kernel counts threads and signals by user and user namespace, so with its own a run shares neither count.
        // No user is mapped in it, so exec drops every capability. The limits come after, or they would bind the sum too.
        calls.Add("create a user namespace", "unshare", NewUser);
        Limit(calls, "threads", LimitTasks, limits.Tasks);
        Limit(calls, "pending signals", LimitPendingSignals, PendingSignals);

        calls.Add("give up new privileges", "prctl", SetNoNewPrivileges, 1);
        foreach (var filter in filters)
        {
            calls.Add("load a seccomp filter", "seccomp", SeccompSetFilter, 0, Argument.Words(filter.Length / 8, calls.Keep(new Argument(0, filter))));
        }

        calls.AddExec(job.Command, job.Environment);
        return calls;
    }

    private static void Limit(CallList calls, string what, long resource, long value) =>
        calls.Add($"set the limit on {what}", "prlimit64", 0, resource, Argument.Words(value, value), 0);

    private static unsafe long HardLimit(long resource)
    {
        var limit = stackalloc ulong[2];
        Kernel.Call("read a limit", "prlimit64", 0, resource, 0, limit);
        return (long)Math.Min(limit[1], long.MaxValue);
    }
}
