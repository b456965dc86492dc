using System.Text;
using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// A run's stdin, stdout and stderr. None is a file of the host: through /proc/self/fd, a program that runs under the
/// judge's own user could learn such a file's name, change its mode and open it again for writing.
/// </summary>
internal sealed class Streams : IDisposable
{
    private const int HeadSize = 24 * 1024,
        TailSize = 8 * 1024;

    private readonly Descriptor inputCopy = new(
        Kernel.Call("hold the input", "memfd_create", "input", MemfdCloseOnExec | MemfdAllowSealing)
    );
    private readonly MemoryStream head = new();
    private Descriptor? outputFile;
    private byte[]? tail;
    private long outputLimit,
        outputLength,
        tailLength;

    public Streams() => Input = Descriptor.OpenToRead(inputCopy.Path);

    /// <summary>A file that nobody can change, and that a program can still seek, map and open as /dev/stdin.</summary>
    public Descriptor Input { get; }

    public Outlet Output { get; } = new(1 << 20);

    public Outlet Error { get; } = new(1 << 18);

    /// <summary>If not, stdout joins stderr.</summary>
    public bool HasOutput => outputFile is not null;

    public bool OverLimit => outputLength > outputLimit;

    public void Fill(Job job)
    {
        if (job.Input != "")
        {
            using var input = Descriptor.OpenToRead(job.Input);
            input.CopyTo(inputCopy, "hold the input");
        }

        Kernel.Call("seal the input", "fcntl", inputCopy, AddSeals, AllSeals);
        outputLimit = job.Limits.Output;
        outputFile = job.Output == "" || job.OutputName != "" ? null : Descriptor.OpenToWrite(job.Output);
    }

    /// <summary>Empties both pipes, and returns how full the fuller one was, from 0 to 1.</summary>
    public double Drain() => Math.Max(Output.Drain(SaveOutput), Error.Drain(KeepError));

    /// <summary>The start, where a compiler's first error is, and the end, where a runtime's last words are.</summary>
    public string ErrorText()
    {
        var (cut, oldest) = (tailLength - TailSize, (int)(tailLength % TailSize));
        byte[] rest =
            cut < 0
                ? [.. tail.AsSpan(0, (int)tailLength)]
                :
                [
                    .. Encoding.UTF8.GetBytes(cut > 0 ? $"\n[{cut} bytes left out]\n" : ""),
                    .. tail.AsSpan(oldest),
                    .. tail.AsSpan(0, oldest),
                ];
        return Encoding.UTF8.GetString([.. head.ToArray(), .. rest]);
    }

    public void Dispose()
    {
        inputCopy.Dispose();
        Input.Dispose();
        Output.Dispose();
        Error.Dispose();
        outputFile?.Dispose();
        head.Dispose();
    }

    private void SaveOutput(ReadOnlySpan<byte> data)
    {
        outputFile?.Write(
            data[..(int)Math.Clamp(outputLimit - outputLength, 0, data.Length)],
            "save the program's output"
        );
        outputLength += data.Length;
    }

    private void KeepError(ReadOnlySpan<byte> data)
    {
        var first = Math.Min(data.Length, HeadSize - (int)head.Length);
        head.Write(data[..first]);
        for (data = data[first..]; !data.IsEmpty; )
        {
            var free = (tail ??= new byte[TailSize]).AsSpan((int)(tailLength % TailSize));
            var count = Math.Min(free.Length, data.Length);
            data[..count].CopyTo(free);
            data = data[count..];
            tailLength += count;
        }
    }
}

/// <summary>A pipe from a run to the supervisor. The supervisor keeps both ends, so it never reads as closed.</summary>
internal sealed class Outlet : IDisposable
{
    private const long AnyoneMayWrite = 0b110_010_010;

    private readonly long capacity;

    public Outlet(long wantedCapacity)
    {
        (Reader, Writer) = Descriptor.Pipe();
        Kernel.Try("fcntl", Reader, SetPipeSize, wantedCapacity);
        capacity = Kernel.Call("measure a pipe", "fcntl", Reader, GetPipeSize);
        Kernel.Call("set up a pipe", "fcntl", Reader, SetFlags, NonBlocking);
        Kernel.Call("let the program open /dev/stdout", "fchmod", Writer, AnyoneMayWrite);
    }

    public Descriptor Reader { get; }

    public Descriptor Writer { get; }

    /// <summary>Takes at most one pipeful, so that a flood cannot keep the supervisor from its other duties.</summary>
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
