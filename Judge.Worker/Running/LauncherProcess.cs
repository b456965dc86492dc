using System.ComponentModel;
using System.Text;
using System.Threading.Channels;
using CliWrap;
using Judge.Core;
using Judge.Launcher;

namespace Judge.Worker.Running;

/// <summary>
/// A running launcher process. It takes one job at a time. Closing its standard input ends it and every process that it
/// started.
/// </summary>
internal sealed class LauncherProcess : IAsyncDisposable
{
    private static readonly TimeSpan TimeToExit = TimeSpan.FromSeconds(30);

    // Synchronous continuations let the calling thread write the job itself, which saves waking another thread for each
    // test.
    private readonly Channel<byte[]> requests = Channel.CreateUnbounded<byte[]>(
        new UnboundedChannelOptions { AllowSynchronousContinuations = true }
    );
    private readonly Channel<Report> reports = Channel.CreateUnbounded<Report>();
    private readonly CancellationTokenSource kill = new();
    private readonly Task<string> exitMessage;
    private int busy;

    /// <param name="layers">
    /// The sandbox layers to use. The task fails with a <see cref="JudgeFaultException"/> if the host has none.
    /// </param>
    public LauncherProcess(string path, Task<Layers> layers, Box box)
    {
        requests.Writer.TryWrite(Frame.Of(box.Write));
        exitMessage = ExecuteAsync(path, layers, box.Temporary);
    }

    public async Task<Report> RunAsync(Job job, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // The flag stays set after a cancelled run. Otherwise that run's late report would be taken for the next run's.
        if (Interlocked.Exchange(ref busy, 1) == 1)
        {
            throw new InvalidOperationException("A session takes one run at a time, and none after a cancelled one.");
        }

        requests.Writer.TryWrite(Frame.Of(job.Write));
        using var abandon = cancellation.Register(() => requests.Writer.TryComplete());
        var report = await reports.Reader.WaitToReadAsync(CancellationToken.None)
            ? await reports.Reader.ReadAsync(CancellationToken.None)
            : null;
        cancellation.ThrowIfCancellationRequested();
        busy = 0;
        return report ?? throw new JudgeFaultException($"The sandbox failed. {await exitMessage}");
    }

    public async ValueTask DisposeAsync()
    {
        requests.Writer.TryComplete();
        if (!exitMessage.IsCompleted)
        {
            kill.CancelAfter(TimeToExit);
            await exitMessage;
        }

        kill.Dispose();
    }

    private async Task<string> ExecuteAsync(string path, Task<Layers> choice, string temporary)
    {
        var errors = new StringBuilder();
        try
        {
            var (layers, launcher) = (
                await choice,
                Cli.Wrap(path).WithWorkingDirectory("/").WithValidation(CommandResultValidation.None)
            );
            var result = await launcher
                .WithArguments([$"{(int)layers}"])
                .WithStandardInputPipe(PipeSource.Create(SendAsync))
                .WithStandardOutputPipe(PipeTarget.Create(ReceiveAsync))
                .WithStandardErrorPipe(PipeTarget.ToStringBuilder(errors, Encoding.UTF8))
                .ExecuteAsync(kill.Token);
            if (layers == Layers.Landlock && result.ExitCode != 0)
            {
                await launcher.WithArguments([Box.Sweep, temporary]).ExecuteAsync(kill.Token);
            }

            return errors.Length > 0 ? errors.ToString().Trim() : $"Its launcher ended with status {result.ExitCode}.";
        }
        catch (JudgeFaultException fault)
        {
            return fault.Message;
        }
        catch (Exception error) when (error is Win32Exception or IOException or OperationCanceledException)
        {
            return $"Cannot run {path}: {error.GetBaseException().Message}";
        }
        finally
        {
            reports.Writer.TryComplete();
        }
    }

    private async Task SendAsync(Stream stdin, CancellationToken cancellation)
    {
        await foreach (var frame in requests.Reader.ReadAllAsync(cancellation))
        {
            await stdin.WriteAsync(frame, cancellation);
            await stdin.FlushAsync(cancellation);
        }
    }

    private async Task ReceiveAsync(Stream stdout, CancellationToken cancellation)
    {
        var length = new byte[sizeof(int)];
        while (
            await stdout.ReadAtLeastAsync(length, length.Length, throwOnEndOfStream: false, cancellation)
            == length.Length
        )
        {
            var fields = new byte[BitConverter.ToInt32(length)];
            await stdout.ReadExactlyAsync(fields, cancellation);
            reports.Writer.TryWrite(Frame.Parse(fields, Report.Read));
        }
    }
}
