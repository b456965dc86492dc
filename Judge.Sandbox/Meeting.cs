using System.Text;
using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// How two supervisors find each other and trade pipes. A named pipe would be simpler, but it is a file of the host.
/// </summary>
internal static unsafe class Meeting
{
    private const int NoSuchFile = 2,
        Refused = 111;

    /// <summary>
    /// A socket to the other supervisor. If that never comes, the worker gives up and closes its pipe.
    /// </summary>
    public static Descriptor Connect(Link link, Descriptor worker)
    {
        using var folder = Descriptor.OpenToRead(Path.GetDirectoryName(link.Meeting)!);
        var address = Address(folder, link.Meeting);
        var socket = new Descriptor(
            Kernel.Call(
                "make a socket",
                "socket",
                UnixDomain,
                StreamSocket | CloseOnExec | (link.Judges ? NonBlocking : 0),
                0
            )
        );
        if (!link.Judges)
        {
            Retry(worker, () => Kernel.Try("connect", socket, new Argument(0, address), address.Length));
            return socket;
        }

        using (socket)
        {
            Kernel.Call($"make the socket {link.Meeting}", "bind", socket, new Argument(0, address), address.Length);
            Kernel.Call("listen for the other sandbox", "listen", socket, 1);
            return new Descriptor(Retry(worker, () => Kernel.Try("accept4", socket, 0, 0, CloseOnExec)));
        }
    }

    /// <summary>A connection to the worker, which is already listening.</summary>
    public static Descriptor Dial(string path)
    {
        using var folder = Descriptor.OpenToRead(Path.GetDirectoryName(path)!);
        var address = Address(folder, path);
        var socket = new Descriptor(Kernel.Call("make a socket", "socket", UnixDomain, StreamSocket | CloseOnExec, 0));
        Kernel.Call("open a channel to the worker", "connect", socket, new Argument(0, address), address.Length);
        return socket;
    }

    /// <summary>Sends an open file, and returns the one that the other side sends.</summary>
    public static Descriptor Trade(Descriptor socket, Descriptor own)
    {
        Parcel parcel;
        Kernel.Call(
            "hand a pipe to the other sandbox",
            "sendmsg",
            socket,
            Parcel.Pack(&parcel, 0, own.Number),
            NoSignal
        );
        var received = Kernel.Call(
            "take a pipe from the other sandbox",
            "recvmsg",
            socket,
            &parcel,
            ReceiveCloseOnExec
        );
        return (received == sizeof(long) ? parcel.File : null) ?? throw new IOException("The other sandbox has gone.");
    }

    /// <summary>
    /// By way of its open folder: a socket's address holds 107 bytes, and the data folder's path may be longer.
    /// </summary>
    private static byte[] Address(Descriptor folder, string path) =>
        [
            .. BitConverter.GetBytes((ushort)UnixDomain),
            .. Encoding.UTF8.GetBytes($"{folder.Path}/{Path.GetFileName(path)}\0"),
        ];

    private static long Retry(Descriptor worker, Func<long> attempt)
    {
        long result;
        while ((result = attempt()) is -NoSuchFile or -Refused or -WouldBlock)
        {
            var wait = new Poll(worker);
            if (Kernel.Call("wait for the other sandbox", "ppoll", &wait, 1, Argument.Words(0, 1_000_000), 0) > 0)
            {
                throw new IOException("The worker has gone.");
            }
        }

        return result >= 0 ? result : throw Kernel.Failure("reach the other sandbox", (int)-result);
    }
}
