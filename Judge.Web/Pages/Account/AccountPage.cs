using Judge.Core;
using Judge.Web.Accounts;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Account;

internal abstract class AccountPage : PageModel
{
    [BindProperty]
    public string? Name { get; set; }

    [BindProperty(SupportsGet = true)]
    public string? ReturnUrl { get; set; }

    public string? Error { get; private set; }

    /// <summary>The return address, unless that leads to another site.</summary>
    protected string? LocalReturnUrl =>
        Url.IsLocalUrl(ReturnUrl) && System.Text.Ascii.IsValid(ReturnUrl) ? ReturnUrl : null;

    /// <summary>Loads what the page shows besides its form.</summary>
    protected virtual Task LoadAsync() => Task.CompletedTask;

    /// <summary>
    /// After signing in. A pupil or a teacher who came from a visitor's front page goes to their own.
    /// </summary>
    protected IActionResult GoBack() =>
        LocalRedirect(
            LocalReturnUrl is null or "/problems" && HttpContext.ReadViewer().HasHomePage
                ? "/home"
                : LocalReturnUrl ?? "/problems"
        );

    /// <summary>Shows the page with a failure that is not the sender's input.</summary>
    protected IActionResult Fail(int status, string message)
    {
        (Response.StatusCode, Error) = (status, message);
        return Page();
    }

    /// <summary>Shows the form again, with the reason, when its input is refused.</summary>
    protected async Task<IActionResult> AttemptAsync(Func<Task<IActionResult>> action)
    {
        try
        {
            return await action();
        }
        catch (BadInputException refusal)
        {
            Error = refusal.Message;
            Response.Refuse(refusal);
            await LoadAsync();
            return Page();
        }
    }
}
