using Judge.App.Accounts;
using Judge.Core;
using Judge.Data.Database;
using Judge.Web.Accounts;
using Judge.Web.Components;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Account;

[AllowAnonymous]
internal sealed class SetupModel(AdminInvitation invitation, JudgeDb db, UserAccounts accounts) : AccountPage
{
    private const string Spent =
        "This link is no longer good. If the admin exists, sign in. "
        + "If not, use the link that the server printed at its latest start.";

    public async Task<IActionResult> OnGetAsync(string? token) =>
        await invitation.IsOpenAsync(db, token) ? Page() : throw new BadInputException(Spent);

    public Task<IActionResult> OnPostAsync(string? token, string? password, string? repeated) =>
        AttemptAsync(async () =>
        {
            Credentials.RequireNewPassword(password ??= "", repeated);
            var admin = await invitation.AcceptAsync(db, token, () =>
                accounts.AddUserAsync(Name?.Trim() ?? "", password, isAdmin: true)
            );
            await HttpContext.SignInAsync(admin ?? throw new BadInputException(Spent), remember: false);
            this.Confirm("You are the admin now.");
            return GoBack();
        });
}
