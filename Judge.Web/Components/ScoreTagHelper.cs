using Judge.Core;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Components;

/// <summary>Points out of a maximum, coloured by whether they are all, some or none of it.</summary>
[HtmlTargetElement("score", TagStructure = TagStructure.WithoutEndTag)]
public sealed class ScoreTagHelper : TagHelper
{
    public double? Value { get; set; }

    public double Max { get; set; }

    /// <summary>Leaves out the maximum.</summary>
    public bool Brief { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become(
            "span",
            Value is not > 0 ? "score none"
                : Format.IsFull(Value.Value, Max) ? "score full"
                : "score part"
        );
        output.Content.SetContent(Value is { } points ? Format.Points(points, Max) : "–");
        if (Value is not null && !Brief)
        {
            output.Content.AppendHtml($"<span> / {Format.Points(Max)}</span>");
        }
    }
}
