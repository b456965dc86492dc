using AngleSharp.Dom;
using Judge.App.Requests;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Forms;

/// <summary>
/// Brings a form up to date before its page binds it, so that it does not undo what others saved while it was open. It
/// works on the form as the browser has it, so a page needs no code for it.
/// </summary>
internal sealed class MergeFilter : IAsyncResourceFilter
{
    private const string ClashReason =
        "Nothing was saved, because someone changed the same thing after you opened this page. The form now has your "
        + "values, and their other changes. Correct it if theirs should stand, and send it again.";

    public async Task OnResourceExecutionAsync(ResourceExecutingContext context, ResourceExecutionDelegate next)
    {
        var http = context.HttpContext;
        if (
            SentForm.Of(http) is not { Name: not null } sent
            || http.ReadsOwnForm()
            || http.Request.Form[Baseline.Field] is not [{ } text]
            || Baseline.Read(text, http) is not { } baseline
        )
        {
            await next();
            return;
        }

        // No other form of this page may be saved between the merge and this one's save.
        using var page = new FormDigest();
        page.Add(nameof(MergeFilter), http.Request.Path.Value!.TrimEnd('/').ToLowerInvariant());
        await using var turn = await http
            .RequestServices.GetRequiredService<Receipts>()
            .HoldAsync(page.Finish(), http.RequestAborted);

        sent.Baseline = text;
        context.Result = await MergeAsync(http, sent, baseline);
        if (context.Result is null)
        {
            await next();
        }
    }

    /// <returns>The page that shows the clashes, if there are any.</returns>
    private static async Task<IActionResult?> MergeAsync(HttpContext http, SentForm sent, Baseline baseline)
    {
        var request = http.Request;
        if (
            (await FreshPage.DrawAsync(http, baseline.Query))?.FindForm(sent.Name) is not { } form
            || !IsSentToItsAction(form, request)
        )
        {
            return null;
        }

        var fields = DrawnField.AllOf(form);
        var now = Baseline.Of(baseline.Query, baseline.Merging, fields);
        if (now is null || now.Entries.SequenceEqual(baseline.Entries))
        {
            return null;
        }

        var merge = new FormMerge(baseline, request.Form, fields);
        (request.Form, sent.Baseline) = (merge.Form, now.Write(http));
        return merge.Clashes.Count == 0
            ? null
            : await RefusalFilter.ShowAsync(http, ClashReason, merge.Clashes, StatusCodes.Status409Conflict)
                ?? new ConflictResult();
    }

    /// <summary>A button with a handler of its own, such as Delete, acts on what its sender saw.</summary>
    private static bool IsSentToItsAction(IElement form, HttpRequest request)
    {
        var action = form.GetAttribute("action")?.Split('?', 2).ElementAtOrDefault(1);
        var query = Microsoft.AspNetCore.WebUtilities.QueryHelpers.ParseQuery(action);
        return $"{query.GetValueOrDefault("handler")}" == $"{request.Query["handler"]}";
    }
}
