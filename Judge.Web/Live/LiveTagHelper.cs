using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Live;

/// <summary>
/// Notes each element with <c>data-live</c>, and gives <c>body</c> the address of the one stream that updates them all.
/// Razor draws a page before its layout, so they are all known by then.
/// </summary>
[HtmlTargetElement("div", Attributes = Live)]
[HtmlTargetElement("body")]
public sealed class LiveTagHelper : TagHelper
{
    private const string Live = "data-live";

    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext View { get; set; } = null!;

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var http = View.HttpContext;
        var parts = (List<string>)(http.Items[typeof(LiveTagHelper)] ??= new List<string>());
        if (context.AllAttributes.TryGetAttribute(Live, out var handler))
        {
            parts.Add($"{handler.Value}");
        }
        else if (parts.Count > 0)
        {
            output.Attributes.SetAttribute("data-stream", LiveAddress.Of(http.Request, parts));
        }
    }
}
