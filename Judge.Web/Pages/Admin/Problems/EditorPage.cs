using System.Globalization;
using Judge.App.Authoring;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Web.Components;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>
/// A page of the problem editor. It reads its forms as text, so that a refused one comes back just as it was typed.
/// </summary>
internal abstract class EditorPage : PageModel
{
    private const int LongestConfirmation = 240;

    /// <summary>Why the form that was just sent was refused.</summary>
    public string? Error { get; private set; }

    /// <summary>Of the draft that the page shows, for its forms to carry.</summary>
    public virtual int? Version => null;

    protected int AuthorId => Get<Viewer>().UserId!.Value;

    protected IFormCollection Form => Request.HasFormContentType ? Request.Form : FormCollection.Empty;

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        // A request that no handler takes would draw the page with nothing loaded.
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
        Error is not null && Form.TryGetValue(name, out var typed) ? typed.ToString() : $"{stored}";

    /// <summary>For a textarea, where a browser drops the first line feed.</summary>
    public string TypedLines(string name, string? stored) => "\n" + Typed(name, stored);

    public bool Ticked(string name, string value, bool stored) => Error is null ? stored : Form[name].Contains(value);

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

    /// <summary>Runs before every handler. False answers 404.</summary>
    protected virtual Task<bool> LoadAsync() => Task.FromResult(true);

    protected T Get<T>()
        where T : notnull => HttpContext.RequestServices.GetRequiredService<T>();

    protected string Field(string name) => Form[name].ToString().Trim();

    /// <summary>A decimal comma is understood. The stored value always passes, whatever the range.</summary>
    /// <param name="what">How an error names the field.</param>
    protected double Number(string name, string what, double least, double most, double? stored = null) =>
        double.TryParse(Field(name).Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && (number == stored || (number >= least && number <= most))
            ? number
            : throw new BadInputException($"{what} must be a number from {least} to {most}, not '{Field(name)}'.");

    protected T Choice<T>(string name)
        where T : struct, Enum =>
        Enum.GetNames<T>().Contains(Field(name))
            ? Enum.Parse<T>(Field(name))
            : throw new BadInputException($"'{Field(name)}' is not one of the choices. Reload the page.");

    /// <summary>
    /// Taken before a form is read: a form that is refused for any other reason comes back with the newest version, and
    /// must not hide that it was stale.
    /// </summary>
    protected async Task<EditOrigin> OriginAsync(DraftState draft)
    {
        var origin = new EditOrigin(
            draft.Problem.Id,
            int.TryParse(Field("version"), out var version) ? version : -1,
            AuthorId
        );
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

    /// <param name="next">By default this page.</param>
    protected IActionResult Done(string? confirmation, string? next = null)
    {
        if (confirmation is not null)
        {
            this.Confirm(confirmation);
        }

        return LocalRedirect(next ?? Action());
    }
}
