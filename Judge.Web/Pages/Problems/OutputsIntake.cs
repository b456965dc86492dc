using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Submissions;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Packages.Files;
using Judge.Packages.Plain;
using Judge.Web.Pages.Admin.Problems.Uploading;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Problems;

/// <summary>
/// Takes the files of a submission to an output-only problem, from the form and from the API. A refused one leaves
/// nothing stored.
/// </summary>
internal sealed class OutputsIntake(
    Visibility visibility,
    DefinitionCache definitions,
    SubmissionIntake intake,
    ScratchSpace scratch,
    BlobStore blobs
)
{
    /// <param name="hasToken">Whether the form starts with an anti-forgery token.</param>
    public async Task<Submission> ReceiveAsync(HttpContext http, string? slug, string? contest, bool hasToken)
    {
        using var upload = new PendingUpload(scratch, blobs);
        await StreamedForm.ReadAsync(http, upload, OutputFiles.Limits, hasToken);
        var problem = await definitions.OfAsync(
            await visibility.Problems.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == slug)
                ?? throw new BadInputException($"There is no problem '{slug}'.")
        );
        SubmissionIntake.RequireTaken(problem, SubmittedOutputs.Language);
        await intake.RequireWithinRateAsync(visibility.Viewer);
        using var package = Package.OfUpload(upload.Files, OutputFiles.Limits);
        return await intake.ReceiveOutputsAsync(
            visibility,
            slug,
            OutputFiles.Read(package, problem, upload.Staged),
            upload.Staged.Store,
            contest
        );
    }
}
