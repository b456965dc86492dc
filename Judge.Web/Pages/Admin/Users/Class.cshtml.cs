using Judge.App.Accounts;
using Judge.App.Accounts.ClassLists;
using Judge.Core.Problems;
using Judge.Web.Components;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Admin.Users;

internal sealed class ClassModel(UserAdministration administration) : PageModel
{
    public ClassListSteps Steps => field ??= new(this, administration.ProposeAccountsAsync);

    public PasswordSlips? Slips { get; private set; }

    public Task OnPostReadAsync(IFormFile? file, string? text) => Steps.ReadAsync(file, text);

    public Task OnPostColumnsAsync([FromForm] string? rows, [FromForm] int start, [FromForm] ListColumn[] column) =>
        Steps.CorrectAsync(rows, start, column);

    public Task OnPostCreateAsync([FromForm] string?[] userName, [FromForm] string?[] fullName) =>
        Steps.CreateAsync(userName, fullName, async pupils =>
        {
            var issued = await administration.AddClassAsync(pupils);
            Slips = PasswordSlips.ForAdmin(issued);
            this.Confirm($"Created the accounts {DefinitionRules.Some([.. issued.Select(slip => slip.UserName)])}.");
        });
}
