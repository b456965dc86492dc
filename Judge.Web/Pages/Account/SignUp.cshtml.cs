using Judge.App.Accounts;
using Judge.App.Permissions;
using Judge.App.RateLimits;
using Judge.Core;
using Judge.Web.Accounts;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Account;

[AllowAnonymous]
internal sealed class SignUpModel(
    UserAccounts accounts,
    UserAdministration administration,
    Throttle throttle,
    Viewer viewer
) : AccountPage
{
    public const string Closed = "Registration is closed. Ask your teacher for an account.";

    public Task<bool> IsClosedAsync() => administration.IsRegistrationClosedAsync();

    public Task<IActionResult> OnPostAsync(string? password, string? repeated) =>
        AttemptAsync(async () =>
        {
            if (await IsClosedAsync())
            {
                throw new BadInputException(Closed);
            }

            Credentials.RequireNewPassword(password ??= "", repeated);
            if (!viewer.IsExemptFromLimits)
            {
                throttle.Take(
                    Bounds.SignUps,
                    (Bounds.SignUps, HttpContext.SenderAddress()),
                    "Too many accounts were made from your network. A teacher can still make one for you."
                );
            }

            await HttpContext.SignInAsync(
                await accounts.AddUserAsync(Name?.Trim() ?? "", password, isAdmin: false),
                remember: false
            );
            return GoBack();
        });
}
