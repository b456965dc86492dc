using System.Net.Http.Json;
using System.Text.Json;
using Judge.Core;

namespace Judge.Cli.Submitting;

/// <summary>
/// Calls a site's API. A refusal becomes a <see cref="BadInputException"/>, and any other failure a
/// <see cref="JudgeFaultException"/>.
/// </summary>
internal sealed class SubmitClient(SubmitSettings settings, CancellationToken cancellation) : IDisposable
{
    // Redirects are not followed: that would drop the token, and turn a POST into a GET.
    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !settings.Site.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(15),
        }
    )
    {
        BaseAddress = new Uri(settings.Site, "api/v1/"),
        DefaultRequestHeaders = { Authorization = new("Bearer", settings.Token) },
        MaxResponseContentBufferSize = Bounds.LargeBody.Bytes,
    };

    public Task<JsonElement> GetAsync(string route) => SendAsync(HttpMethod.Get, route, null);

    public Task<JsonElement> PostAsync(string route, HttpContent body) => SendAsync(HttpMethod.Post, route, body);

    public void Dispose() => http.Dispose();

    private async Task<JsonElement> SendAsync(HttpMethod method, string route, HttpContent? body)
    {
        try
        {
            using var request = new HttpRequestMessage(method, route) { Content = body };
            using var response = await http.SendAsync(request, cancellation);
            var (status, isJson) = (
                (int)response.StatusCode,
                response.Content.Headers.ContentType?.MediaType is "application/json" or "application/problem+json"
            );
            var answer = isJson ? await response.Content.ReadFromJsonAsync<JsonElement>(cancellation) : default;
            if (response.IsSuccessStatusCode && answer.ValueKind == JsonValueKind.Object)
            {
                return answer;
            }

            var cause =
                answer.ValueKind == JsonValueKind.Object && answer.TryGetProperty("detail", out var detail)
                    ? detail.ToString()
                : response.Headers.Location is { } other
                    ? $"{settings.Site} sends us on to {other}. If that is the judge, give its address with --site."
                : $"{settings.Site} answered with status {status}, and not as a judge does. "
                    + "Check the address, and that the judge is running.";
            throw status >= 500 ? new JudgeFaultException(cause) : new BadInputException(cause);
        }
        catch (Exception error)
            when (error is HttpRequestException or JsonException or OperationCanceledException
                && !cancellation.IsCancellationRequested
            )
        {
            var doubt = body is null
                ? ""
                : " The submission may have arrived: look on the site before you send it again.";
            throw new JudgeFaultException(
                $"No answer came from {settings.Site}: {error.GetBaseException().Message.TrimEnd('.')}.{doubt}",
                error
            );
        }
    }
}
