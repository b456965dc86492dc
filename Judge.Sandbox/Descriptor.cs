using System.Text;
using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// An open file descriptor. Unlike a FileStream, it takes no lock, keeps no buffer and needs no finalizer.
/// </summary>
internal sealed unsafe class Descriptor(long number) : IDisposable
{
    public long Number { get; private set; } = number;

    /// <summary>A path to the open file that works even if the file has no name.</summary>
    public string Path => $"/proc/self/fd/{Number}";

    public static Descriptor OpenToRead(string path) =>
        new(Kernel.Call($"read {path}", "openat", CurrentFolder, path, ReadOnly | CloseOnExec));

    /// <summary>Opens with O_PATH, only to refer to a file or folder. It need not be readable.</summary>
    public static Descriptor OpenPlace(string path) =>
        new(Kernel.Call($"find {path}", "openat", CurrentFolder, path, PathOnly | CloseOnExec));

    public static Descriptor OpenToWrite(
        string path,
        UnixFileMode mode = UnixFileMode.UserRead | UnixFileMode.UserWrite
    ) =>
        new(
            Kernel.Call(
                $"write {path}",
                "openat",
                CurrentFolder,
                path,
                WriteOnly | Create | Truncate | CloseOnExec,
                (long)mode
            )
        );

    public static (Descriptor Reader, Descriptor Writer) Pipe()
    {
        var ends = stackalloc int[2];
        Kernel.Call("make a pipe", "pipe2", ends, CloseOnExec);
        return (new(ends[0]), new(ends[1]));
    }

    public static (Descriptor Own, Descriptor Theirs) SocketPair()
    {
        var ends = stackalloc int[2];
        Kernel.Call("make a socket pair", "socketpair", UnixDomain, PacketSocket | CloseOnExec, 0, ends);
        return (new(ends[0]), new(ends[1]));
    }

    /// <summary>Reads a small file of /proc. Returns an empty string if its process has gone.</summary>
    public static string ReadIfPresent(string path)
    {
        using var file = new Descriptor(Kernel.Try("openat", CurrentFolder, path, ReadOnly | CloseOnExec));
        const int Size = 16384;
        var bytes = stackalloc byte[Size];
        return Encoding.Latin1.GetString(bytes, (int)Math.Max(0, Kernel.Try("read", file, bytes, Size)));
    }

    public static void WriteText(string path, string text)
    {
        using var file = OpenToWrite(path);
        file.Write(Encoding.UTF8.GetBytes(text), $"write {path}");
    }

    /// <returns>
    /// The number of bytes read. It is zero at the end of the file, and when a non-blocking pipe is empty.
    /// </returns>
    public int Read(Span<byte> buffer)
    {
        fixed (byte* bytes = buffer)
        {
            var count = Kernel.Try("read", this, bytes, buffer.Length);
            return count is >= 0 or -WouldBlock
                ? (int)Math.Max(0, count)
                : throw Kernel.Failure("read a file", (int)-count);
        }
    }

    /// <returns>False if the file ends before the buffer is full.</returns>
    public bool Fill(Span<byte> buffer)
    {
        while (!buffer.IsEmpty && Read(buffer) is > 0 and var count)
        {
            buffer = buffer[count..];
        }

        return buffer.IsEmpty;
    }

    public void Write(ReadOnlySpan<byte> data, string purpose)
    {
        fixed (byte* bytes = data)
        {
            for (long done = 0; done < data.Length; )
            {
                done += Kernel.Call(purpose, "write", this, bytes + done, data.Length - done);
            }
        }
    }

    public void CopyTo(Descriptor target, string purpose)
    {
        Span<byte> buffer = stackalloc byte[65536];
        while (Read(buffer) is > 0 and var count)
        {
            target.Write(buffer[..count], purpose);
        }
    }

    public void Dispose()
    {
        if (Number >= 0)
        {
            Kernel.Try("close", this);
            Number = -1;
        }
    }
}
