using System.Diagnostics;

namespace Judge.Launcher;

/// <summary>Follows a started run until it ends or passes a limit, carrying its output meanwhile.</summary>
internal sealed unsafe class Watch(RunProcess run, Partner? partner, Job job, Descriptor worker)
{
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(1);

    // A longer gap between samples means that the host stalled, and tells nothing of what the run did in it.
    private static readonly TimeSpan LongestGap = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Streams streams = run.Streams;
    private readonly Limits limits = job.Limits;
    private TimeSpan sampled,
        cpu,
        idle,
        awake;
    private long memory;
    private bool heldUp;

    // A run on a channel lives for days and sleeps through most of them, so watching it closely would keep an idle host
    // busy.
    private TimeSpan Interval => TimeSpan.FromMilliseconds(job.Channel != "" ? 250 : 10);

    /// <summary>The ending of a run that has written too much. What a solution keeps in files is memory.</summary>
    public static Ending? Overfull(RunProcess run) =>
        run.Streams.OverLimit || run.Scratch.OutputIsOverLimit ? Ending.OutputLimit
        : !run.Scratch.Overflows ? null
        : run.MayStartProcesses ? Ending.OutputLimit
        : Ending.MemoryLimit;

    public Report UntilEnd()
    {
        var resting = false;
        while (!Wait(resting))
        {
            // Listening to a pipe that gets a line at a time would bill the program for waking us at every line.
            var fullness = streams.Drain();
            resting = fullness is > 0 and < 0.125;
            heldUp |= fullness >= 0.5;
            var relayed = partner?.Tend() == true;
            if (clock.Elapsed - sampled >= Interval || partner?.Dismisses == true)
            {
                Sample(relayed);
            }

            if (Passed() is { } limit)
            {
                return new Report(limit, 0, cpu, clock.Elapsed, memory, "");
            }
        }

        var report = run.AwaitEnd();
        return report with { Memory = Math.Max(memory, report.Memory + run.Scratch.Measure(last: true)) };
    }

    // While the program that it talks to is awake, a run sleeps through no fault of its own. In a deadlock both sleep.
    private Ending? Passed() =>
        memory > limits.Memory ? Ending.MemoryLimit
        : Overfull(run) is { } ending ? ending
        : cpu > limits.Cpu ? Ending.CpuLimit
        : partner?.Dismisses == true ? Ending.Dismissed
        : idle - (partner?.Awake ?? TimeSpan.Zero) > limits.Idle ? Ending.IdleLimit
        : clock.Elapsed > limits.Wall ? Ending.WallLimit
        : null;

    private void Sample(bool relayed)
    {
        var (usage, now) = (Usage.Sample(run.Processes()), clock.Elapsed);
        cpu = usage.Cpu > cpu ? usage.Cpu : cpu;
        memory = Math.Max(memory, usage.Memory + run.Scratch.Measure(last: false));

        // Only sleep counts against the wall clock. Waiting for a processor, or for us, is the host's doing.
        var asleep = usage.Asleep && !heldUp && !relayed && run.Gate?.Answer() != true;
        if (asleep)
        {
            idle += now - sampled < LongestGap ? now - sampled : LongestGap;
        }
        else
        {
            awake += now - sampled;
        }

        partner?.Sampled(asleep, awake);
        (sampled, heldUp) = (now, false);
    }

    /// <returns>Whether the run has ended.</returns>
    private bool Wait(bool resting)
    {
        var waits = stackalloc Poll[]
        {
            new(run.Notes),
            new(worker),
            run.Gate?.Wanted ?? new(null),
            partner?.News ?? new(null),
            partner?.Traffic ?? new(null),
            new(streams.Output.Reader),
            new(streams.Error.Reader),
        };
        var timeout = resting ? Rest : sampled + Interval - clock.Elapsed;
        Kernel.Call(
            "wait for a run",
            "ppoll",
            waits,
            resting ? 5 : 7,
            Argument.Words(0, Math.Max(0, (long)timeout.TotalNanoseconds)),
            0
        );
        if (waits[2].Happened != 0)
        {
            run.Gate!.Answer();
        }

        // The worker sends nothing during a run, so this is the end of its pipe: it has died or lost interest.
        return waits[1].Happened != 0 ? throw new IOException("The worker has gone.") : waits[0].Happened != 0;
    }
}
