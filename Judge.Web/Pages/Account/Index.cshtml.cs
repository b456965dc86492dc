using System.Text;
using Judge.App.Accounts;
using Judge.App.Permissions;
using Judge.App.RateLimits;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Web.Accounts;
using Judge.Web.Authorization;
using Judge.Web.Clients;
using Judge.Web.Components;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Account;

[Authorize(Policy = Policies.SignedIn)]
internal sealed class IndexModel(
    JudgeDb db,
    Viewer viewer,
    UserAccounts accounts,
    Credentials credentials,
    UserManager<User> users,
    Throttle throttle
) : AccountPage
{
    /// <summary>Carried over the redirect, so that a reload neither shows it again nor makes another.</summary>
    [TempData]
    public string? NewToken { get; set; }

    private IQueryable<ApiToken> Tokens => db.ApiTokens.Where(token => token.UserId == viewer.UserId);

    public Task<List<ApiToken>> TokensAsync() =>
        Tokens.AsNoTracking().OrderByDescending(token => token.Id).ToListAsync();

    public Task<IActionResult> OnPostPasswordAsync(string? current, string? password, string? repeated) =>
        AttemptAsync(async () =>
        {
            var user = await credentials.CheckAsync(
                User.Identity?.Name,
                current,
                "The current password is wrong. Try again."
            );
            Credentials.RequireNewPassword(password ??= "", repeated);
            if (await users.ChangePasswordAsync(user, current!, password) is { Succeeded: false } failure)
            {
                throw new BadInputException(string.Join(" ", failure.Errors.Select(error => error.Description)));
            }

            await HttpContext.SignInAsync(
                user,
                remember: (await HttpContext.AuthenticateAsync()).Properties?.IsPersistent ?? false
            );
            this.Confirm("Your password is changed.");
            return RedirectToPage();
        });

    public Task<IActionResult> OnPostTokenAsync() =>
        AttemptAsync(async () =>
        {
            NewToken = await AddTokenAsync();
            return RedirectToPage();
        });

    /// <summary>A token cannot be read back, so each file gets a new one.</summary>
    public Task<IActionResult> OnPostSettingsAsync(string? file) =>
        AttemptAsync(async () =>
            SettingsFile.All.FirstOrDefault(known => known.Name == file) is { } settings
                ? File(
                    Encoding.UTF8.GetBytes(
                        settings.Write(Request.SiteUrl(), User.Identity!.Name!, await AddTokenAsync())
                    ),
                    "application/octet-stream",
                    settings.Name
                )
                : NotFound()
        );

    public async Task<IActionResult> OnPostRevokeAsync(int id)
    {
        if (await Tokens.Where(token => token.Id == id).ExecuteDeleteAsync() == 0)
        {
            return NotFound();
        }

        this.Confirm($"Token #{id} is revoked.");
        return RedirectToPage();
    }

    private Task<string> AddTokenAsync()
    {
        throttle.Take(Bounds.NewTokens, viewer, "You have made too many tokens.");
        return accounts.AddTokenAsync(viewer.UserId!.Value);
    }
}
