using Judge.Core.Languages;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Components;

/// <summary>
/// Read-only source with numbered lines, which a script highlights. By default line 3 is at #L3.
/// </summary>
[HtmlTargetElement("source-code", TagStructure = TagStructure.WithoutEndTag)]
public sealed class SourceCodeTagHelper(KnownLanguages languages) : TagHelper
{
    public string Text { get; set; } = "";

    /// <summary>A language's ID.</summary>
    public string Language { get; set; } = "";

    public string Label { get; set; } = "Source code";

    /// <summary>The first line to show, from 1.</summary>
    public int From { get; set; } = 1;

    /// <summary>The last line to show. A part is highlighted by the element that holds all parts.</summary>
    public int? To { get; set; }

    /// <summary>What the id of each line starts with. Two sources on one page need different ones.</summary>
    public string LineId { get; set; } = "L";

    /// <summary>Whether the page's style wraps long lines, so that the source does not scroll.</summary>
    public bool Wraps { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("pre", "source");
        if (!Wraps)
        {
            output.MakeScrollable(Label);
        }

        var html = To is null
            ? output
                .Content.AppendHtml("<code data-language=\"")
                .Append(languages.HighlightOf(Language))
                .AppendHtml("\">")
            : output.Content.AppendHtml("<code>");
        var lines = Text.Split('\n');
        for (var index = From - 1; index < Math.Min(lines.Length, To ?? int.MaxValue); index++)
        {
            html.AppendHtml($"<span class=\"line\" id=\"{LineId}{index + 1}\">")
                .Append(lines[index])
                .AppendHtml(index + 1 < lines.Length ? "\n</span>" : "</span>");
        }

        html.AppendHtml("</code>");
    }
}
