using System.Runtime.InteropServices;

namespace Judge.Launcher;

/// <summary>
/// A message on a Unix socket: one number, and some open files. It points into itself, so it must not move once packed.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Parcel
{
    private const int MostFiles = 10,
        RightsHeaderLength = 16;
    private const long SocketRights = 1 | (1L << 32);

    // These are struct msghdr, struct iovec and struct cmsghdr.
    private fixed long message[7];
    private fixed long data[2];
    private fixed long rights[2];
    private fixed int files[MostFiles];
    private long number;

    public readonly long Number => number;

    /// <summary>The first file that was received, if any was.</summary>
    public Descriptor? File => message[5] > RightsHeaderLength ? new Descriptor(files[0]) : null;

    /// <summary>To receive, pack as many files as are expected. Their numbers do not matter.</summary>
    public static Parcel* Pack(Parcel* parcel, long number, params ReadOnlySpan<long> files)
    {
        *parcel = default;
        var length = RightsHeaderLength + (files.Length * sizeof(int));
        (parcel->number, parcel->data[0], parcel->data[1]) = (number, (long)&parcel->number, sizeof(long));
        (parcel->rights[0], parcel->rights[1]) = (length, SocketRights);
        (parcel->message[2], parcel->message[3], parcel->message[4], parcel->message[5]) = (
            (long)parcel->data,
            1,
            (long)parcel->rights,
            files.IsEmpty ? 0 : length
        );
        var numbers = new Span<int>(parcel->files, MostFiles);
        for (var i = 0; i < files.Length; i++)
        {
            numbers[i] = (int)files[i];
        }

        return parcel;
    }
}
