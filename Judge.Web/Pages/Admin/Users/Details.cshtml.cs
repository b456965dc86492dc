using Judge.App.Accounts;
using Judge.App.Operations;
using Judge.App.Permissions;
using Judge.App.PersonalData;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Accounts;
using Judge.Web.Components;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Admin.Users;

internal sealed class UserDetailsModel(
    UserAdministration administration,
    Renaming renaming,
    DataExport export,
    Erasure erasure,
    AuditLog log,
    Viewer viewer
) : PageModel
{
    [FromRoute]
    public int Id { get; set; }

    /// <summary>Whether the page asks for the last word before erasing.</summary>
    [FromQuery]
    public bool Erase { get; set; }

    public User Account { get; private set; } = null!;

    public Task<IActionResult> OnGetAsync() => WithAccountAsync(() => Task.FromResult<IActionResult>(Page()));

    public Task<IActionResult> OnGetDataAsync() =>
        WithAccountAsync(async () =>
        {
            await log.RecordAsync(viewer.UserId, Request.Path.Value!, $"Exported the data of {Account.UserName}.");
            return new DataDownload(export.Whole(Account));
        });

    public Task<IActionResult> OnPostAsync(string? name, string? fullName) =>
        WithAccountAsync(async () =>
        {
            var before = Account.UserName;
            await renaming.RenameAsync(Account, name, fullName ?? "");
            return Done(
                before == Account.UserName
                    ? $"The names of {before} are saved."
                    : $"Renamed {before} to {Account.UserName}."
            );
        });

    public Task<IActionResult> OnPostEraseAsync() =>
        WithAccountAsync(async () =>
        {
            if (Id == viewer.UserId)
            {
                throw new BadInputException("You cannot erase your own account. Ask another admin.");
            }

            await erasure.EraseAsync(Account);
            return Done($"Erased an account, which is now {Account.UserName}.");
        });

    private async Task<IActionResult> WithAccountAsync(Func<Task<IActionResult>> action)
    {
        if (await administration.FindAsync(Id) is not { } found)
        {
            return NotFound();
        }

        Account = found;
        return await action();
    }

    private LocalRedirectResult Done(string message)
    {
        this.Confirm(message);
        return LocalRedirect($"/admin/users/{Id}");
    }
}
