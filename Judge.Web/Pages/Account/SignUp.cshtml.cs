using Judge.Core;
using Judge.Core.Access;
using Judge.Core.Accounts;
using Judge.Core.Administration;
using Judge.Web.Accounts;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Account;

[OpenTo(Audience.Anyone)]
internal sealed class SignUpModel(Registry registry, UserOffice office, Throttle throttle, Viewer viewer) : AccountPage
{
    public const string Closed = "Registration is closed. Ask your teacher for an account.";

    public Task<bool> IsClosedAsync() => office.IsRegistrationClosedAsync();

    public Task<IActionResult> OnPostAsync(string? password, string? repeated) =>
        AttemptAsync(async () =>
        {
            if (await IsClosedAsync())
            {
                throw new BadInputException(Closed);
            }

            Credentials.RequireNewPassword(password ??= "", repeated);
            if (!viewer.IsAdmin)
            {
                throttle.Take(
                    Bounds.SignUps,
                    (Bounds.SignUps, HttpContext.SenderAddress()),
                    "Too many accounts were made from your network. A teacher can still make one for you."
                );
            }

            await HttpContext.SignInAsync(
                await registry.AddUserAsync(Name?.Trim() ?? "", password, isAdmin: false),
                remember: false
            );
            return GoBack();
        });
}
