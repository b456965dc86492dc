using Judge.App.Classes;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Classes;

/// <summary>A teacher's page of the class that its route's <c>slug</c> names. Any other teacher gets 404.</summary>
internal abstract class ClassPage : PageModel
{
    public SchoolClass Class { get; private set; } = null!;

    public static string UrlOf(SchoolClass schoolClass) => $"/admin/classes/{schoolClass.Slug}";

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        // Without a handler, the framework would render the page with nothing loaded.
        var reader = HttpContext.RequestServices.GetRequiredService<ClassReader>();
        if (context.HandlerMethod is null || await reader.FindAsync((string?)RouteData.Values["slug"]) is not { } found)
        {
            context.Result = NotFound();
            return;
        }

        Class = found;
        await next();
    }
}
