using System.Net;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using Judge.Data.Entities;

namespace Judge.Web.Tests.Support;

/// <summary>A file in a form.</summary>
public sealed record Upload(string Name, byte[] Bytes);

/// <summary>What a browser sends for a form. It can be sent more than once.</summary>
public sealed record FilledForm(
    Uri Address,
    string Method,
    bool IsMultipart,
    List<(string Name, object? Value)> Fields
);

/// <summary>A browser with no JavaScript: it keeps cookies, follows redirects and fills in forms.</summary>
public sealed class Visitor : IDisposable
{
    public Visitor(Uri site) => Http = Client(site, followsRedirects: true);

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
    public Task<Reply> SubmitAsync(Reply page, string selector, params (string Name, object? Value)[] fields) =>
        SendAsync(Fill(page, page.Find(selector), fields));

    /// <inheritdoc cref="SubmitAsync"/>
    /// <param name="found">The form, or the button in it to press.</param>
    public static FilledForm Fill(Reply page, IElement found, params (string Name, object? Value)[] fields)
    {
        var form =
            found as IHtmlFormElement
            ?? (found as IHtmlButtonElement)?.Form
            ?? throw new ArgumentException($"{found.OuterHtml} is neither a form nor its button.", nameof(found));
        var standing = form.Elements.SelectMany(control =>
            ValuesOf(control, found).Select(value => (Name: control.GetAttribute("name") ?? "", Value: (object?)value))
        );
        var all = standing
            .Where(field => field.Name != "" && !fields.Any(given => given.Name == field.Name))
            .Concat(fields);
        var address = new Uri(page.Url, found.GetAttribute("formaction") ?? form.GetAttribute("action") ?? "");
        return new(address, form.Method, form.Enctype == "multipart/form-data", [.. all]);
    }

    public async Task<Reply> SendAsync(FilledForm form)
    {
        using var content = Encode(form.Fields, form.IsMultipart);
        return form.Method == "post"
            ? await ReadAsync(await Http.PostAsync(form.Address, content))
            : await GetAsync($"{form.Address.AbsolutePath}?{await content.ReadAsStringAsync()}");
    }

    /// <summary>The answer to the form itself, which may be a redirect.</summary>
    public async Task<Reply> SendOnlyAsync(FilledForm form)
    {
        using var direct = Client(Http.BaseAddress!, followsRedirects: false);
        using var content = Encode(form.Fields, form.IsMultipart);
        return await ReadAsync(await direct.PostAsync(form.Address, content));
    }

    /// <summary>Another browser, with a copy of this one's cookies as they are now.</summary>
    public Visitor Copy()
    {
        var copy = new Visitor(Http.BaseAddress!) { User = User };
        foreach (Cookie cookie in Cookies.GetAllCookies())
        {
            copy.Cookies.Add(new Cookie(cookie.Name, cookie.Value, cookie.Path, cookie.Domain));
        }

        return copy;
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

    // By default a dropped live update stays open for two seconds, to be drained, and counts against the user's limit.
    private HttpClient Client(Uri site, bool followsRedirects) =>
        new(
            new SocketsHttpHandler
            {
                CookieContainer = Cookies,
                UseProxy = false,
                MaxResponseDrainSize = 0,
                AllowAutoRedirect = followsRedirects,
            }
        )
        {
            BaseAddress = site,
        };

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
