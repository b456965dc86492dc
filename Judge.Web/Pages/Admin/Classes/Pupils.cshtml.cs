using Judge.App.Accounts;
using Judge.App.Classes;
using Judge.Data.Entities;
using Judge.Web.Components;
using Judge.Web.Pages.Admin.Users;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Classes;

internal sealed class PupilsModel(ClassPupils pupils, Enrolments enrolments, JoinCodes joinCodes) : ClassPage
{
    /// <summary>The id of the pupil whose full name is open for correcting.</summary>
    [FromQuery]
    public int? Edit { get; set; }

    public List<ClassPupil> Pupils { get; private set; } = [];

    public PasswordSlips? Reset { get; private set; }

    public static string PageOf(SchoolClass schoolClass) => $"{UrlOf(schoolClass)}/pupils";

    public static PasswordSlips SlipsOf(SchoolClass schoolClass, IReadOnlyList<IssuedPassword> slips) =>
        new(slips, PageOf(schoolClass), "Back to the pupils");

    public async Task OnGetAsync() => Pupils = await pupils.ListAsync(Class.Id);

    public Task<IActionResult> OnPostResetAsync(int id) => WithPupilAsync(id, async pupil =>
        {
            Reset = SlipsOf(Class, [await pupils.ResetPasswordAsync(Class.Id, pupil)]);
            this.Confirm($"{pupil.UserName} has a new password.");
            return Page();
        });

    public Task<IActionResult> OnPostNameAsync(int id, string? fullName) => WithPupilAsync(id, async pupil =>
        {
            await pupils.SetFullNameAsync(Class.Id, pupil, fullName);
            return Done($"The full name of {pupil.UserName} is saved.");
        });

    public Task<IActionResult> OnPostRemoveAsync(int id) => WithPupilAsync(id, async pupil =>
        {
            await enrolments.RemoveAsync(Class.Id, id);
            return Done($"{pupil.UserName} is no longer in {Class.Title}.");
        });

    public async Task<IActionResult> OnPostCodeAsync()
    {
        await joinCodes.RenewAsync(Class.Id);
        return Done($"{Class.Title} has a new join code.");
    }

    public async Task<IActionResult> OnPostNoCodeAsync()
    {
        await joinCodes.TurnOffAsync(Class.Id);
        return Done($"The join code of {Class.Title} is turned off.");
    }

    private async Task<IActionResult> WithPupilAsync(int id, Func<ClassPupil, Task<IActionResult>> action) =>
        await pupils.FindAsync(Class.Id, id) is { } pupil ? await action(pupil) : NotFound();

    private LocalRedirectResult Done(string message)
    {
        this.Confirm(message);
        return LocalRedirect(PageOf(Class));
    }
}
