using Judge.App.Problems;
using Judge.App.Seeds;
using Judge.Data.Notifications;
using Judge.Data.Storage;
using Judge.Web.Authorization;
using Judge.Web.Exams;
using Judge.Web.Live;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Problems;

/// <summary>The download of a scored problem's first public inputs.</summary>
[AllowAnonymous]
[OpenInExam]
internal sealed class InputsModel(ProblemReader problems, PublicInputs inputs, BlobStore blobs) : ProblemPage(problems)
{
    public InputsView Inputs { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync()
    {
        if (await inputs.ReadAsync(Slug) is not { } found)
        {
            return NotFound();
        }

        Inputs = found;
        await LoadHelpAsync();
        return Page();
    }

    public LiveFragment OnGetLive()
    {
        var slug = Slug;
        return LiveFragment.Of(
            "/Pages/Problems/_Inputs.cshtml",
            services => services.GetRequiredService<PublicInputs>().ReadAsync(slug),
            [Topic.Drafts],
            view => !view.IsBusy
        );
    }

    public async Task<IActionResult> OnGetZipAsync() =>
        await inputs.ReadAsync(Slug) is { Pack.Zip: { } zip }
            ? File(blobs.Open(zip), "application/zip", $"{Problem.Slug}-inputs.zip")
            : NotFound();

    [AuthorizeHandler(Policies.SignedIn)]
    public async Task<IActionResult> OnPostMakeAsync() =>
        await inputs.RequestAsync(Slug) ? LocalRedirect(Request.Path) : NotFound();
}
