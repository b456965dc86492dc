using System.Text;

namespace Judge.Benchmarks;

/// <summary>
/// An open page's stream. It reads all that comes, and reconnects as the page's script does. It only counts and
/// searches the bytes, since a real browser's work is not on the server's machine.
/// </summary>
internal sealed class PageStream : IAsyncDisposable
{
    private static readonly byte[] End = "event: end\n"u8.ToArray();

    private readonly CancellationTokenSource closed = new();
    private readonly TaskCompletionSource partEnded = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Task following;
    private readonly byte[] awaited;
    private long bytes;

    /// <param name="awaited">Words to look for. The stream is read until the server ends it for good.</param>
    public PageStream(HttpClient client, string address, string awaited = "")
    {
        this.awaited = Encoding.UTF8.GetBytes(awaited);
        following = FollowAsync(client, address);
    }

    public long Bytes => Interlocked.Read(ref bytes);

    public bool HasAwaited { get; private set; }

    /// <summary>
    /// Waits until a part of the page will change no more. The stream stays open for the others, such as a contest's
    /// banner. Fails if any of the stream's requests does.
    /// </summary>
    public async Task AwaitEndOfPartAsync() => await await Task.WhenAny(partEnded.Task, following);

    public async ValueTask DisposeAsync()
    {
        await closed.CancelAsync();
        try
        {
            await following;
        }
        catch (OperationCanceledException)
        {
            // That is how an open page is closed.
        }

        closed.Dispose();
    }

    private async Task FollowAsync(HttpClient client, string address)
    {
        const int Overlap = 32;
        var buffer = new byte[8192];
        while (true)
        {
            using var response = await client.GetAsync(address, HttpCompletionOption.ResponseHeadersRead, closed.Token);
            MeasurementException.Require(response.IsSuccessStatusCode, $"{address} answered {response.StatusCode}.");
            var body = await response.Content.ReadAsStreamAsync(closed.Token);
            while (await body.ReadAsync(buffer.AsMemory(Overlap), closed.Token) is var count and > 0)
            {
                // The last bytes are kept, so that words which are split between two reads are found too.
                Interlocked.Add(ref bytes, count);
                HasAwaited |= buffer.AsSpan(0, Overlap + count).IndexOf(awaited) >= 0;
                if (buffer.AsSpan(0, Overlap + count).IndexOf(End) >= 0)
                {
                    partEnded.TrySetResult();
                }

                buffer.AsSpan(count, Overlap).CopyTo(buffer);
            }

            if (partEnded.Task.IsCompleted)
            {
                return;
            }

            await Task.Delay(TimeSpan.FromSeconds(2), closed.Token);
        }
    }
}
