using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>
/// A form of the problem editor. It starts with the anti-forgery token, where a streamed upload needs it, and carries
/// the draft's version.
/// </summary>
[HtmlTargetElement("editor-form")]
public sealed class EditorFormTagHelper(IAntiforgery antiforgery) : TagHelper
{
    /// <summary>The page's handler that the form posts to. An <c>action</c> attribute overrides it.</summary>
    public string? Handler { get; set; }

    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext View { get; set; } = null!;

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var page = (EditorPage)View.ViewData.Model!;
        output.TagName = "form";
        output.Attributes.SetAttribute("method", "post");
        if (!output.Attributes.ContainsName("action"))
        {
            output.Attributes.SetAttribute("action", page.Action(Handler));
        }

        output.PreContent.AppendHtml(antiforgery.GetHtml(View.HttpContext));
        output.PreContent.AppendHtml(
            page.Version is { } version ? $"<input type=\"hidden\" name=\"version\" value=\"{version}\">" : ""
        );
    }
}
