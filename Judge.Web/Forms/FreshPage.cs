using System.Net.Mime;
using AngleSharp;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Forms;

/// <summary>Why a form was not taken, for the layout to show above the page.</summary>
internal sealed record Refusal(string Reason, IReadOnlyList<Clash> Clashes, IReadOnlyList<string> Files);

/// <summary>The page that a form was sent to, as its sender would get it now.</summary>
internal sealed class FreshPage(IDocument document)
{
    /// <summary>The query with which a request's page is drawn.</summary>
    public static string QueryOf(HttpRequest request) =>
        QueryString
            .Create(request.Query.Where(pair => !pair.Key.Equals("handler", StringComparison.OrdinalIgnoreCase)))
            .ToString();

    /// <summary>
    /// Runs the page's GET handler in a request of its own. The route's authorization has passed already. Null if the
    /// answer is anything but the page.
    /// </summary>
    public static async Task<FreshPage?> DrawAsync(HttpContext post, string query, Refusal? refusal = null)
    {
        await using var scope = post.RequestServices.CreateAsyncScope();
        using var body = new MemoryStream();
        var get = new DefaultHttpContext
        {
            RequestServices = scope.ServiceProvider,
            User = post.User,
            Request =
            {
                Method = HttpMethods.Get,
                Scheme = post.Request.Scheme,
                Host = post.Request.Host,
                Path = post.Request.Path,
                QueryString = new QueryString(query),
                RouteValues = new RouteValueDictionary(post.Request.RouteValues),
                Headers = { Cookie = post.Request.Headers.Cookie },
            },
            Response = { Body = body },
        };
        get.SetEndpoint(post.GetEndpoint());
        get.Features.Set(refusal);

        // Setting the accessor also clears it for the code that it was inherited from, so it must not be inherited.
        Task drawing;
        using (ExecutionContext.SuppressFlow())
        {
            drawing = Task.Run(async () =>
            {
                scope.ServiceProvider.GetRequiredService<IHttpContextAccessor>().HttpContext = get;
                await get.GetEndpoint()!.RequestDelegate!(get);
            });
        }

        await drawing;
        return
            get.Response is { StatusCode: StatusCodes.Status200OK, ContentType: { } type }
            && type.StartsWith(MediaTypeNames.Text.Html, StringComparison.Ordinal)
            ? new(new HtmlParser().ParseDocument(System.Text.Encoding.UTF8.GetString(body.ToArray())))
            : null;
    }

    /// <summary>Null unless the page has exactly one form of this name.</summary>
    public IElement? FindForm(string? name) =>
        document
            .QuerySelectorAll($"form input[name={FormKey.Field}]")
            .Where(key => FormKey.NameIn(key.GetAttribute("value")!) == name)
            .ToList()
            is [var only]
            ? only.Closest("form")
            : null;

    /// <summary>The page with what was sent put back into its form.</summary>
    /// <param name="baseline">What the sent values are changes to, if not to the page as it is now.</param>
    public ContentResult Refill(string? name, IFormCollection sent, int status, string? baseline = null)
    {
        if (FindForm(name) is { } form)
        {
            form.SetAttribute(SafeFormTagHelper.Unsaved, "");
            foreach (var field in DrawnField.AllOf(form).Where(field => field.Id.Kind != FieldKind.Hidden))
            {
                field.Fill(sent[field.Id.Name]);
            }

            if (baseline is not null)
            {
                form.QuerySelector($"[name={Baseline.Field}]")?.SetAttribute("value", baseline);
            }
        }

        return new ContentResult
        {
            Content = document.ToHtml(),
            ContentType = "text/html; charset=utf-8",
            StatusCode = status,
        };
    }
}
