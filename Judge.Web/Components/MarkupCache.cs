using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Razor;

namespace Judge.Web.Components;

/// <summary>
/// Caches rendered markup for as long as the object that it shows is alive. Most rows of a table are the same for every
/// viewer.
/// </summary>
internal static class MarkupCache
{
    private static readonly ConditionalWeakTable<object, Markup> Kept = [];

    /// <param name="subject">The object that is shown. It must be immutable.</param>
    /// <param name="variant">Everything else that the markup depends on. Only the latest variant is cached.</param>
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
