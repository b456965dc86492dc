using System.Text;
using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// Connects a supervisor to another supervisor or to the worker over a Unix socket, and exchanges pipes. A named pipe
/// would be simpler, but it would give the program a file of the host.
/// </summary>
internal static unsafe class UnixSockets
{
    private const int NoSuchFile = 2,
        Refused = 111;

    /// <summary>
    /// Connects to the other supervisor. If that one never appears, the worker gives up and closes its pipe, which ends
    /// the wait.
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

    /// <summary>Connects to the worker, which is already listening.</summary>
    public static Descriptor ConnectToWorker(string path)
    {
        using var folder = Descriptor.OpenToRead(Path.GetDirectoryName(path)!);
        var address = Address(folder, path);
        var socket = new Descriptor(Kernel.Call("make a socket", "socket", UnixDomain, StreamSocket | CloseOnExec, 0));
        Kernel.Call("open a channel to the worker", "connect", socket, new Argument(0, address), address.Length);
        return socket;
    }

    /// <summary>Sends an open file, and returns the one that the other side sends.</summary>
    public static Descriptor ExchangeFiles(Descriptor socket, Descriptor own)
    {
        SocketMessage socketMessage;
        Kernel.Call(
            "hand a pipe to the other sandbox",
            "sendmsg",
            socket,
            SocketMessage.Pack(&socketMessage, 0, own.Number),
            NoSignal
        );
        var received = Kernel.Call(
            "take a pipe from the other sandbox",
            "recvmsg",
            socket,
            &socketMessage,
            ReceiveCloseOnExec
        );
        return (received == sizeof(long) ? socketMessage.File : null)
            ?? throw new IOException("The other sandbox has gone.");
    }

    /// <summary>
    /// Builds a socket address through the open folder's name in /proc/self/fd. An address holds only 107 bytes, and
    /// the data folder's path may be longer.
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
