using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Account;

// The token is checked in the handler: one who signs out from a stale page is asked again, not left signed in at an
// error.
[IgnoreAntiforgeryToken]
[AllowAnonymous]
internal sealed class SignOutModel(IAntiforgery antiforgery) : PageModel
{
    public async Task<IActionResult> OnPostAsync()
    {
        if (User.Identity is { IsAuthenticated: true })
        {
            if (!await antiforgery.IsRequestValidAsync(HttpContext))
            {
                return RedirectToPage();
            }

            await HttpContext.SignOutAsync();
        }

        return LocalRedirect("/problems");
    }
}
