using System.Runtime.InteropServices;
using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// The kernel's description of a file, link or folder: the start of struct statx. All fields are zero if there is no
/// such file.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = 256)]
internal readonly unsafe record struct FileStatus(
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

    /// <summary>The length in bytes, rounded up to whole pages.</summary>
    public long Extent =>
        (Math.Min(Length, 1L << 48) + Environment.SystemPageSize - 1)
        / Environment.SystemPageSize
        * Environment.SystemPageSize;

    /// <summary>
    /// Describes a name in a folder, without following a link. An empty name means the open descriptor itself.
    /// </summary>
    public static FileStatus Of(Descriptor folder, Argument name)
    {
        FileStatus entry;
        return Kernel.Try("statx", folder, name, AtNoFollow | AtEmptyPath, BasicFacts, &entry) == 0 ? entry : default;
    }
}
