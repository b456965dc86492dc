using Judge.App.Operations;
using Judge.App.Permissions;
using Judge.Web.Components;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Administration;

/// <summary>
/// Logs every form that an admin's page accepts, in the words that confirm it to the admin. So a new page is audited
/// without asking to be.
/// </summary>
internal sealed class AuditFilter : IAsyncPageFilter
{
    public Task OnPageHandlerSelectionAsync(PageHandlerSelectedContext context) => Task.CompletedTask;

    public async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        var http = context.HttpContext;
        var executed = await next();
        if (
            !HttpMethods.IsPost(http.Request.Method)
            || !http.Request.Path.StartsWithSegments("/admin")
            || executed.Exception is not null
            || context.HandlerInstance is not PageModel page
        )
        {
            return;
        }

        var isAccepted = executed.Result is RedirectResult or LocalRedirectResult or RedirectToPageResult;
        if (
            (
                page.Confirmation()
                ?? (isAccepted ? $"Sent the form {context.HandlerMethod?.Name ?? "of this page"}." : null)
            )
            is not { } text
        )
        {
            return;
        }

        // A scope of its own, so that nothing which the page changed and chose not to save is saved with the entry.
        await using var scope = http.RequestServices.CreateAsyncScope();
        await scope
            .ServiceProvider.GetRequiredService<AuditLog>()
            .RecordAsync(http.RequestServices.GetRequiredService<Viewer>().UserId, http.Request.Path.Value!, text);
    }
}
