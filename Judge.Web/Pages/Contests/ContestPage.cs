using Judge.Core;
using Judge.Data.Notifications;
using Judge.Web.Components;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Contests;

/// <summary>A page of the contest that its route's <c>slug</c> names. All such pages share one live banner.</summary>
internal abstract class ContestPage : PageModel
{
    public ContestView View { get; private set; } = null!;

    /// <summary>Why the form that was just sent was refused.</summary>
    public string? Error { get; private set; }

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        // A request that no handler takes would draw the page with nothing loaded.
        if (
            context.HandlerMethod is null
            || await HttpContext
                .RequestServices.GetRequiredService<ContestReader>()
                .ReadAsync((string)RouteData.Values["slug"]!)
                is not { } view
        )
        {
            context.Result = NotFound();
            return;
        }

        View = view;
        await next();
    }

    public IActionResult OnGetBanner() =>
        Live("/Pages/Contests/_Banner.cshtml", reader => reader.ReadAsync(View.Contest.Slug));

    protected LiveFragment Live<TModel>(string partial, Func<ContestReader, Task<TModel?>> read, params Topic[] topics)
        where TModel : class =>
        LiveFragment.Of(
            partial,
            services => read(services.GetRequiredService<ContestReader>()),
            [View.Contest.Topic, .. topics]
        );

    /// <summary>
    /// Does what a form asks and goes on, by default to this page, or draws the page again with the reason and all that
    /// was typed.
    /// </summary>
    protected async Task<IActionResult> ActAsync(
        Func<Task> action,
        string? confirmation,
        Func<Task<IActionResult>> draw,
        string? next = null
    )
    {
        try
        {
            await action();
        }
        catch (BadInputException refusal)
        {
            (Error, Response.StatusCode) = (refusal.Message, 400);
            return await draw();
        }

        if (confirmation is not null)
        {
            this.Confirm(confirmation);
        }

        return LocalRedirect(next ?? Request.Path);
    }
}
