using Judge.Core.Diagnostics;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Components;

/// <summary>What a compiler or a program wrote, with a link wherever it names a line of the source.</summary>
[HtmlTargetElement("program-log", TagStructure = TagStructure.WithoutEndTag)]
public sealed class ProgramLogTagHelper : TagHelper
{
    public string Text { get; set; } = "";

    public string Label { get; set; } = "";

    public OwnSource Source { get; set; } = null!;

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("pre", "log");
        output.MakeScrollable(Label);

        // A browser drops a line break right after <pre>. This one is added so that the text keeps its own.
        var html = output.Content.AppendHtml("\n");
        var written = 0;
        foreach (var (start, length, line, column) in Source.ReferencesIn(Text))
        {
            html.Append(Text[written..start])
                .AppendHtml("<a href=\"")
                .Append(Source.Page)
                .AppendHtml($"#L{line}\" data-place=\"{line}:{column ?? 1}\">");
            html.Append(Text.Substring(start, length)).AppendHtml("</a>");
            written = start + length;
        }

        html.Append(Text[written..]);
    }
}
