using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Judge.Benchmarks;

/// <summary>A browser, with its own cookies and connections.</summary>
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
    private byte[]? buffer;

    /// <returns>The address that the site leads on to.</returns>
    public async Task<string> SignInAsync(string name) =>
        await PostAsync(SignInPage, await OpenAsync(SignInPage), [new("name", name), new("password", Bench.Password)]);

    /// <summary>A first visit: signs in, opens the page that follows, and fetches its scripts and styles.</summary>
    public async Task ArriveAsync(string name)
    {
        foreach (Match asset in Asset().Matches(await OpenAsync(await SignInAsync(name))))
        {
            await OpenAsync(WebUtility.HtmlDecode(asset.Groups[1].Value));
        }
    }

    public async Task<string> OpenAsync(string path)
    {
        using var response = await client.GetAsync(path);
        MeasurementException.Require(response.IsSuccessStatusCode, $"{path} answered {response.StatusCode}.");
        return await response.Content.ReadAsStringAsync();
    }

    /// <summary>Opens a problem in a contest, and sends its editor's form.</summary>
    /// <returns>The page that follows.</returns>
    public async Task<string> SubmitAsync(string contest, string problem, Solution solution)
    {
        var editor = await OpenAsync($"/contests/{contest}/problems/{problem}");
        await using var banner = Follow(editor);
        KeyValuePair<string, string>[] fields =
        [
            new("problem", problem),
            new("contest", contest),
            new("language", solution.Language),
            new("source", solution.Fresh),
        ];
        return await OpenAsync(await PostAsync("/submit", editor, fields, isMultipart: true));
    }

    /// <summary>Null for a page that has no stream.</summary>
    public PageStream? Follow(string page, string awaited = "") =>
        StreamAddress().Match(page) is { Success: true } stream
            ? new PageStream(client, WebUtility.HtmlDecode(stream.Groups[1].Value), awaited)
            : null;

    /// <summary>
    /// The milliseconds from the request to the last byte of a page, which must hold the expected text.
    /// </summary>
    public async Task<double> TimeAsync(string path, string expected)
    {
        var (status, length, page) = (HttpStatusCode.Unused, 0, buffer ??= new byte[8 << 20]);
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

    /// <summary>A form's key, with which the server stores a receipt. It ends with the form's action.</summary>
    [GeneratedRegex("name=\"_form\" value=\"([0-9A-F]+ ([^\"]*))\"")]
    private static partial Regex FormKey();

    [GeneratedRegex("<body[^>]* data-stream=\"([^\"]+)\"")]
    private static partial Regex StreamAddress();

    [GeneratedRegex("<(?:link|script) [^>]*(?:href|src)=\"([^\"]+)\"")]
    private static partial Regex Asset();

    /// <param name="page">The page that holds the form.</param>
    /// <returns>The address that the answer redirects to.</returns>
    private async Task<string> PostAsync(
        string path,
        string page,
        KeyValuePair<string, string>[] fields,
        bool isMultipart = false
    )
    {
        var action = path == SignInPage ? "" : path;
        fields =
        [
            new("__RequestVerificationToken", FormToken().Match(page).Groups[1].Value),
            .. fields,
            new("_form", FormKey().Matches(page).Single(key => key.Groups[2].Value == action).Groups[1].Value),
        ];
        using HttpContent form = isMultipart ? new MultipartFormDataContent() : new FormUrlEncodedContent(fields);
        foreach (var (name, value) in fields)
        {
            (form as MultipartFormDataContent)?.Add(new StringContent(value), name);
        }

        using var response = await client.PostAsync(path, form);
        MeasurementException.Require(
            response.StatusCode == HttpStatusCode.Found,
            $"The form {path} answered {response.StatusCode}."
        );
        return response.Headers.Location!.OriginalString;
    }
}
