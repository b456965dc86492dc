using Judge.App.Accounts;
using Judge.Web.Accounts;
using Judge.Web.Authorization;
using Judge.Web.Components;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Account;

[AllowAnonymous]
[OpenToVisitors]
internal sealed class SetupModel(AdminInvitation invitation) : AccountPage
{
    public Task OnGetAsync(string? token) => invitation.RequireOpenAsync(token);

    public Task<IActionResult> OnPostAsync(string? token, string? password, string? repeated) =>
        AttemptAsync(async () =>
        {
            await HttpContext.SignInAsync(
                await invitation.AcceptAsync(token, Name, password, repeated),
                remember: false
            );
            this.Confirm("You are the admin now.");
            return GoBack();
        });
}
