using System.Net;
using System.Net.Sockets;
using System.Text;
using Judge.Core;

namespace Judge.Web.Tests.Security;

public sealed class RequestLimitTests(ProxiedSite shared) : ProxiedSiteTest(shared)
{
    /// <summary>The body is never sent, so an answer shows that none of it was waited for.</summary>
    [Theory]
    [InlineData("/submit", 65 << 20, "413")]
    [InlineData("/submit?handler=Decode", 65 << 20, "413")]
    [InlineData("/kattis/login", 257 << 10, "413")]
    [InlineData("/account/sign-in", 257 << 10, "400")]
    public async Task Body_over_its_limit_is_refused_before_it_is_read(string address, int length, string status)
    {
        using var connection = await StartPostAsync(address, length, NewAddress());
        Assert.StartsWith($"HTTP/1.1 {status}", await FirstLineAsync(connection));
    }

    [Fact]
    public async Task Address_and_headers_over_their_limits_are_refused()
    {
        var visitor = Site.Anonymous();
        Assert.Equal(
            HttpStatusCode.RequestUriTooLong,
            await visitor.StatusOfAsync($"/problems?q={new string('x', (int)Bounds.RequestLine.Bytes)}")
        );
        visitor.Http.DefaultRequestHeaders.Add("X-Filler", new string('x', (int)Bounds.RequestHeaders.Bytes));
        Assert.Equal(HttpStatusCode.RequestHeaderFieldsTooLarge, await visitor.StatusOfAsync("/problems"));
    }

    [Fact]
    public async Task Deep_JSON_is_refused()
    {
        using var api = await Site.ApiAsync(await Site.AddUserAsync());
        using var body = new StringContent(new string('[', 1 << 20), Encoding.UTF8, "application/json");
        await api.PostAsync("submissions", body)
            .IsProblemAsync(HttpStatusCode.BadRequest, $"depth of {Bounds.JsonDepth}");
    }

    [Fact]
    public async Task One_sender_cannot_fill_the_memory_with_large_bodies()
    {
        var address = NewAddress();
        var connections = await Task.WhenAll(
            Enumerable
                .Range(0, Bounds.LargeBodiesAtOnce + Bounds.LargeBodiesWaiting + 1)
                .Select(_ => StartPostAsync("/submit", 1 << 20, address))
        );
        var answers = connections.Select(FirstLineAsync).ToList();

        // One of those that are being read may be given up first, for being too slow.
        while (await Task.WhenAny(answers) is var first && await first != "HTTP/1.1 429 Too Many Requests")
        {
            Assert.True(answers.Remove(first) && answers.Count > Bounds.LargeBodiesWaiting, await first);
        }

        var other = await From(NewAddress()).PostAsync("/submit", ("file", new Upload("large.c", new byte[1 << 20])));
        Assert.Contains("no longer signed in", other.Text);
        Array.ForEach(connections, connection => connection.Dispose());
    }

    [Fact]
    public async Task Live_updates_are_capped_for_each_user()
    {
        const string url = "/submissions?handler=Live";
        var learner = await Site.LearnerAsync();
        var streams = await Task.WhenAll(
            Enumerable.Range(0, Bounds.LiveStreams).Select(_ => LiveUpdates.OpenAsync(learner, url))
        );
        var refusal = await learner.GetAsync(url);
        Assert.Equal((HttpStatusCode.TooManyRequests, "15"), (refusal.Status, refusal.Header("Retry-After")));
        await using var classmates = await LiveUpdates.OpenAsync(await Site.LearnerAsync(), url);

        await Task.WhenAll(streams.Select(stream => stream.DisposeAsync().AsTask()));
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!await OpensAsync())
        {
            await Task.Delay(100, patience.Token);
        }

        async Task<bool> OpensAsync()
        {
            using var response = await learner.Http.GetAsync(url, HttpCompletionOption.ResponseHeadersRead);
            return response.IsSuccessStatusCode;
        }
    }

    private static async Task<string?> FirstLineAsync(TcpClient connection)
    {
        using var reader = new StreamReader(connection.GetStream(), leaveOpen: true);
        return await reader.ReadLineAsync();
    }

    /// <summary>Sends the headers of a multipart form, and its first bytes.</summary>
    private async Task<TcpClient> StartPostAsync(string address, int length, string sender)
    {
        var connection = new TcpClient();
        await connection.ConnectAsync(Site.Url.Host, Site.Url.Port);
        await connection
            .GetStream()
            .WriteAsync(
                Encoding.ASCII.GetBytes(
                    $"POST {address} HTTP/1.1\r\nHost: {Site.Url.Authority}\r\nX-Forwarded-For: {sender}\r\n"
                        + "Cookie: judge.form=x\r\nContent-Type: multipart/form-data; boundary=b\r\n"
                        + $"Content-Length: {length}\r\n\r\n"
                        + $"--b\r\nContent-Disposition: form-data; name=source\r\n\r\n{new string('x', 16 << 10)}"
                )
            );
        return connection;
    }
}
