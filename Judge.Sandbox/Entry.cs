using System.Runtime.InteropServices;
using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// A file, link or folder as the kernel describes it: the start of struct statx. All zero when there is none.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = 256)]
internal readonly unsafe record struct Entry(
    int Known,
    int BlockSize,
    long Attributes,
    int Links,
    uint Owner,
    uint Group,
    ushort Mode,
    long Inode,
    long Length,
    long Blocks
)
{
    private const int BasicFacts = 0x7FF,
        TypeBits = 0xF000,
        PlainFile = 0x8000,
        Folder = 0x4000;

    public bool IsPlainFile => (Mode & TypeBits) == PlainFile;

    public bool IsFolder => (Mode & TypeBits) == Folder;

    /// <summary>Its length in whole pages.</summary>
    public long Extent =>
        (Math.Min(Length, 1L << 48) + Environment.SystemPageSize - 1)
        / Environment.SystemPageSize
        * Environment.SystemPageSize;

    /// <summary>Never follows a link. The empty name is the open file itself.</summary>
    public static Entry Of(Descriptor folder, Argument name)
    {
        Entry entry;
        return Kernel.Try("statx", folder, name, AtNoFollow | AtEmptyPath, BasicFacts, &entry) == 0 ? entry : default;
    }
}
