using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>A pipe from a run to the supervisor. The supervisor keeps both ends, so it never reads as closed.</summary>
internal sealed class OutputPipe : IDisposable
{
    private const long AnyoneMayWrite = 0b110_010_010;

    private readonly long capacity;

    public OutputPipe(long wantedCapacity)
    {
        (Reader, Writer) = Descriptor.Pipe();
        Kernel.Try("fcntl", Reader, SetPipeSize, wantedCapacity);
        capacity = Kernel.Call("measure a pipe", "fcntl", Reader, GetPipeSize);
        Kernel.Call("set up a pipe", "fcntl", Reader, SetFlags, NonBlocking);
        Kernel.Call("let the program open /dev/stdout", "fchmod", Writer, AnyoneMayWrite);
    }

    public Descriptor Reader { get; }

    public Descriptor Writer { get; }

    /// <summary>
    /// Reads at most the pipe's capacity, so that a flood of output cannot keep the supervisor from enforcing the
    /// limits.
    /// </summary>
    public double Drain(Action<ReadOnlySpan<byte>> take)
    {
        Span<byte> buffer = stackalloc byte[65536];
        long total = 0;
        while (total < capacity && Reader.Read(buffer) is > 0 and var count)
        {
            take(buffer[..count]);
            total += count;
        }

        return Math.Min(1, (double)total / capacity);
    }

    public void Dispose()
    {
        Reader.Dispose();
        Writer.Dispose();
    }
}
