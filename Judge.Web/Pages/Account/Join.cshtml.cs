using Judge.App.Accounts;
using Judge.App.Classes;
using Judge.App.Permissions;
using Judge.Web.Accounts;
using Judge.Web.Authorization;
using Judge.Web.Components;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Account;

[AllowAnonymous]
[OpenToVisitors]
internal sealed class JoinModel(JoinCodes joinCodes, Viewer viewer) : AccountPage
{
    [BindProperty(SupportsGet = true)]
    public string? Code { get; set; }

    [BindProperty]
    public string? FullName { get; set; }

    /// <summary>Null until a right code is given.</summary>
    public ClassInvitation? Invitation { get; private set; }

    public Task<IActionResult> OnGetAsync() =>
        AttemptAsync(async () =>
        {
            Invitation = Code is null ? null : await FindAsync();
            return Page();
        });

    public Task<IActionResult> OnPostAsync(string? password, string? repeated) =>
        AttemptAsync(async () =>
        {
            Invitation = await FindAsync();
            if (viewer.UserId is { } userId)
            {
                await joinCodes.JoinAsync(Invitation, userId, FullName);
            }
            else
            {
                var account = new NewAccount(Name, password, repeated);
                var user = await joinCodes.SignUpAsync(Invitation, HttpContext.SenderAddress(), account, FullName);
                await HttpContext.SignInAsync(user, remember: false);
            }

            this.Confirm($"You have joined {Invitation.Title}.");
            return LocalRedirect("/home");
        });

    private Task<ClassInvitation> FindAsync() => joinCodes.FindAsync(viewer, Code, HttpContext.SenderAddress());
}
