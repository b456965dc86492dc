using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Razor;

namespace Judge.Web.Components;

/// <summary>
/// Markup that is drawn once and kept for as long as what it shows is. Most rows of a table are the same from one
/// reader to the next.
/// </summary>
internal static class Drawn
{
    private static readonly ConditionalWeakTable<object, Markup> Kept = [];

    /// <param name="subject">It must never change.</param>
    /// <param name="variant">All else that the markup depends on. Only the last one is kept.</param>
    public static IHtmlContent Once(
        this RazorPageBase page,
        object subject,
        object variant,
        Func<object?, IHtmlContent> draw
    )
    {
        if (!Kept.TryGetValue(subject, out var markup) || !markup.Variant.Equals(variant))
        {
            using var writer = new StringWriter();
            draw(null).WriteTo(writer, page.HtmlEncoder);
            Kept.AddOrUpdate(subject, markup = new Markup(variant, new HtmlString(writer.ToString())));
        }

        return markup.Html;
    }

    private sealed record Markup(object Variant, HtmlString Html);
}
