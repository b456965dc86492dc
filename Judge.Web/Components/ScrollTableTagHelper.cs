using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Components;

/// <summary>
/// A table that scrolls sideways where the screen is too narrow. Its content is the table's head and body.
/// </summary>
[HtmlTargetElement("scroll-table")]
public sealed class ScrollTableTagHelper : TagHelper
{
    public string Label { get; set; } = "Table";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("div", "scroll-table");
        output.MakeScrollable(Label);
        output.PreContent.SetHtmlContent("<table>");
        output.PostContent.SetHtmlContent("</table>");
    }
}
