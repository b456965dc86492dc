namespace Judge.Launcher;

/// <summary>Serves one worker's jobs, one at a time, until the worker closes its pipe.</summary>
internal sealed class Supervisor(Descriptor worker, bool hostRoot)
{
    private const long Umask = 0b000_010_010;
    private const long GarbageBudget = 256 * 1024;

    private readonly long outOfMemoryKills = Host.OutOfMemoryKills;
    private byte[][]? threadFilters, processFilters;

    public static int Serve(bool hostRoot)
    {
        using var requests = new Descriptor(0);
        using var reports = new Descriptor(1);
        if (Receive(requests, Box.Read) is not { } box)
        {
            return 0;
        }

        // What we create must be readable by a run under another user.
        Kernel.Try("umask", Umask);
        Kernel.Call("hide the host's name", "sethostname", "sandbox", "sandbox".Length);

        // Runs inherit this: a host that is out of memory kills them before it kills the site.
        Descriptor.WriteText("/proc/self/oom_score_adj", "1000");
        RootTree.Build(box);

        var supervisor = new Supervisor(requests, hostRoot);
        long collectedAt = 0;
        while (Receive(requests, Job.Read) is { } job)
        {
            reports.Write(Frame.Of(supervisor.Run(job).Write), "report to the worker");

            // A program's peak memory starts at the size of the process that it was cloned from, so we must stay small.
            if (GC.GetTotalAllocatedBytes() - collectedAt > GarbageBudget)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                collectedAt = GC.GetTotalAllocatedBytes();
            }
        }

        return 0;
    }

    private static T? Receive<T>(Descriptor pipe, Func<BinaryReader, T> read)
        where T : class
    {
        var length = new byte[sizeof(int)];
        if (!pipe.Fill(length))
        {
            return null;
        }

        var fields = new byte[BitConverter.ToInt32(length)];
        return pipe.Fill(fields) ? Frame.Parse(fields, read) : null;
    }

    /// <summary>Whether the run died of wanting, in one piece, more memory than the host has.</summary>
    private static bool AskedForTooMuch(Job job, Report report) => report.Ending == Ending.Signalled
        && (report.Code == Linux.SigSys || (report.Code == Linux.SigSegv && Executable.IsTooLargeToStart(RootTree.Root + job.Command[0])));

    private Report Run(Job job)
    {
        var filters = job.Limits.MayStartProcesses ? processFilters ??= SyscallPolicy.Compile(true) : threadFilters ??= SyscallPolicy.Compile(false);
        using var scratch = new Scratch(job);
        scratch.Fill();
        using var streams = new Streams(job);
        using var partner = job.Link is { } link ? new Partner(link, worker) : null;
        using var initCalls = Confinement.ForInit(scratch);
        using var programCalls = Confinement.ForProgram(job, streams, partner, filters, hostRoot);
        using var run = new RunProcess(initCalls, programCalls);
        run.AwaitStart();
        var report = new Watch(run, streams, scratch, partner, job.Limits, worker).UntilEnd();
        run.Stop();
        streams.Drain();

        // A run can pass a limit and end between two samples.
        var ending = report.Memory > job.Limits.Memory || AskedForTooMuch(job, report) ? Ending.MemoryLimit
            : streams.OverLimit || scratch.OutputIsOverLimit ? Ending.OutputLimit
            : report.Cpu > job.Limits.Cpu ? Ending.CpuLimit
            : report.Ending;
        report = report with { Ending = ending, Stderr = streams.ErrorText(), SawEnd = partner?.SawEnd == true };
        partner?.Leave(report);
        if (report is { Ending: Ending.Signalled, Code: Linux.SigKill } && Host.OutOfMemoryKills != outOfMemoryKills)
        {
            throw new IOException("The host ran out of memory and killed a program that was within its limit. Use fewer workers, or add memory.");
        }

        return report.Ending == Ending.Exited && !scratch.Collect() ? report with { Ending = Ending.OutputLimit } : report;
    }
}
