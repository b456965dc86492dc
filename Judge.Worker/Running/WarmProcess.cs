using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;
using Judge.Core;
using Judge.Launcher;
using Judge.Roslyn;
using Microsoft.Win32.SafeHandles;

namespace Judge.Worker.Running;

/// <summary>
/// One warm compiler or jury program: a sandboxed run that answers requests on a socket until it ends.
/// </summary>
internal sealed class WarmProcess : IAsyncDisposable
{
    // Larger sources or results are left to a new process, so that they never pass through the judge's memory.
    public const long LargestMessage = 16 << 20;

    private readonly CancellationTokenSource stop = new();
    private readonly TaskCompletionSource<Socket?> channel = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Task<string> exitMessage;

    public WarmProcess(Func<LauncherProcess> launch, Job job, string scratchFolder) =>
        exitMessage = LiveAsync(launch, job with { Channel = Path.Join(scratchFolder, $"warm-{Guid.NewGuid():N}") });

    public bool HasEnded => exitMessage.IsCompleted;

    /// <returns>
    /// Null if the process ended, ran out of time or sent a malformed reply. Do not use it again after that.
    /// </returns>
    public async Task<WarmReply?> AskAsync(WarmRequest request, TimeSpan timeout, CancellationToken cancellation)
    {
        // At the deadline the process is stopped. That closes its socket, which ends the blocking read below.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var abandon = deadline.Token.Register(stop.Cancel);
        deadline.CancelAfter(timeout);
        return await channel.Task is { } socket
            ? await Task.Factory.StartNew(
                () => Exchange(socket, request),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            )
            : null;
    }

    /// <returns>A message that says why the process ended.</returns>
    public async Task<string> StopAsync()
    {
        await stop.CancelAsync();
        return await exitMessage;
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        stop.Dispose();
    }

    private static WarmReply? Exchange(Socket socket, WarmRequest request)
    {
        try
        {
            using var stream = new BufferedStream(new NetworkStream(socket), 1 << 16);
            request.Write(new Wire(stream));
            stream.Flush();
            return WarmReply.Read(new Wire(stream, LargestMessage));
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            return null;
        }
    }

    private static Socket Listen(string path)
    {
        // A socket's address holds only 107 bytes, and the data folder's path may be longer. So the socket is bound
        // through the folder's short name in /proc/self/fd.
        const int ReadOnlyCloseOnExec = 0x80000;
        var parent = Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName;
        using var folder = new SafeFileHandle(
            Open(Encoding.UTF8.GetBytes(parent + "\0"), ReadOnlyCloseOnExec),
            ownsHandle: true
        );
        var listener = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            listener.Bind(
                new UnixDomainSocketEndPoint($"/proc/self/fd/{folder.DangerousGetHandle()}/{Path.GetFileName(path)}")
            );
            listener.Listen(1);
            return listener;
        }
        catch (SocketException)
        {
            listener.Dispose();
            throw;
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    private async Task<string> LiveAsync(Func<LauncherProcess> launch, Job job)
    {
        try
        {
            using var listener = Listen(job.Channel);
            await using var launcher = launch();
            var (running, accepting) = (launcher.RunAsync(job, stop.Token), listener.AcceptAsync());
            using var socket = await Task.WhenAny(running, accepting) == accepting ? await accepting : null;
            listener.Dispose();
            File.Delete(job.Channel);
            channel.SetResult(socket);
            var report = await running;
            return $"It ended ({report.Ending}, {report.Code}). {RunResults.Printable(report.Stderr).Split('\n')[0]}".TrimEnd();
        }
        catch (OperationCanceledException)
        {
            return "It died, or took too long.";
        }
        catch (Exception error)
            when (error is JudgeFaultException or IOException or SocketException or UnauthorizedAccessException)
        {
            return error.Message;
        }
        finally
        {
            channel.TrySetResult(null);
        }
    }
}
