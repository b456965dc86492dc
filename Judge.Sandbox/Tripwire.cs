using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// Ends a run that has no PID namespace. Both ends of a pipe are set to send SIGKILL to the run's process group, which
/// no process of the run can leave. The supervisor alone holds them, so however it dies, the kernel trips the wire.
/// </summary>
internal sealed unsafe class Tripwire : IDisposable
{
    public Tripwire() => (Reader, Writer) = Descriptor.Pipe();

    public Descriptor Reader { get; }

    public Descriptor Writer { get; }

    /// <summary>The run does this itself, since the signal is sent with the rights of whoever asked for it.</summary>
    public static void Arm(CallList calls, void* owner)
    {
        const string Purpose = "tie the run to the supervisor";
        foreach (var end in (ReadOnlySpan<long>)[Slots.WireReader, Slots.WireWriter])
        {
            calls.Add(Purpose, "fcntl", end, SetOwnerByType, owner);
            calls.Add(Purpose, "fcntl", end, SetSignal, SigKill);
            calls.Add(Purpose, "fcntl", end, SetFlags, Async);
        }
    }

    public void Trip() => Writer.Write([0], "stop a run");

    public void Dispose()
    {
        Reader.Dispose();
        Writer.Dispose();
    }
}
