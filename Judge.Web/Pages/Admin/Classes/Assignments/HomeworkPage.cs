using Judge.App.Classes;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Classes.Assignments;

/// <summary>A teacher's page of the homework that its route's <c>id</c> names. Any other teacher gets 404.</summary>
internal abstract class HomeworkPage : PageModel
{
    /// <summary>With its class and its assignment loaded.</summary>
    public Homework Homework { get; private set; } = null!;

    public static string UrlOf(int homeworkId) => $"/admin/homework/{homeworkId}";

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        // Without a handler, the framework would render the page with nothing loaded.
        var reader = HttpContext.RequestServices.GetRequiredService<ClassReader>();
        if (
            context.HandlerMethod is null
            || await reader.FindHomeworkAsync(int.Parse($"{RouteData.Values["id"]}")) is not { } found
        )
        {
            context.Result = NotFound();
            return;
        }

        Homework = found;
        await next();
    }
}
