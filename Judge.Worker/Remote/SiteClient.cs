using System.Net;
using System.Net.Http.Json;
using System.Net.Mime;
using System.Text.Json;
using Judge.Core;

namespace Judge.Worker.Remote;

/// <summary>
/// A remote worker's HTTP calls to the site. They are synchronous, because the blob store's methods are.
/// </summary>
public sealed class SiteClient(Uri site, string key) : IDisposable
{
    /// <summary>How long a transfer may make no progress. Its total time has no limit.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    // Redirects are not followed: that would drop the key, and a proxy's sign-in page would be taken for the file.
    private readonly HttpClient http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) }
    )
    {
        BaseAddress = new Uri(site, "/workers/"),
        DefaultRequestHeaders = { Authorization = new("Bearer", key) },
        Timeout = Timeout.InfiniteTimeSpan,
    };

    /// <summary>Whether the site accepts this worker's key.</summary>
    /// <exception cref="SiteUnavailableException">The site does not answer.</exception>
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
        Call(new(HttpMethod.Get, $"blobs/{hash}"), async (response, timeout) =>
        {
            if (!response.IsSuccessStatusCode)
            {
                return false;
            }

            await using var body = await response.Content.ReadAsStreamAsync(timeout.Token);
            await using var file = File.Create(path);
            await PumpAsync(body, file, timeout);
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

    private static async Task PumpAsync(Stream from, Stream to, CancellationTokenSource timeout)
    {
        var buffer = new byte[64 * 1024];
        while (await from.ReadAsync(buffer, timeout.Token) is > 0 and var count)
        {
            await to.WriteAsync(buffer.AsMemory(0, count), timeout.Token);
            timeout.CancelAfter(LongestSilence);
        }
    }

    /// <summary>The site's own words for an outage, such as a full disk. A proxy's error page gives none.</summary>
    private static string CauseIn(HttpResponseMessage response, CancellationToken cancellation)
    {
        try
        {
            return $" {response.Content.ReadFromJsonAsync<SiteOutage>(cancellation).GetAwaiter().GetResult()?.Error}";
        }
        catch (JsonException)
        {
            return "";
        }
    }

    private T Call<T>(
        HttpRequestMessage request,
        Func<HttpResponseMessage, CancellationTokenSource, Task<T>> read,
        bool readsAnyStatus = false
    )
    {
        using var sent = request;
        request.Headers.Accept.ParseAdd(MediaTypeNames.Application.Json);
        using var timeout = new CancellationTokenSource(LongestSilence);
        (request.Content as FileContent)?.StallTimeout = timeout;
        try
        {
            using var response = http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, timeout.Token)
                .GetAwaiter()
                .GetResult();
            return (int)response.StatusCode switch
            {
                502 or 503 or 504 => throw new SiteUnavailableException(
                    Refusal(response).Message + CauseIn(response, timeout.Token)
                ),
                401 when !readsAnyStatus => throw new SiteUnavailableException(
                    $"The site at {site} no longer takes this worker's key."
                ),
                >= 300 and not 404 when !readsAnyStatus => throw Refusal(response),
                _ => read(response, timeout).GetAwaiter().GetResult(),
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

    private sealed record SiteOutage(string? Error);

    private sealed class FileContent(FileStream file) : HttpContent
    {
        public CancellationTokenSource StallTimeout { get; set; } = null!;

        protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context)
        {
            file.Position = 0;
            return PumpAsync(file, stream, StallTimeout);
        }

        protected override bool TryComputeLength(out long length)
        {
            length = file.Length;
            return true;
        }
    }
}
