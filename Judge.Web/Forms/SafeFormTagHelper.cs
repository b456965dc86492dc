using AngleSharp.Html.Parser;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Forms;

/// <summary>How a form is brought up to date when others have saved while it was open.</summary>
public enum Merging
{
    /// <summary>Its fields show stored values, and are merged one by one.</summary>
    Edits,

    /// <summary>Its fields only propose values for something new, so they stay as the sender saw them.</summary>
    Adds,

    /// <summary>It acts on all that its sender saw, as publishing does, so its page decides if it is too old.</summary>
    Never,
}

/// <summary>Gives every form that posts its <see cref="FormKey"/> and its <see cref="Baseline"/>.</summary>
[HtmlTargetElement("form")]
[HtmlTargetElement("editor-form")]
public sealed class SafeFormTagHelper : TagHelper
{
    /// <summary>Marks a form that came back refused, so that the browser asks before its text is left behind.</summary>
    internal const string Unsaved = "data-unsaved";

    /// <summary>After the helpers that set the form's method and action.</summary>
    public override int Order => 1000;

    public Merging Merging { get; set; }

    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext View { get; set; } = null!;

    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        if (!string.Equals(TextOf(output, "method"), "post", StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        // After Back, a browser would put back what was typed, even for another user, or over a newer draft.
        output.Attributes.SetAttribute("autocomplete", "off");

        var http = View.HttpContext;
        var action = TextOf(output, "action") ?? "";
        var name = TextOf(output, "id") ?? action;
        var refused =
            SentForm.Of(http) is { } sent && sent.Name == name && http.Response.StatusCode >= 400 ? sent : null;
        if (refused is not null)
        {
            output.Attributes.SetAttribute(Unsaved, "");
        }

        // A refused form shows what was typed, which says nothing of what is stored.
        var baseline = refused is null ? await BaselineAsync(output, action) : refused.Baseline;
        AddField(output, FormKey.Field, FormKey.New(name));
        AddField(output, Baseline.Field, baseline);
    }

    private static string? TextOf(TagHelperOutput output, string attribute) =>
        output.Attributes[attribute]?.Value switch
        {
            null => null,
            IHtmlContent html => System.Net.WebUtility.HtmlDecode(
                new DefaultTagHelperContent().AppendHtml(html).GetContent()
            ),
            var other => $"{other}",
        };

    private static void AddField(TagHelperOutput output, string name, string? value)
    {
        if (value is not null)
        {
            output
                .PostContent.AppendHtml($"<input type=\"hidden\" name=\"{name}\" value=\"")
                .Append(value)
                .AppendHtml("\">");
        }
    }

    /// <summary>Only a form that posts to its own page can be drawn afresh when it arrives.</summary>
    private async Task<string?> BaselineAsync(TagHelperOutput output, string action)
    {
        var http = View.HttpContext;
        var path = action.Split('?')[0];
        if (Merging == Merging.Never || http.ReadsOwnForm() || (path != "" && !IsThisPage(path, http.Request)))
        {
            return null;
        }

        var html = output.PreContent.GetContent() + (await output.GetChildContentAsync()).GetContent();
        if (!html.Contains("<input") && !html.Contains("<select") && !html.Contains("<textarea"))
        {
            return null;
        }

        var form = new HtmlParser().ParseDocument(html);
        return form.QuerySelector("[type=password]") is null
            ? Baseline.Of(FreshPage.QueryOf(http.Request), Merging, DrawnField.AllOf(form))?.Write(http)
            : null;
    }

    private static bool IsThisPage(string path, HttpRequest request) =>
        path.TrimEnd('/').Equals(request.Path.ToUriComponent().TrimEnd('/'), StringComparison.OrdinalIgnoreCase);
}
