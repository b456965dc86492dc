using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Mvc.TagHelpers;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Components;

internal static class TagHelperOutputs
{
    /// <summary>Turns a component's tag into an HTML element, and keeps the classes that the page gave it.</summary>
    public static void Become(this TagHelperOutput output, string element, string classes)
    {
        (output.TagName, output.TagMode) = (element, TagMode.StartTagAndEndTag);
        foreach (var name in classes.Split(' '))
        {
            output.AddClass(name, HtmlEncoder.Default);
        }
    }

    /// <summary>Gives a scrolling region a name and a tab stop, so that it can be scrolled by keyboard.</summary>
    public static void MakeScrollable(this TagHelperOutput output, string label)
    {
        output.Attributes.SetAttribute("tabindex", "0");
        output.Attributes.SetAttribute("role", "region");
        output.Attributes.SetAttribute("aria-label", label);
    }
}
