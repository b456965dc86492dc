using System.Net;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using Judge.Data.Entities;

namespace Judge.Web.Tests.Support;

/// <summary>A file in a form.</summary>
public sealed record Upload(string Name, byte[] Bytes);

/// <summary>A browser with no JavaScript: it keeps cookies, follows redirects and fills in forms.</summary>
public sealed class Visitor : IDisposable
{
    // By default a dropped live update stays open for two seconds, to be drained, and counts against the user's limit.
    public Visitor(Uri site) =>
        Http = new HttpClient(
            new SocketsHttpHandler
            {
                CookieContainer = Cookies,
                UseProxy = false,
                MaxResponseDrainSize = 0,
            }
        )
        {
            BaseAddress = site,
        };

    public CookieContainer Cookies { get; } = new();

    public HttpClient Http { get; }

    /// <summary>Who was signed in at the start.</summary>
    public User User { get; init; } = null!;

    public async Task<Reply> GetAsync(string url) => await ReadAsync(await Http.GetAsync(url));

    public async Task<HttpStatusCode> StatusOfAsync(string url) => (await GetAsync(url)).Status;

    /// <summary>Sends a form of a page as it stands, but for the fields given.</summary>
    /// <param name="selector">Finds the form, or the button in it to press.</param>
    /// <param name="fields">
    /// Each value is text or an <see cref="Upload"/>; null leaves the field out. A name may repeat.
    /// </param>
    public async Task<Reply> SubmitAsync(Reply page, string selector, params (string Name, object? Value)[] fields)
    {
        var found = page.Find(selector);
        var form =
            found as IHtmlFormElement
            ?? (found as IHtmlButtonElement)?.Form
            ?? throw new ArgumentException($"'{selector}' is neither a form nor its button.", nameof(selector));
        var standing = form.Elements.SelectMany(control =>
            ValuesOf(control, found).Select(value => (Name: control.GetAttribute("name") ?? "", Value: (object?)value))
        );
        var all = standing
            .Where(field => field.Name != "" && !fields.Any(given => given.Name == field.Name))
            .Concat(fields);
        var address = new Uri(page.Url, found.GetAttribute("formaction") ?? form.GetAttribute("action") ?? "");
        using var content = Encode(all, form.Enctype == "multipart/form-data");
        return form.Method == "post"
            ? await ReadAsync(await Http.PostAsync(address, content))
            : await GetAsync($"{address.AbsolutePath}?{await content.ReadAsStringAsync()}");
    }

    /// <summary>
    /// Posts with a good anti-forgery token to any address, whether or not a page offers this visitor the form.
    /// </summary>
    public async Task<Reply> PostAsync(string url, params (string Name, object? Value)[] fields)
    {
        const string token = "__RequestVerificationToken";
        var page = await GetAsync("/account/sign-in");
        using var content = Encode(
            [(token, page.Find($"[name={token}]").GetAttribute("value")), .. fields],
            fields.Any(field => field.Value is Upload)
        );
        return await ReadAsync(await Http.PostAsync(url, content));
    }

    /// <summary>
    /// As if the cookie had expired: "judge.user" for the login, "judge.form" for the anti-forgery token.
    /// </summary>
    public void Forget(string cookie) => Cookies.GetAllCookies()[cookie]!.Expired = true;

    public void Dispose() => Http.Dispose();

    private static async Task<Reply> ReadAsync(HttpResponseMessage response) =>
        new(response, await response.Content.ReadAsStringAsync());

    private static IEnumerable<string> ValuesOf(IElement control, IElement pressed) =>
        control switch
        {
            _ when control.HasAttribute("disabled") => [],
            IHtmlInputElement { Type: "checkbox" or "radio" } box => box.IsChecked
                ? [box.GetAttribute("value") ?? "on"]
                : [],
            IHtmlInputElement { Type: not "file" } input => [input.Value],
            IHtmlTextAreaElement area => [area.Value.ReplaceLineEndings("\r\n")],
            IHtmlSelectElement select => select
                .Options.Where(option => option.IsSelected)
                .Concat(select.Options.Take(select.IsMultiple ? 0 : 1))
                .Take(select.IsMultiple ? int.MaxValue : 1)
                .Select(option => option.Value),
            IHtmlButtonElement button when button == pressed => [button.Value],
            _ => [],
        };

    private static HttpContent Encode(IEnumerable<(string Name, object? Value)> fields, bool isMultipart)
    {
        var sent = fields.Where(field => field.Value is not null);
        if (!isMultipart)
        {
            return new FormUrlEncodedContent(sent.Select(field => KeyValuePair.Create(field.Name, $"{field.Value}")));
        }

        var parts = new MultipartFormDataContent();
        foreach (var (name, value) in sent)
        {
            if (value is Upload file)
            {
                parts.Add(new ByteArrayContent(file.Bytes), name, file.Name);
            }
            else
            {
                parts.Add(new StringContent($"{value}"), name);
            }
        }

        return parts;
    }
}
