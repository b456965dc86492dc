using Judge.App.Accounts;
using Judge.App.Accounts.ClassLists;
using Judge.App.Classes;
using Judge.App.Permissions;
using Judge.Core.Problems;
using Judge.Web.Components;
using Judge.Web.Pages.Admin.Users;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Classes;

internal sealed class AddPupilsModel(ClassImport import, Visibility visibility) : ClassPage
{
    public ClassListSteps Steps =>
        field ??= new(
            this,
            list => import.ProposeAsync(visibility, Class.Id, list),
            pupils => import.CheckAsync(visibility, Class.Id, pupils)
        );

    public PasswordSlips? Slips { get; private set; }

    public IActionResult OnGet() => Class.IsArchived ? LocalRedirect(PupilsModel.PageOf(Class)) : Page();

    public Task OnPostReadAsync(IFormFile? file, string? text) => Steps.ReadAsync(file, text);

    public Task OnPostColumnsAsync([FromForm] string? rows, [FromForm] int start, [FromForm] ListColumn[] column) =>
        Steps.CorrectAsync(rows, start, column);

    public async Task<IActionResult> OnPostCreateAsync([FromForm] string?[] userName, [FromForm] string?[] fullName)
    {
        await Steps.CreateAsync(userName, fullName, async pupils =>
        {
            var added = await import.AddAsync(visibility, Class, pupils);
            List<IssuedPassword> issued =
            [
                .. added
                    .Where(pupil => pupil.Password is not null)
                    .Select(pupil => new IssuedPassword(pupil.Name, pupil.FullName, pupil.Password!)),
            ];
            Slips = PupilsModel.SlipsOf(Class, issued);
            this.Confirm(
                $"{Class.Title} now has {DefinitionRules.Some(added.ConvertAll(pupil => pupil.Name))}. "
                    + $"New accounts: {issued.Count}."
            );
        });
        return Slips is { Slips.Count: 0 } ? LocalRedirect(PupilsModel.PageOf(Class)) : Page();
    }
}
