using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// Kills a run that has no PID namespace, even if the supervisor dies. Both ends of a pipe are set to send SIGKILL to
/// the run's process group, which no process of the run can leave. Only the supervisor holds the pipe, so when it dies
/// the kernel closes the pipe and sends the signal.
/// </summary>
internal sealed unsafe class KillPipe : IDisposable
{
    public KillPipe() => (Reader, Writer) = Descriptor.Pipe();

    public Descriptor Reader { get; }

    public Descriptor Writer { get; }

    /// <summary>
    /// Adds the calls that arm the pipe. The run makes them itself, because the kernel sends the signal with the rights
    /// of the process that set it up.
    /// </summary>
    public static void Arm(CallList calls, void* owner)
    {
        const string Purpose = "tie the run to the supervisor";
        foreach (var end in (ReadOnlySpan<long>)[FileNumbers.KillPipeReader, FileNumbers.KillPipeWriter])
        {
            calls.Add(Purpose, "fcntl", end, SetOwnerByType, owner);
            calls.Add(Purpose, "fcntl", end, SetSignal, SigKill);
            calls.Add(Purpose, "fcntl", end, SetFlags, Async);
        }
    }

    public void Fire() => Writer.Write([0], "stop a run");

    public void Dispose()
    {
        Reader.Dispose();
        Writer.Dispose();
    }
}
