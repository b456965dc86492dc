using Judge.Core;
using Judge.Core.Accounts;
using Judge.Core.Administration;
using Judge.Web.Accounts;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Account;

[OpenTo(Audience.Anyone)]
internal sealed class SignUpModel(Registry registry, UserOffice office) : AccountPage
{
    public const string Closed = "Registration is closed. Ask your teacher for an account.";

    public Task<bool> IsClosedAsync() => office.IsRegistrationClosedAsync();

    public Task<IActionResult> OnPostAsync(string? password, string? repeated) => AttemptAsync(async () =>
    {
        if (await IsClosedAsync())
        {
            throw new BadInputException(Closed);
        }

        Credentials.RequireNewPassword(password ??= "", repeated);
        await HttpContext.SignInAsync(await registry.AddUserAsync(Name?.Trim() ?? "", password, isAdmin: false), remember: false);
        return GoBack();
    });
}
