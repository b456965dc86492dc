using System.ComponentModel;
using System.Text;
using System.Threading.Channels;
using CliWrap;
using Judge.Core;
using Judge.Launcher;

namespace Judge.Worker.Running;

/// <summary>A running launcher. It takes one job at a time, and closing its stdin ends it and all that it started.</summary>
internal sealed class LauncherProcess : IAsyncDisposable
{
    private static readonly TimeSpan TimeToExit = TimeSpan.FromSeconds(30);

    private readonly Channel<byte[]> requests = Channel.CreateUnbounded<byte[]>();
    private readonly Channel<Report> reports = Channel.CreateUnbounded<Report>();
    private readonly CancellationTokenSource kill = new();
    private readonly Task<string> lastWords;
    private int busy;

    public LauncherProcess(string path, Box box)
    {
        requests.Writer.TryWrite(Frame.Of(box.Write));
        lastWords = ExecuteAsync(path);
    }

    public async Task<Report> RunAsync(Job job, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // Stays set after a cancelled run, whose late report must not be taken for the next one's.
        if (Interlocked.Exchange(ref busy, 1) == 1)
        {
            throw new InvalidOperationException("A session takes one run at a time, and none after a cancelled one.");
        }

        requests.Writer.TryWrite(Frame.Of(job.Write));
        using var abandon = cancellation.Register(() => requests.Writer.TryComplete());
        var report = await reports.Reader.WaitToReadAsync(CancellationToken.None) ? await reports.Reader.ReadAsync(CancellationToken.None) : null;
        cancellation.ThrowIfCancellationRequested();
        busy = 0;
        return report ?? throw new JudgeFaultException($"The sandbox failed. {await lastWords}");
    }

    public async ValueTask DisposeAsync()
    {
        requests.Writer.TryComplete();
        if (!lastWords.IsCompleted)
        {
            kill.CancelAfter(TimeToExit);
            await lastWords;
        }

        kill.Dispose();
    }

    private async Task<string> ExecuteAsync(string path)
    {
        var errors = new StringBuilder();
        try
        {
            var result = await Cli.Wrap(path)
                .WithWorkingDirectory("/")
                .WithStandardInputPipe(PipeSource.Create(SendAsync))
                .WithStandardOutputPipe(PipeTarget.Create(ReceiveAsync))
                .WithStandardErrorPipe(PipeTarget.ToStringBuilder(errors, Encoding.UTF8))
                .WithValidation(CommandResultValidation.None)
                .ExecuteAsync(kill.Token);
            return errors.Length > 0 ? errors.ToString().Trim() : $"Its launcher ended with status {result.ExitCode}.";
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
        while (await stdout.ReadAtLeastAsync(length, length.Length, throwOnEndOfStream: false, cancellation) == length.Length)
        {
            var fields = new byte[BitConverter.ToInt32(length)];
            await stdout.ReadExactlyAsync(fields, cancellation);
            reports.Writer.TryWrite(Frame.Parse(fields, Report.Read));
        }
    }
}
