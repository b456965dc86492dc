using Judge.App.Accounts;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Judge.Web.Components;

/// <summary>Shows its content only while visitors may create accounts.</summary>
[HtmlTargetElement("while-sign-up-is-open")]
public sealed class WhileSignUpIsOpenTagHelper(Registration registration) : TagHelper
{
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        output.TagName = null;
        if (await registration.IsClosedAsync())
        {
            output.SuppressOutput();
        }
    }
}
