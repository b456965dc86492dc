using System.Diagnostics;
using System.Runtime.InteropServices;
using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// One run's init, and the program under it. The program cannot be process 1 itself: the kernel would drop the
/// signals that it raises, and abort() would not abort.
/// </summary>
internal sealed unsafe class RunProcess : IDisposable
{
    private readonly CallList initCalls, programCalls;
    private readonly long init;
    private bool stopped;

    public RunProcess(CallList initCalls, CallList programCalls)
    {
        (this.initCalls, this.programCalls) = (initCalls, programCalls);
        (Notes, var writer) = Descriptor.Pipe();
        using (writer)
        {
            init = Clone(writer.Number);
        }

        if (init < 0)
        {
            throw Kernel.Failure("create a run's namespaces", (int)-init);
        }
    }

    private enum Kind : long
    {
        InitFailed = 1,
        ProgramFailed,
        ForkFailed,
        Started,
        Ended,
    }

    /// <summary>Readable when <see cref="AwaitStart"/> or <see cref="AwaitEnd"/> has something to hear.</summary>
    public Descriptor Notes { get; }

    /// <summary>The run's own /proc. Until it has started, this path leads to the host's.</summary>
    public string Proc => $"/proc/{init}/root/proc";

    public void AwaitStart() => Await(Kind.Started);

    public Report AwaitEnd()
    {
        var note = Await(Kind.Ended);
        var (signal, exitCode) = ((int)note.Status & 0x7F, (int)(note.Status >> 8) & 0xFF);
        return new Report(
            signal == 0 ? Ending.Exited : Ending.Signalled, signal == 0 ? exitCode : signal,
            TimeSpan.FromMicroseconds(note.CpuMicroseconds), Stopwatch.GetElapsedTime(0, note.Elapsed), note.PeakKilobytes * 1024, "");
    }

    /// <summary>Returns when no process of the run is left: the kernel reports an init's death only after all the others'.</summary>
    public void Stop()
    {
        if (!stopped)
        {
            stopped = true;
            Kernel.Call("stop a run", "kill", init, SigKill);
            Kernel.Call("wait for a run", "wait4", init);
        }
    }

    public void Dispose()
    {
        Stop();
        Notes.Dispose();
    }

    private static void Tell(long write, long pipe, Note note)
    {
        // Fails only when the supervisor died before the init could ask to die with it.
        if (Kernel.Make([write, pipe, (long)&note, sizeof(Note), 0, 0, 0]) < 0)
        {
            Kernel.Exit(1);
        }
    }

    private Note Await(Kind expected)
    {
        Note note = default;
        Notes.Fill(new Span<byte>(&note, sizeof(Note)));
        return note.Kind == expected ? note : throw note.Kind switch
        {
            Kind.InitFailed => initCalls.Failure(note.Step, note.Status),
            Kind.ProgramFailed => programCalls.Failure(note.Step, note.Status),
            Kind.ForkFailed => Kernel.Failure("start a process", (int)note.Status),
            _ => new IOException("A run was killed from outside the sandbox."),
        };
    }

    private long Clone(long pipe)
    {
        long clone = Seccomp.Number("clone"), write = Seccomp.Number("write"), wait = Seccomp.Number("wait4"), close = Seccomp.Number("close_range");
        var child = Kernel.Make([clone, NewPid | NewMounts | SigChild, 0, 0, 0, 0, 0]);
        if (child != 0)
        {
            return child;
        }

        // From here on this is the init. It allocates nothing and never returns.
        Kernel.Make([close, Notes.Number, Notes.Number, 0, 0, 0, 0]);
        if (!initCalls.TryRun(out var step, out var error))
        {
            Tell(write, pipe, new Note(Kind.InitFailed, error, step));
            Kernel.Exit(1);
        }

        Tell(write, pipe, new Note(Kind.Started));
        var start = Stopwatch.GetTimestamp();
        var program = Kernel.Make([clone, SigChild, 0, 0, 0, 0, 0]);
        if (program <= 0)
        {
            Tell(write, pipe, program == 0 && !programCalls.TryRun(out step, out error) ? new Note(Kind.ProgramFailed, error, step) : new Note(Kind.ForkFailed, -program));
            Kernel.Exit(1);
        }

        Kernel.Make([close, 0, pipe - 1, 0, 0, 0, 0]);
        Kernel.Make([close, pipe + 1, uint.MaxValue, 0, 0, 0, 0]);

        // struct rusage starts with user and system time, each as seconds and microseconds, then the peak resident size.
        var usage = stackalloc long[18];
        var status = 0;
        while (Kernel.Make([wait, -1, (long)&status, 0, (long)usage, 0, 0]) != program)
        {
            // That was an orphan of a compiler.
        }

        var cpu = ((usage[0] + usage[2]) * 1_000_000) + usage[1] + usage[3];
        Tell(write, pipe, new Note(Kind.Ended, status, 0, cpu, usage[4], Stopwatch.GetTimestamp() - start));
        Kernel.Exit(0);
        return 0;
    }

    /// <param name="Status">The program's wait status, or the error of the step that failed.</param>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Note(Kind Kind, long Status = 0, long Step = 0, long CpuMicroseconds = 0, long PeakKilobytes = 0, long Elapsed = 0);
}
