using Judge.Core;
using Judge.Data.Database;
using Judge.Packages.Files;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Admin.Problems.Uploading;

/// <summary>
/// Takes what a drop zone sends. The framework must not read this form, since it would buffer it under its own limits:
/// so nothing here is bound, and <see cref="StreamedForm"/> checks the anti-forgery token.
/// </summary>
[IgnoreAntiforgeryToken]
internal sealed class ReceiveModel(JudgeDb db, Uploads uploads, UploadLimits limits) : EditorPage
{
    public IActionResult OnGet() => LocalRedirect($"{EditorTabs.Root}/new");

    public Task<IActionResult> OnPostAsync() =>
        ActAsync(async () =>
        {
            var slug = Request.Query["problem"].ToString();
            var problemId =
                slug == ""
                    ? (int?)null
                    : await db
                        .Problems.Where(problem => problem.Slug == slug)
                        .Select(problem => (int?)problem.Id)
                        .SingleOrDefaultAsync()
                        ?? throw new BadInputException($"There is no problem '{slug}' any more.");
            var id = await uploads.ReceiveAsync(problemId, upload =>
                StreamedForm.ReadAsync(HttpContext, upload.AddFile, limits)
            );
            return Done(null, $"{EditorTabs.Root}/new/{id}");
        });
}
