using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Components;

public enum NoticeKind
{
    Info,
    Success,
    Warning,
    Error,
}

/// <summary>A message that stands out. With neither text nor content it shows nothing.</summary>
[HtmlTargetElement("notice")]
public sealed class NoticeTagHelper : TagHelper
{
    public NoticeKind Kind { get; set; }

    public string? Text { get; set; }

    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var content = await output.GetChildContentAsync();
        if (string.IsNullOrEmpty(Text) && content.IsEmptyOrWhiteSpace)
        {
            output.SuppressOutput();
            return;
        }

        output.Become("div", $"notice {Kind.ToString().ToLowerInvariant()}");
        output.Attributes.SetAttribute("role", Kind == NoticeKind.Error ? "alert" : "status");
        output.Content.SetContent(Text).AppendHtml(content);
    }
}
