using Judge.Core.Languages;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Components;

/// <summary>
/// Read-only source with numbered lines, which a script highlights. Line 3 is at #L3, so a page has one at most.
/// </summary>
[HtmlTargetElement("source-code", TagStructure = TagStructure.WithoutEndTag)]
public sealed class SourceCodeTagHelper(KnownLanguages languages) : TagHelper
{
    public string Text { get; set; } = "";

    /// <summary>A language's ID.</summary>
    public string Language { get; set; } = "";

    public string Label { get; set; } = "Source code";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("pre", "source");
        output.MakeScrollable(Label);
        var html = output
            .Content.AppendHtml("<code data-language=\"")
            .Append(languages.HighlightOf(Language))
            .AppendHtml("\">");
        var lines = Text.Split('\n');
        for (var index = 0; index < lines.Length; index++)
        {
            html.AppendHtml($"<span class=\"line\" id=\"L{index + 1}\">")
                .Append(lines[index])
                .AppendHtml(index + 1 < lines.Length ? "\n</span>" : "</span>");
        }

        html.AppendHtml("</code>");
    }
}
