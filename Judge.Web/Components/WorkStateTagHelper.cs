using Judge.Core.Marks;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Components;

/// <summary>The badge that says how far a pupil has come with a problem of their homework.</summary>
[HtmlTargetElement("work-state", TagStructure = TagStructure.WithoutEndTag)]
public sealed class WorkStateTagHelper : TagHelper
{
    public WorkState Value { get; set; }

    /// <summary>The tone is a class of the style sheet.</summary>
    public static (string Words, string Tone) Describe(WorkState state) =>
        state switch
        {
            WorkState.Trying => ("Trying", "info"),
            WorkState.Stuck => ("Stuck", "bad"),
            WorkState.Done => ("Done", "good"),
            WorkState.Late => ("Late", "warn"),
            _ => ("Not started", "idle"),
        };

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var (words, tone) = Describe(Value);
        output.Become("span", $"badge {tone}");
        output.Content.SetContent(words);
    }
}
