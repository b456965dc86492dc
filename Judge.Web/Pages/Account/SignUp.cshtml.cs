using Judge.App.Accounts;
using Judge.App.Permissions;
using Judge.Web.Accounts;
using Judge.Web.Authorization;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Account;

[AllowAnonymous]
[OpenToVisitors]
internal sealed class SignUpModel(Registration registration, Viewer viewer) : AccountPage
{
    public bool IsClosed { get; private set; }

    public Task OnGetAsync() => LoadAsync();

    public Task<IActionResult> OnPostAsync(string? password, string? repeated) =>
        AttemptAsync(async () =>
        {
            var user = await registration.SignUpAsync(viewer, HttpContext.SenderAddress(), Name, password, repeated);
            await HttpContext.SignInAsync(user, remember: false);
            return GoBack();
        });

    protected override async Task LoadAsync() => IsClosed = await registration.IsClosedAsync();
}
