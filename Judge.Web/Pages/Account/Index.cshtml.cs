using Judge.Core;
using Judge.Core.Access;
using Judge.Core.Accounts;
using Judge.Core.Data;
using Judge.Web.Accounts;
using Judge.Web.Components;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Account;

[OpenTo(Audience.Users)]
internal sealed class IndexModel(JudgeDb db, Viewer viewer, Registry registry, Credentials credentials, UserManager<User> users) : AccountPage
{
    /// <summary>Carried over the redirect, so that a reload neither shows it again nor makes another.</summary>
    [TempData]
    public string? NewToken { get; set; }

    private IQueryable<ApiToken> Tokens => db.ApiTokens.Where(token => token.UserId == viewer.UserId);

    public Task<List<ApiToken>> TokensAsync() => Tokens.AsNoTracking().OrderByDescending(token => token.Id).ToListAsync();

    public Task<IActionResult> OnPostPasswordAsync(string? current, string? password, string? repeated) => AttemptAsync(async () =>
    {
        var user = await credentials.CheckAsync(User.Identity?.Name, current, "The current password is wrong. Try again.");
        Credentials.RequireNewPassword(password ??= "", repeated);
        if (await users.ChangePasswordAsync(user, current!, password) is { Succeeded: false } failure)
        {
            throw new BadInputException(string.Join(" ", failure.Errors.Select(error => error.Description)));
        }

        await HttpContext.SignInAsync(user, remember: (await HttpContext.AuthenticateAsync()).Properties?.IsPersistent ?? false);
        this.Confirm("Your password is changed.");
        return RedirectToPage();
    });

    public async Task<IActionResult> OnPostTokenAsync()
    {
        NewToken = await registry.AddTokenAsync(viewer.UserId!.Value);
        return RedirectToPage();
    }

    public async Task<IActionResult> OnPostRevokeAsync(int id)
    {
        if (await Tokens.Where(token => token.Id == id).ExecuteDeleteAsync() == 0)
        {
            return NotFound();
        }

        this.Confirm($"Token #{id} is revoked.");
        return RedirectToPage();
    }
}
