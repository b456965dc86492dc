using System.Buffers.Binary;

namespace Judge.Launcher;

/// <summary>Reads the headers of a 64-bit ELF file.</summary>
internal static class Executable
{
    private const int HeaderSize = 64,
        SegmentSize = 56,
        Load = 1;

    /// <summary>
    /// Whether the program's static arrays alone exceed the host's memory. The kernel then kills it with SIGSEGV before
    /// its first instruction, which would look like a crash instead of MLE.
    /// </summary>
    public static bool IsTooLargeToStart(string path)
    {
        // The linker puts the table of segments right after the file's header.
        Span<byte> start = stackalloc byte[4096];
        using var file = new Descriptor(
            Kernel.Try("openat", Linux.CurrentFolder, path, Linux.ReadOnly | Linux.CloseOnExec)
        );
        if (file.Number < 0 || file.Read(start) < HeaderSize || !start.StartsWith("\u007FELF\u0002"u8))
        {
            return false;
        }

        var (count, host) = (BinaryPrimitives.ReadUInt16LittleEndian(start[56..]), Host.Memory);
        for (
            var segment = start[HeaderSize..];
            count > 0 && segment.Length >= SegmentSize;
            count--, segment = segment[SegmentSize..]
        )
        {
            if (
                BinaryPrimitives.ReadInt32LittleEndian(segment) == Load
                && BinaryPrimitives.ReadInt64LittleEndian(segment[40..]) > host
            )
            {
                return true;
            }
        }

        return false;
    }
}
