using System.Text;
using Judge.App.Accounts;
using Judge.App.Classes;
using Judge.App.Permissions;
using Judge.Data.Entities;
using Judge.Web.Accounts;
using Judge.Web.Authorization;
using Judge.Web.Clients;
using Judge.Web.Components;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Account;

[Authorize(Policy = Policies.SignedIn)]
internal sealed class IndexModel(Viewer viewer, ApiTokens tokens, Credentials credentials, Sessions sessions, JoinCodes joinCodes)
    : AccountPage
{
    /// <summary>Carried over the redirect, so that a reload neither shows it again nor makes another.</summary>
    [TempData]
    public string? NewToken { get; set; }

    public List<ApiToken> Tokens { get; private set; } = [];

    public List<Session> Sessions { get; private set; } = [];

    public bool CanJoinClass { get; private set; }

    public Task OnGetAsync() => LoadAsync();

    public Task<IActionResult> OnPostPasswordAsync(string? current, string? password, string? repeated) =>
        AttemptAsync(async () =>
        {
            var user = await credentials.ChangePasswordAsync(
                User.Identity?.Name,
                current,
                password,
                repeated,
                HttpContext.Origin()
            );
            await SignInAgainAsync(user);
            this.Confirm("Your password is changed.");
            return RedirectToPage();
        });

    public Task<IActionResult> OnPostTokenAsync() =>
        AttemptAsync(async () =>
        {
            NewToken = await tokens.AddOwnAsync(viewer, Name);
            return RedirectToPage();
        });

    /// <summary>A token cannot be read back, so each file gets a new one.</summary>
    public Task<IActionResult> OnPostSettingsAsync(string? file) =>
        AttemptAsync(async () =>
            SettingsFile.All.FirstOrDefault(known => known.Name == file) is { } settings
                ? File(
                    Encoding.UTF8.GetBytes(
                        settings.Write(
                            Request.SiteUrl(),
                            User.Identity!.Name!,
                            await tokens.AddOwnAsync(viewer, settings.Name)
                        )
                    ),
                    "application/octet-stream",
                    settings.Name
                )
                : NotFound()
        );

    public async Task<IActionResult> OnPostRevokeAsync(int id)
    {
        this.Confirm(
            await tokens.RevokeAsync(viewer, id)
                ? $"Token #{id} is revoked."
                : $"You have no token #{id}. It may have been revoked before."
        );
        return RedirectToPage();
    }

    public async Task<IActionResult> OnPostEndSessionAsync(int id)
    {
        await sessions.EndAsync(viewer, id);
        this.Confirm("That session has ended.");
        return RedirectToPage();
    }

    public Task<IActionResult> OnPostEndOthersAsync() =>
        AttemptAsync(async () =>
        {
            await SignInAgainAsync(await sessions.EndAllAsync(viewer));
            this.Confirm("You are signed out everywhere else. API tokens keep working.");
            return RedirectToPage();
        });

    protected override async Task LoadAsync()
    {
        Tokens = await tokens.ListAsync(viewer);
        Sessions = await sessions.ListAsync(viewer, HttpContext.Session()?.Key);
        CanJoinClass = await joinCodes.AnyAsync();
    }

    private async Task SignInAgainAsync(User user) =>
        await HttpContext.SignInAsync(user, (await HttpContext.AuthenticateAsync()).Properties?.IsPersistent ?? false);
}
