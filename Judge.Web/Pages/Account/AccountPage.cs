using Judge.Core;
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

    /// <summary>Loads what the page shows besides its form.</summary>
    protected virtual Task LoadAsync() => Task.CompletedTask;

    /// <summary>Redirects to the return address, unless that leads to another site.</summary>
    protected IActionResult GoBack() =>
        LocalRedirect(Url.IsLocalUrl(ReturnUrl) && System.Text.Ascii.IsValid(ReturnUrl) ? ReturnUrl : "/problems");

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
