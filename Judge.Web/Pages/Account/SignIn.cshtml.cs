using Judge.Web.Accounts;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Account;

[OpenTo(Audience.Anyone)]
internal sealed class SignInModel(Credentials credentials) : AccountPage
{
    public Task<IActionResult> OnPostAsync(string? password, bool remember) =>
        AttemptAsync(async () =>
        {
            await HttpContext.SignInAsync(await credentials.CheckAsync(Name, password), remember);
            return GoBack();
        });
}
