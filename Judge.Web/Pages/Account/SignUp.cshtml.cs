using Judge.Core.Accounts;
using Judge.Web.Accounts;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Account;

internal sealed class SignUpModel(Registry registry) : AccountPage
{
    public Task<IActionResult> OnPostAsync(string? password, string? repeated) => AttemptAsync(async () =>
    {
        Credentials.RequireNewPassword(password ??= "", repeated);
        await HttpContext.SignInAsync(await registry.AddUserAsync(Name?.Trim() ?? "", password, isAdmin: false), remember: false);
        return GoBack();
    });
}
