using static Judge.Launcher.Linux;
using static Judge.Launcher.Seccomp.Condition;

namespace Judge.Launcher;

/// <summary>
/// Which system calls a run may make. Any other fails as if the kernel lacked it, which libraries know how to handle:
/// sockets, tracing, mounts, namespaces, keyrings, io_uring, BPF, System V IPC, memory files, priorities, and all
/// that future kernels add. So does clone3, whose flags a filter cannot read; the C library falls back on clone.
/// </summary>
internal static class SyscallPolicy
{
    private const string Memory = "brk mmap munmap mremap mprotect madvise msync mincore membarrier get_mempolicy";

    // The mounts or Landlock decide which files these can reach.
    private const string Files =
        "read readv pread64 preadv preadv2 write writev pwrite64 pwritev pwritev2 lseek sendfile copy_file_range "
        + "open openat creat close close_range dup dup2 dup3 fcntl flock pipe pipe2 fadvise64 fsync fdatasync "
        + "stat fstat lstat newfstatat statx statfs fstatfs access faccessat faccessat2 readlink readlinkat "
        + "getdents getdents64 "
        + "getcwd chdir fchdir mkdir mkdirat rmdir unlink unlinkat rename renameat renameat2 link linkat "
        + "symlink symlinkat "
        + "truncate ftruncate fallocate chmod fchmod fchmodat umask utime utimes utimensat";

    private const string Waiting =
        "futex poll ppoll select pselect6 epoll_create epoll_create1 epoll_ctl epoll_wait epoll_pwait eventfd eventfd2 "
        + "nanosleep clock_nanosleep pause sched_yield restart_syscall wait4 waitid";

    // The PID namespace or the gate leaves a run nobody to signal but itself.
    private const string Signals =
        "rt_sigaction rt_sigprocmask rt_sigreturn rt_sigpending rt_sigsuspend rt_sigtimedwait sigaltstack "
        + "kill tkill tgkill "
        + "alarm getitimer setitimer timer_create timer_settime timer_gettime timer_delete timerfd_create "
        + "timerfd_settime";

    private const string Self =
        "execve exit exit_group arch_prctl set_tid_address set_robust_list rseq getpid getppid gettid getpgrp "
        + "getpgid getsid "
        + "getuid geteuid getgid getegid getresuid getresgid getgroups capget getrlimit setrlimit getrusage "
        + "getpriority times "
        + "sched_getaffinity sched_setaffinity sched_getparam sched_getscheduler sched_get_priority_min "
        + "sched_get_priority_max "
        + "getcpu uname sysinfo getrandom time gettimeofday clock_gettime clock_getres landlock_restrict_self";

    private const string Processes = "clone fork vfork setpgid recvfrom";

    private const long OwnersRights = 0b111_000_000;

    // TCGETS, TIOCGWINSZ, FIONREAD, FIONBIO, FIONCLEX and FIOCLEX: what runtimes ask of their standard streams.
    private static readonly long[] Ioctls = [0x5401, 0x5413, 0x541B, 0x5421, 0x5450, 0x5451];

    /// <summary>The kernel asks each of a run's filters, and the strictest answer holds.</summary>
    public static byte[] Permissions(bool mayStartProcesses)
    {
        using var filter = new Seccomp(Seccomp.Fail(NoSuchCall));
        foreach (
            var name in string.Join(' ', Memory, Files, Waiting, Signals, Self, mayStartProcesses ? Processes : "")
                .Split(' ')
        )
        {
            filter.Rule(Seccomp.Allow, name);
        }

        // Java makes a pair before it opens a file as a channel. With no connect, bind or sendmsg, it is just a two-way
        // pipe.
        filter.Rule(Seccomp.Allow, "socketpair", Is(0, UnixDomain), Bits(1, SocketTypeMask, StreamSocket));
        if (mayStartProcesses)
        {
            // Rust's standard library hears of a failed exec this way. A datagram could be addressed to any socket of
            // the host.
            filter.Rule(Seccomp.Allow, "socketpair", Is(0, UnixDomain), Bits(1, SocketTypeMask, PacketSocket));
            filter.Rule(Seccomp.Allow, "sendto", Bits(4, -1, 0));
        }
        else
        {
            // A thread with a file table of its own would multiply the limit on open files.
            const long Thread = CloneThread | CloneVm | CloneFiles;
            filter.Rule(Seccomp.Allow, "clone", Bits(0, Thread, Thread));
        }

        foreach (var request in Ioctls)
        {
            filter.Rule(Seccomp.Allow, "ioctl", Is(1, request));
        }

        filter.Rule(Seccomp.Allow, "prctl", Is(0, SetName));
        filter.Rule(Seccomp.Allow, "prctl", Is(0, GetName));
        filter.Rule(Seccomp.Allow, "prlimit64", Is(0, 0));
        return filter.Compile();
    }

    /// <summary>The harmful uses of calls that are otherwise allowed.</summary>
    public static byte[] Refusals()
    {
        using var filter = new Seccomp(Seccomp.Allow);
        var refuse = Seccomp.Fail(NotPermitted);

        // In a user namespace of its own a process has every capability, and reaches much more of the kernel.
        filter.Rule(refuse, "clone", Bits(0, NewUser, NewUser));

        // Shared pages and large pipes hold data that resident size does not show.
        filter.Rule(refuse, "mmap", Bits(3, MapShared | MapAnonymous, MapShared | MapAnonymous));
        filter.Rule(refuse, "fcntl", Is(1, SetPipeSize));

        // These would stall or observe others who open a toolchain's files.
        filter.Rule(refuse, "fcntl", Is(1, SetLease));
        filter.Rule(refuse, "fcntl", Is(1, Notify));

        // The kernel refuses a block larger than the host's memory, and the crash on the null pointer would hide the
        // cause. This is the only rule that kills, so SIGSYS stands for "out of memory".
        filter.Rule(
            Seccomp.Kill,
            "mmap",
            Above(1, Host.Memory),
            Bits(2, ProtWrite, ProtWrite),
            Bits(3, MapShared | MapNoReserve, 0)
        );
        return filter.Compile();
    }

    /// <summary>What takes the place of namespaces where Landlock does not.</summary>
    public static byte[] StandIns()
    {
        using var filter = new Seccomp(Seccomp.Allow);
        var (refuse, pretend) = (Seccomp.Fail(NotPermitted), Seccomp.Fail(0));
        foreach (var name in (string[])[.. Gate.Starting, .. Gate.Naming])
        {
            filter.Rule(Seccomp.Ask, name);
        }

        // The run is ended by its process group. The owner of a file can be any process, and gets signals from it.
        filter.Rule(refuse, "setpgid");
        filter.Rule(refuse, "fcntl", Is(1, SetOwner));
        filter.Rule(refuse, "fcntl", Is(1, SetOwnerByType));

        // Landlock lets these change any file of the user's. Linkers and copiers make them, and need only hear that
        // they worked.
        foreach (var name in (string[])["chmod", "fchmod", "fchmodat", "utime", "utimes", "utimensat"])
        {
            filter.Rule(pretend, name);
        }

        // The scratch folder is measured by its names, so no file may lose its name or go without one. Told that a
        // move crosses devices, a library copies instead.
        filter.Rule(pretend, "unlink");
        filter.Rule(pretend, "unlinkat", Bits(2, AtRemoveFolder, 0));
        filter.Rule(Seccomp.Fail(NotSupported), "open", Bits(1, Nameless, Nameless));
        filter.Rule(Seccomp.Fail(NotSupported), "openat", Bits(2, Nameless, Nameless));
        foreach (var name in (string[])["rename", "renameat", "renameat2"])
        {
            filter.Rule(Seccomp.Fail(CrossDevice), name);
        }

        // This takes any amount of disk at once, and need not show in a file's length.
        filter.Rule(Seccomp.Fail(NotSupported), "fallocate");

        // The supervisor must be able to measure and empty every folder.
        for (var right = OwnersRights & -OwnersRights; (right & OwnersRights) != 0; right <<= 1)
        {
            filter.Rule(refuse, "mkdir", Bits(1, right, 0));
            filter.Rule(refuse, "mkdirat", Bits(2, right, 0));
            filter.Rule(refuse, "umask", Bits(0, right, right));
        }

        return filter.Compile();
    }
}
