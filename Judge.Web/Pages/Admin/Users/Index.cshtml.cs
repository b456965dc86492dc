using Judge.App.Accounts;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Components;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Admin.Users;

internal sealed class UsersModel(UserAdministration administration, Registration registration) : PageModel
{
    [FromQuery]
    public string? Q { get; set; }

    public Paged<User> Users { get; private set; } = null!;

    public bool IsRegistrationClosed { get; private set; }

    public IssuedPassword? Reset { get; private set; }

    public async Task OnGetAsync([FromQuery] string? page)
    {
        Users = await administration.SearchAsync(Q, Paging.Parse(page));
        IsRegistrationClosed = await registration.IsClosedAsync();
    }

    public async Task<IActionResult> OnPostRegistrationAsync(bool closed)
    {
        await registration.SetClosedAsync(closed);
        this.Confirm(closed ? "Registration is closed. Only admins add users now." : "Registration is open.");
        return RedirectToPage();
    }

    public async Task<IActionResult> OnPostChangeAsync(int id, string? change)
    {
        if (await administration.FindAsync(id) is not { } user)
        {
            return NotFound();
        }

        if (change == "reset")
        {
            Reset = await administration.ResetPasswordAsync(user);
            this.Confirm($"{user.UserName} has a new password.");
            return Page();
        }

        var (outcome, changing) = change switch
        {
            "promote" => ("an admin", administration.SetRoleAsync(user, Role.Admin)),
            "teacher" => ("a teacher", administration.SetRoleAsync(user, Role.Teacher)),
            "demote" => ("a learner", administration.SetRoleAsync(user, Role.Learner)),
            "disable" => ("disabled", administration.SetDisabledAsync(user, true)),
            "enable" => ("enabled", administration.SetDisabledAsync(user, false)),
            _ => throw new BadInputException($"There is no change '{change}'."),
        };
        await changing;
        this.Confirm($"{user.UserName} is now {outcome}.");
        return RedirectToPage(new { Q });
    }
}
