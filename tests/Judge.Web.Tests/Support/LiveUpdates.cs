using System.Net.ServerSentEvents;

namespace Judge.Web.Tests.Support;

/// <summary>The updates of a live fragment, as a browser gets them.</summary>
public sealed class LiveUpdates : IAsyncDisposable
{
    /// <summary>It is long so that a busy machine fails no test.</summary>
    private readonly CancellationTokenSource timeout = new(TimeSpan.FromMinutes(3));
    private readonly HttpResponseMessage response;
    private readonly IAsyncEnumerator<SseItem<string>> events;

    private LiveUpdates(HttpResponseMessage response, Stream body) =>
        (this.response, events) = (response, SseParser.Create(body).EnumerateAsync().GetAsyncEnumerator(timeout.Token));

    /// <param name="url">With the handler in its query.</param>
    public static async Task<LiveUpdates> OpenAsync(Visitor visitor, string url)
    {
        var response = (
            await visitor.Http.GetAsync(url, HttpCompletionOption.ResponseHeadersRead)
        ).EnsureSuccessStatusCode();
        return new LiveUpdates(response, await response.Content.ReadAsStreamAsync());
    }

    /// <summary>The next fragment, or null when the server says that there will be no more.</summary>
    public async Task<Reply?> NextAsync()
    {
        while (await events.MoveNextAsync())
        {
            if (events.Current.EventType != "ping")
            {
                return events.Current.EventType == "end"
                    ? null
                    : new Reply(response, $"<main>{events.Current.Data}</main>");
            }
        }

        throw new EndOfStreamException("The stream broke off.");
    }

    /// <summary>The next fragment that holds the words.</summary>
    public async Task<Reply> UntilAsync(string words)
    {
        while (await NextAsync() is { } fragment)
        {
            if (fragment.Text.Contains(words, StringComparison.Ordinal))
            {
                return fragment;
            }
        }

        throw new EndOfStreamException($"The stream ended without '{words}'.");
    }

    public async ValueTask DisposeAsync()
    {
        await events.DisposeAsync();
        response.Dispose();
        timeout.Dispose();
    }
}
