using Judge.App.Contests;
using Judge.App.Permissions;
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

    protected Visibility Visibility => HttpContext.RequestServices.GetRequiredService<Visibility>();

    protected PublicationQuestion Question => HttpContext.RequestServices.GetRequiredService<PublicationQuestion>();

    /// <summary>Whether only the contest's jury may open the page.</summary>
    protected virtual bool IsForJury => false;

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        // Without a handler, the framework would render the page with nothing loaded.
        var reader = HttpContext.RequestServices.GetRequiredService<ContestReader>();
        if (
            context.HandlerMethod is null
            || await reader.ReadAsync(Visibility, (string)RouteData.Values["slug"]!) is not { } view
        )
        {
            context.Result = NotFound();
            return;
        }

        if (IsForJury && !Visibility.Viewer.IsJuryOf(view.Contest))
        {
            context.Result = Forbid();
            return;
        }

        View = view;
        await next();
    }

    public LiveFragment OnGetBanner() => LiveBanner.Of(View, Visibility.Viewer);

    /// <param name="read">Runs for each update, with services of a new scope.</param>
    protected static LiveFragment Live<TModel>(
        string partial,
        Func<ContestReader, Visibility, Task<TModel?>> read,
        params Topic[] topics
    )
        where TModel : class =>
        LiveFragment.Of(
            partial,
            services => read(services.GetRequiredService<ContestReader>(), services.GetRequiredService<Visibility>()),
            topics
        );

    /// <summary>
    /// Runs a form's action and redirects, by default to this page. If the action is refused, the page is rendered
    /// again with the reason and with what was typed. So it is when the action would publish something unasked.
    /// </summary>
    /// <param name="action">Returns the confirmation to show, or null for none.</param>
    protected async Task<IActionResult> ActAsync(
        Func<Task<string?>> action,
        Func<Task<IActionResult>> render,
        string? next = null
    )
    {
        try
        {
            if (await action() is { } confirmation)
            {
                this.Confirm(Question.Reported(confirmation));
            }
        }
        catch (UnconfirmedPublicationException refusal)
        {
            Question.Ask(refusal);
            return await render();
        }
        catch (BadInputException refusal)
        {
            (Error, Response.StatusCode) = (refusal.Message, 400);
            return await render();
        }

        return LocalRedirect(next ?? Request.Path);
    }

    /// <summary>The same, for an action whose confirmation is known beforehand.</summary>
    protected Task<IActionResult> ActAsync(
        Func<Task> action,
        string? confirmation,
        Func<Task<IActionResult>> render,
        string? next = null
    ) =>
        ActAsync(
            async () =>
            {
                await action();
                return confirmation;
            },
            render,
            next
        );
}
