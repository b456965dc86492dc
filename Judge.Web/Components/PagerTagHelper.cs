using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Components;

/// <summary>
/// Links to the pages of a list. They keep the rest of the query and set <c>page</c>, which a handler must read with
/// <c>[FromQuery(Name = "page")]</c>: Razor Pages has a route value of that name.
/// </summary>
[HtmlTargetElement("pager", TagStructure = TagStructure.WithoutEndTag)]
public sealed class PagerTagHelper : TagHelper
{
    /// <summary>From 1.</summary>
    public int Current { get; set; }

    /// <summary>How many pages there are.</summary>
    public int Count { get; set; }

    /// <summary>The query's name for the page number, where one page has several lists.</summary>
    public string Parameter { get; set; } = "page";

    /// <summary>The id of the element that the links scroll to.</summary>
    public string? Anchor { get; set; }

    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext View { get; set; } = null!;

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        if (Count <= 1)
        {
            output.SuppressOutput();
            return;
        }

        output.Become("nav", "pager");
        output.Attributes.SetAttribute("aria-label", Parameter == "page" ? "Pages" : $"Pages of {Parameter}");
        var current = Math.Clamp(Current, 1, Count);
        if (current > 1)
        {
            output.Content.AppendHtml(Link(current - 1, "Previous", "rel", "prev"));
        }

        var last = 0;
        foreach (
            var page in Enumerable
                .Range(current - 2, 5)
                .Prepend(1)
                .Append(Count)
                .Where(page => page >= 1 && page <= Count)
                .Distinct()
        )
        {
            output.Content.AppendHtml(page > last + 1 ? "<span aria-hidden=\"true\">…</span>" : "");
            output.Content.AppendHtml(
                page == current
                    ? Link(page, $"{page}", "aria-current", "page")
                    : Link(page, $"{page}", "aria-label", $"Page {page}")
            );
            last = page;
        }

        if (current < Count)
        {
            output.Content.AppendHtml(Link(current + 1, "Next", "rel", "next"));
        }
    }

    private TagBuilder Link(int page, string text, string attribute, string value)
    {
        // A refused form draws its page at the handler's address, and the links must lead to the page.
        var query = View.HttpContext.Request.Query.Where(pair =>
            pair.Key.ToLowerInvariant() is var key && key != Parameter && key != "handler"
        );
        var address = QueryString.Create(query).Add(Parameter, $"{page}").Value + (Anchor is null ? "" : $"#{Anchor}");
        var link = new TagBuilder("a") { Attributes = { ["href"] = address, [attribute] = value } };
        link.InnerHtml.Append(text);
        return link;
    }
}
