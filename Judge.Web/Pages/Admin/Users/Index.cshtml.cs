using Judge.App.Accounts;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Web.Components;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Admin.Users;

internal sealed class UsersModel(JudgeDb db, UserAdministration administration) : PageModel
{
    [FromQuery]
    public string? Q { get; set; }

    public UserAdministration Office => administration;

    public IssuedPassword? Reset { get; private set; }

    public async Task<Paged<User>> UsersAsync()
    {
        var paging = Paging.Parse(Request.Query["page"]);
        var text = Q?.Trim() ?? "";
        var normalised = text.ToUpperInvariant();
        var matching = db
            .Users.AsNoTracking()
            .Where(user => user.NormalizedUserName!.Contains(normalised) || user.FullName.Contains(text));
        return paging.Of(
            await matching
                .OrderBy(user => user.NormalizedUserName)
                .Skip(paging.Skipped)
                .Take(paging.PageSize)
                .ToListAsync(),
            await matching.CountAsync()
        );
    }

    public async Task<IActionResult> OnPostRegistrationAsync(bool closed)
    {
        await administration.SetRegistrationClosedAsync(closed);
        this.Confirm(closed ? "Registration is closed. Only admins add users now." : "Registration is open.");
        return RedirectToPage();
    }

    public async Task<IActionResult> OnPostChangeAsync(int id, string? change)
    {
        if (await db.Users.FindAsync(id) is not { } user)
        {
            return NotFound();
        }

        if (change == "reset")
        {
            Reset = await administration.ResetPasswordAsync(user);
            this.Confirm($"{user.UserName} has a new password.");
            return Page();
        }

        (string Outcome, Action<User> Apply) action = change switch
        {
            "promote" => ("an admin", row => row.IsAdmin = true),
            "demote" => ("a learner", row => row.IsAdmin = false),
            "disable" => ("disabled", row => row.IsDisabled = true),
            "enable" => ("enabled", row => row.IsDisabled = false),
            _ => throw new BadInputException($"There is no change '{change}'."),
        };
        await administration.ChangeAsync(user, action.Apply);
        this.Confirm($"{user.UserName} is now {action.Outcome}.");
        return RedirectToPage(new { Q });
    }
}
