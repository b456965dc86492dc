using Judge.Core;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Judge.Web.Forms;

/// <summary>
/// Shows a refusal that a form's handler did not catch on the form's own page, with all that was typed. Only where that
/// page cannot be drawn does it go on to the error page.
/// </summary>
internal sealed class RefusalFilter : IAsyncExceptionFilter
{
    /// <summary>Null if the page cannot be drawn.</summary>
    public static async Task<IActionResult?> ShowAsync(
        HttpContext http,
        string reason,
        IReadOnlyList<Clash> clashes,
        int status
    )
    {
        var (sent, form) = (SentForm.Of(http)!, http.Request.Form);
        var query = Baseline.Read(sent.Baseline ?? "", http)?.Query ?? FreshPage.QueryOf(http.Request);
        var refusal = new Refusal(reason, clashes, [.. form.Files.Select(file => file.FileName)]);
        return (await FreshPage.DrawAsync(http, query, refusal))?.Refill(sent.Name, form, status, sent.Baseline);
    }

    public async Task OnExceptionAsync(ExceptionContext context)
    {
        var http = context.HttpContext;
        if (
            context.Exception is not BadInputException refusal
            || SentForm.Of(http)?.Name is null
            || http.ReadsOwnForm()
        )
        {
            return;
        }

        http.Response.Refuse(refusal);
        try
        {
            context.Result = await ShowAsync(http, refusal.Message, [], http.Response.StatusCode);
        }
        catch (BadInputException)
        {
            // The page's address is what is wrong, and the error page will say so.
        }
    }
}
