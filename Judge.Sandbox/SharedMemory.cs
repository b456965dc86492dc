using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// Memory that stays shared with the children that are cloned later, until they exec. It lasts as long as the process.
/// </summary>
internal sealed unsafe class SharedMemory(long size)
{
    private const int Alignment = 16;

    private readonly byte* start = (byte*)
        Kernel.Call(
            "share memory",
            "mmap",
            0,
            size,
            ProtRead | ProtWrite,
            MapShared | MapAnonymous | MapNoReserve,
            -1,
            0
        );
    private long used;

    /// <summary>
    /// Allocates a block. It is not cleared, so it may hold data from before the last <see cref="Reuse"/>.
    /// </summary>
    public byte* Take(long length)
    {
        var block = start + used;
        used += (length + Alignment - 1) / Alignment * Alignment;
        return used <= size ? block : throw new IOException("A command is too long for the sandbox.");
    }

    public T* Keep<T>(T value)
        where T : unmanaged
    {
        var block = (T*)Take(sizeof(T));
        *block = value;
        return block;
    }

    public long Copy(ReadOnlySpan<byte> bytes)
    {
        var block = Take(bytes.Length);
        bytes.CopyTo(new Span<byte>(block, bytes.Length));
        return (long)block;
    }

    public void Reuse() => used = 0;
}
