using System.Net.ServerSentEvents;

namespace Judge.Web.Tests.Support;

/// <summary>A page's one stream, with its patches applied as the page's script applies them.</summary>
public sealed class PageUpdates : IAsyncDisposable
{
    /// <summary>It is long so that a busy machine fails no test.</summary>
    private readonly CancellationTokenSource timeout = new(TimeSpan.FromMinutes(3));
    private readonly Dictionary<string, string[]> lines = [];
    private readonly HttpResponseMessage response;
    private readonly IAsyncEnumerator<SseItem<string>> events;

    private PageUpdates(HttpResponseMessage response, Stream body) =>
        (this.response, events) = (response, SseParser.Create(body).EnumerateAsync().GetAsyncEnumerator(timeout.Token));

    /// <summary>Every event so far.</summary>
    public List<SseItem<string>> Received { get; } = [];

    public static async Task<PageUpdates> OpenAsync(Visitor visitor, string page)
    {
        var address = (await visitor.GetAsync(page)).Find("body").GetAttribute("data-stream");
        var response = await visitor.Http.GetAsync(address, HttpCompletionOption.ResponseHeadersRead);
        return new PageUpdates(response.EnsureSuccessStatusCode(), await response.Content.ReadAsStreamAsync());
    }

    public static string[] Apply(string[] old, string patch) =>
        [
            .. patch
                .Split('\n')
                .SelectMany(step =>
                    step[0] == '=' && step[1..].Split(',') is [var start, var count]
                        ? old.Skip(int.Parse(start)).Take(int.Parse(count))
                        : [step[1..]]
                ),
        ];

    public static string TextOf(string[] lines)
    {
        var (pieces, ranks) = (string.Join('\n', lines[..^1]).Split("<td class=\"rank\"></td>"), lines[^1].Split(','));
        return pieces[0]
            + string.Concat(pieces.Skip(1).Select((piece, index) => $"<td class=\"rank\">{ranks[index]}</td>{piece}"));
    }

    /// <summary>Reads on until a fragment or an overlay holds the text, and returns its HTML.</summary>
    public async Task<string> UntilAsync(string name, string text)
    {
        while (!lines.TryGetValue(name, out var known) || !TextOf(known).Contains(text, StringComparison.Ordinal))
        {
            Assert.True(await events.MoveNextAsync(), $"The stream ended before {name} had '{text}'.");
            Received.Add(events.Current);
            if (events.Current.EventType is not ("ping" or "end") and var patched)
            {
                lines[patched] = Apply(lines.GetValueOrDefault(patched, []), events.Current.Data);
            }
        }

        return TextOf(lines[name]);
    }

    public async ValueTask DisposeAsync()
    {
        await events.DisposeAsync();
        response.Dispose();
        timeout.Dispose();
    }
}
