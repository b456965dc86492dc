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
/// Writes every form that an admin page accepts to the audit log, using the page's confirmation message. A new page is
/// therefore audited with no code of its own.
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

        // The entry is saved in a new scope. The request's context may hold changes that the page chose not to save.
        await using var scope = http.RequestServices.CreateAsyncScope();
        await scope
            .ServiceProvider.GetRequiredService<AuditLog>()
            .RecordAsync(http.RequestServices.GetRequiredService<Viewer>().UserId, http.Request.Path.Value!, text);
    }
}
