using Judge.App.Accounts;
using Judge.App.Operations;
using Judge.Web.Components;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Admin;

internal sealed class PrivacyModel(SitePrivacy privacy, Registration registration) : PageModel
{
    public PrivacySettings Settings { get; private set; } = null!;

    public bool IsRegistrationClosed { get; private set; }

    public async Task OnGetAsync() =>
        (Settings, IsRegistrationClosed) = (await privacy.ReadAsync(), await registration.IsClosedAsync());

    public async Task<IActionResult> OnPostAsync([FromForm] bool signIn, [FromForm] bool results)
    {
        if (!ModelState.IsValid)
        {
            throw new Core.BadInputException("Each setting is true or false. Nothing was changed.");
        }

        await privacy.SetAsync(new PrivacySettings(signIn, results));
        this.Confirm(
            (signIn ? "Visitors must sign in." : "Visitors need not sign in.")
                + (results ? " Results are private." : " Results are public.")
        );
        return RedirectToPage();
    }
}
