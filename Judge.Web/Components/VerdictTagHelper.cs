using Judge.App.Submissions;
using Judge.Core;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Components;

/// <summary>The badge of a verdict, or of the status while there is no verdict.</summary>
[HtmlTargetElement("verdict", TagStructure = TagStructure.WithoutEndTag)]
public sealed class VerdictTagHelper : TagHelper
{
    public Verdict? Value { get; set; }

    public JudgingStatus? Status { get; set; }

    /// <summary>"TLE" in place of "Time limit exceeded".</summary>
    public bool Brief { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        if (Value is not { } verdict)
        {
            output.Become("span", "verdict pending");
            output.Content.SetContent(
                Status switch
                {
                    JudgingStatus.Queued => "Queued",
                    JudgingStatus.Judging => "Judging",
                    _ => "Pending",
                }
            );
            return;
        }

        output.Become("span", $"verdict {verdict.ToString().ToLowerInvariant()}");
        output.Content.SetContent(Brief ? verdict.ToString() : verdict.InWords());
        output.Attributes.SetAttribute("title", Brief ? verdict.InWords() : verdict.ToString());
    }
}
