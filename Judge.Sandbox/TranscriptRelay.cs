using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// Passes the other program's output to this one, and records it in the transcript first. The other supervisor does the
/// same in the opposite direction.
/// </summary>
internal sealed unsafe class TranscriptRelay : IDisposable
{
    private const long FromEnd = 2;

    private readonly Descriptor source,
        transcript;
    private readonly bool judges;
    private readonly byte[] buffer = new byte[65536];
    private int start,
        end;

    public TranscriptRelay(Descriptor source, Link link)
    {
        (this.source, judges) = (source, link.Judges);
        (Reader, Writer) = Descriptor.Pipe();
        Kernel.Call("set up a pipe", "fcntl", source, SetFlags, NonBlocking);
        Kernel.Call("set up a pipe", "fcntl", Writer, SetFlags, NonBlocking);
        transcript = new Descriptor(
            Kernel.Call("keep a transcript", "openat", CurrentFolder, link.Transcript, WriteOnly | Append | CloseOnExec)
        );
    }

    public Descriptor Reader { get; }

    public Descriptor Writer { get; }

    /// <summary>Whether the last <see cref="Pump"/> found no data left to pass on.</summary>
    public bool IsEmpty { get; private set; }

    public Poll Wanted => start < end ? new Poll(Writer, PollOut) : new Poll(source);

    /// <returns>Whether any data moved.</returns>
    public bool Pump()
    {
        if (start == end)
        {
            (start, end) = (0, source.Read(buffer));
            Record(buffer.AsSpan(0, end), byInteractor: !judges);
        }

        IsEmpty = start == end;
        fixed (byte* bytes = buffer)
        {
            var written = IsEmpty ? 0 : (int)Math.Max(0, Kernel.Try("write", Writer, bytes + start, end - start));
            start += written;
            return written > 0;
        }
    }

    /// <summary>
    /// Appends an entry to the transcript. It uses a single write, so that the two supervisors' entries cannot
    /// interleave.
    /// </summary>
    public void Record(ReadOnlySpan<byte> words, bool byInteractor)
    {
        if (!words.IsEmpty && Kernel.Try("lseek", transcript, 0, FromEnd) < Link.LongestTranscript)
        {
            transcript.Write(
                [(byte)(byInteractor ? '<' : '>'), .. BitConverter.GetBytes(words.Length), .. words],
                "keep a transcript"
            );
        }
    }

    public void Dispose()
    {
        Reader.Dispose();
        Writer.Dispose();
        transcript.Dispose();
    }
}
