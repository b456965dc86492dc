using System.Net;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace Judge.Web.Tests.Support;

/// <summary>The server's answer, after any redirects.</summary>
public sealed partial class Reply(HttpResponseMessage response, string body)
{
    public HttpStatusCode Status => response.StatusCode;

    public Uri Url => response.RequestMessage!.RequestUri!;

    public string Path => Url.AbsolutePath;

    public string Body => body;

    public IDocument Document => field ??= new HtmlParser().ParseDocument(body);

    /// <summary>The words of the page's main part.</summary>
    public string Text => TextOf("main");

    public string? Header(string name) =>
        response.Headers.NonValidated.TryGetValues(name, out var values)
        || response.Content.Headers.NonValidated.TryGetValues(name, out values)
            ? values.ToString()
            : null;

    public IElement Find(string selector) =>
        Document.QuerySelector(selector)
        ?? throw new InvalidOperationException(
            $"{Url} ({Status}) has no '{selector}': {Squeeze(Document.Body!.TextContent)}"
        );

    public bool Has(string selector) => Document.QuerySelector(selector) is not null;

    /// <summary>With each run of white space as one space.</summary>
    public string TextOf(string selector) => Squeeze(Find(selector).TextContent);

    public string[] TextsOf(string selector) =>
        [.. Document.QuerySelectorAll(selector).Select(element => Squeeze(element.TextContent))];

    private static string Squeeze(string text) => WhiteSpace().Replace(text, " ").Trim();

    [GeneratedRegex(@"\s+")]
    private static partial Regex WhiteSpace();
}
