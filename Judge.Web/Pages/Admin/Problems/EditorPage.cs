using Judge.App.Authoring;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Web.Components;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>
/// A page of the problem editor. A form that is refused comes back with the reason, just as it was typed.
/// </summary>
/// <remarks>
/// Handlers bind their forms as parameters, where a field that is empty or only white space arrives as null. This class
/// must have no bound property: binding one reads the whole form, and an upload has to be streamed.
/// </remarks>
internal abstract class EditorPage : PageModel
{
    private const int LongestConfirmation = 240;

    /// <summary>Why the form that was just sent was refused.</summary>
    public string? Error { get; private set; }

    /// <summary>The version of the draft that the page shows. Its forms send it back.</summary>
    public virtual int? Version => null;

    protected int AuthorId => Get<Viewer>().UserId!.Value;

    /// <summary>The form as it was sent, to show it again after a refusal.</summary>
    protected IFormCollection SentFields => Request.HasFormContentType ? Request.Form : FormCollection.Empty;

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        // Without this, a request that matches no handler would render the page with nothing loaded.
        if (context.HandlerMethod is null || !await LoadAsync())
        {
            context.Result = NotFound();
            return;
        }

        await next();
    }

    /// <summary>This page's address, with its query, for one of its handlers.</summary>
    public string Action(string? handler = null)
    {
        var query = QueryString.Create(
            Request.Query.Where(pair => !pair.Key.Equals("handler", StringComparison.OrdinalIgnoreCase))
        );
        return Request.Path + (handler is null ? query : query.Add("handler", handler));
    }

    /// <summary>
    /// What a field shows: what was typed into it, if its form was refused, and otherwise the stored value.
    /// </summary>
    public string Typed(string name, object? stored) =>
        Error is not null && SentFields.TryGetValue(name, out var typed) ? typed.ToString() : $"{stored}";

    /// <summary>
    /// For a text area. A browser drops its first line feed, so one is added to protect the text's own.
    /// </summary>
    public string TypedLines(string name, string? stored) => "\n" + Typed(name, stored);

    public bool Ticked(string name, string value, bool stored) =>
        Error is null ? stored : SentFields[name].Contains(value);

    public List<SelectListItem> Options(
        string name,
        object? stored,
        IEnumerable<(string Value, string Words)> choices
    ) =>
        [
            .. choices.Select(choice => new SelectListItem(
                choice.Words,
                choice.Value,
                choice.Value == Typed(name, stored)
            )),
        ];

    /// <summary>The confirmation of an edit. It travels in a cookie, so it is cut short.</summary>
    protected static string Saved(DraftState before, DraftState after)
    {
        var words =
            after.Version == before.Version
                ? "Nothing changed."
                : $"Saved in the draft. {string.Join(" ", Changes.Between(before.Definition, after.Definition))}";
        return words.Length > LongestConfirmation ? $"{words[..words.LastIndexOf(' ', LongestConfirmation)]} …" : words;
    }

    /// <summary>Runs before every handler. If it returns false, the answer is 404.</summary>
    protected virtual Task<bool> LoadAsync() => Task.FromResult(true);

    protected T Get<T>()
        where T : notnull => HttpContext.RequestServices.GetRequiredService<T>();

    /// <summary>
    /// Refuses a form that the framework could not bind. Only a choice from a list can fail, since all that a user
    /// types is bound as text.
    /// </summary>
    protected void RequireValidChoices()
    {
        if (ModelState.Values.FirstOrDefault(entry => entry.Errors.Count > 0) is { } invalid)
        {
            throw new BadInputException($"'{invalid.AttemptedValue}' is not one of the choices. Reload the page.");
        }
    }

    /// <summary>
    /// Refuses a stale form. Call it before any other check: a refused form comes back with the newest version, so
    /// another error would hide that it was stale.
    /// </summary>
    /// <param name="version">The form's <c>version</c> field.</param>
    protected async Task<EditOrigin> OriginAsync(DraftState draft, int? version)
    {
        var origin = new EditOrigin(draft.Problem.Id, version ?? -1, AuthorId);
        return origin.Version == draft.Version
            ? origin
            : await Get<DraftEditor>().IfUnchangedAsync(origin, _ => Task.FromResult(origin));
    }

    /// <summary>Does what a form asks, or draws the page again with the reason why not.</summary>
    protected async Task<IActionResult> ActAsync(Func<Task<IActionResult>> action)
    {
        try
        {
            return await action();
        }
        catch (BadInputException refusal)
        {
            (Error, Response.StatusCode) = (refusal.Message, StatusCodes.Status400BadRequest);
            return Page();
        }
    }

    /// <summary>Redirects after a form has been accepted.</summary>
    /// <param name="next">The address to go to. By default it is this page.</param>
    protected IActionResult Done(string? confirmation, string? next = null)
    {
        if (confirmation is not null)
        {
            this.Confirm(confirmation);
        }

        return LocalRedirect(next ?? Action());
    }
}
