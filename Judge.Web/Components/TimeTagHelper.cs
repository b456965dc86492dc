using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Components;

public enum TimeFormat
{
    /// <summary>The date and the time of day.</summary>
    Minute,
    Date,
    Clock,

    /// <summary>The date, the time of day and the name of the zone.</summary>
    Zoned,
}

/// <summary>A moment. It is sent in UTC, and a script rewrites it in the reader's zone.</summary>
[HtmlTargetElement("time", Attributes = "at")]
public sealed class TimeTagHelper : TagHelper
{
    public DateTimeOffset At { get; set; }

    public TimeFormat Show { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var utc = At.UtcDateTime;
        output.TagMode = TagMode.StartTagAndEndTag;
        output.Attributes.SetAttribute("datetime", $"{utc:s}Z");
        output.Attributes.SetAttribute("data-format", Show.ToString().ToLowerInvariant());
        output.Content.SetContent(
            Show switch
            {
                TimeFormat.Date => $"{utc:yyyy-MM-dd}",
                TimeFormat.Clock => $"{utc:HH:mm} UTC",
                _ => $"{utc:yyyy-MM-dd HH:mm} UTC",
            }
        );
    }
}
