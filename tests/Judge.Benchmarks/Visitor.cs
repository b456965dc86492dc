using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Judge.Benchmarks;

/// <summary>A signed-in reader of the site's pages.</summary>
internal sealed partial class Visitor(Server server) : IDisposable
{
    private const string SignInPage = "/account/sign-in";

    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
    {
        BaseAddress = server.Address,
    };

    /// <summary>
    /// A reused buffer that fits any page, so that this process's garbage collector does not affect the times.
    /// </summary>
    private readonly byte[] page = new byte[8 << 20];

    public async Task SignInAsync(string name)
    {
        var token = FormToken().Match(await client.GetStringAsync(SignInPage)).Groups[1].Value;
        using var form = new FormUrlEncodedContent([
            new("name", name),
            new("password", Bench.Password),
            new("__RequestVerificationToken", token),
        ]);
        using var response = await client.PostAsync(SignInPage, form);
        MeasurementException.Require(
            response.StatusCode == HttpStatusCode.Found,
            $"{name} could not sign in: {response.StatusCode}."
        );
    }

    /// <summary>
    /// The milliseconds from the request to the last byte of a page, which must hold the expected text.
    /// </summary>
    public async Task<double> TimeAsync(string path, string expected)
    {
        var (status, length) = (HttpStatusCode.Unused, 0);
        var time = await Samples.TimeAsync(async () =>
        {
            using var response = await client.GetAsync(path, HttpCompletionOption.ResponseHeadersRead);
            (status, length) = (
                response.StatusCode,
                await (await response.Content.ReadAsStreamAsync()).ReadAtLeastAsync(
                    page,
                    page.Length,
                    throwOnEndOfStream: false
                )
            );
        });
        var holds = page.AsSpan(0, length).IndexOf(Encoding.UTF8.GetBytes(expected)) >= 0;
        return status == HttpStatusCode.OK && holds
            ? time
            : throw new MeasurementException(
                $"{path} answered {(int)status}{(holds ? "" : $", without '{expected}'")}."
            );
    }

    public void Dispose() => client.Dispose();

    [GeneratedRegex("name=\"__RequestVerificationToken\"[^>]* value=\"([^\"]+)\"")]
    private static partial Regex FormToken();
}
