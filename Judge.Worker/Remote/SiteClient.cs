using System.Net;
using Judge.Core;

namespace Judge.Worker.Remote;

/// <summary>A worker's calls to the site. They block, because the blob store's callers do.</summary>
public sealed class SiteClient(Uri site, string key) : IDisposable
{
    /// <summary>A transfer may take any time, but may not stand still for longer.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    // A redirect would lose the key, and a sign-in page would pass for a file.
    private readonly HttpClient http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) }
    )
    {
        BaseAddress = new Uri(site, "/workers/"),
        DefaultRequestHeaders = { Authorization = new("Bearer", key) },
        Timeout = Timeout.InfiniteTimeSpan,
    };

    /// <summary>Whether the site takes the key.</summary>
    /// <exception cref="SiteUnavailableException">It does not answer.</exception>
    public bool AcceptsKey() =>
        Call(
            new(HttpMethod.Get, "hello"),
            (response, _) => Task.FromResult(response.StatusCode == HttpStatusCode.NoContent),
            readsAnyStatus: true
        );

    public bool Has(string hash) =>
        Call(new(HttpMethod.Head, $"blobs/{hash}"), (response, _) => Task.FromResult(response.IsSuccessStatusCode));

    /// <returns>False when the site has no such blob.</returns>
    public bool Download(string hash, string path) =>
        Call(new(HttpMethod.Get, $"blobs/{hash}"), async (response, patience) =>
        {
            if (!response.IsSuccessStatusCode)
            {
                return false;
            }

            await using var body = await response.Content.ReadAsStreamAsync(patience.Token);
            await using var file = File.Create(path);
            await PumpAsync(body, file, patience);
            return true;
        });

    public void Upload(string hash, string path)
    {
        using var file = File.OpenRead(path);
        Call(new(HttpMethod.Put, $"blobs/{hash}") { Content = new FileContent(file) }, (response, _) =>
            Task.FromResult(response.IsSuccessStatusCode ? true : throw Refusal(response))
        );
    }

    public void Dispose() => http.Dispose();

    private static async Task PumpAsync(Stream from, Stream to, CancellationTokenSource patience)
    {
        var buffer = new byte[64 * 1024];
        while (await from.ReadAsync(buffer, patience.Token) is > 0 and var count)
        {
            await to.WriteAsync(buffer.AsMemory(0, count), patience.Token);
            patience.CancelAfter(LongestSilence);
        }
    }

    private T Call<T>(
        HttpRequestMessage request,
        Func<HttpResponseMessage, CancellationTokenSource, Task<T>> read,
        bool readsAnyStatus = false
    )
    {
        using var sent = request;
        using var patience = new CancellationTokenSource(LongestSilence);
        (request.Content as FileContent)?.Patience = patience;
        try
        {
            using var response = http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, patience.Token)
                .GetAwaiter()
                .GetResult();
            return (int)response.StatusCode switch
            {
                502 or 503 or 504 => throw new SiteUnavailableException(Refusal(response).Message),
                401 when !readsAnyStatus => throw new SiteUnavailableException(
                    $"The site at {site} no longer takes this worker's key."
                ),
                >= 300 and not 404 when !readsAnyStatus => throw Refusal(response),
                _ => read(response, patience).GetAwaiter().GetResult(),
            };
        }
        catch (Exception error)
            when (error
                    is HttpRequestException
                        or HttpIOException
                        or OperationCanceledException
                        or IOException { InnerException: System.Net.Sockets.SocketException }
            )
        {
            throw new SiteUnavailableException(
                $"Cannot reach the site at {site}: "
                    + $"{(error is OperationCanceledException ? "it does not answer." : error.GetBaseException().Message)}",
                error
            );
        }
    }

    private JudgeFaultException Refusal(HttpResponseMessage response) =>
        new(
            $"The site at {site} answered {(int)response.StatusCode} {response.ReasonPhrase} to "
                + $"{response.RequestMessage?.Method} {response.RequestMessage?.RequestUri?.AbsolutePath}."
        );

    private sealed class FileContent(FileStream file) : HttpContent
    {
        public CancellationTokenSource Patience { get; set; } = null!;

        protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context)
        {
            file.Position = 0;
            return PumpAsync(file, stream, Patience);
        }

        protected override bool TryComputeLength(out long length)
        {
            length = file.Length;
            return true;
        }
    }
}
