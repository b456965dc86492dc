using Judge.App.Authoring;
using Judge.App.Permissions;
using Judge.App.Uploads;
using Judge.Core;
using Judge.Packages.Files;
using Judge.Web.Forms;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems.Uploading;

/// <summary>
/// Takes what a drop zone sends. The framework must not read this form, since it would buffer it under its own limits:
/// so nothing here is bound, and <see cref="StreamedForm"/> checks the anti-forgery token.
/// </summary>
[IgnoreAntiforgeryToken]
[ReadsOwnForm]
internal sealed class ReceiveModel(DraftEditor editor, PendingUploads uploads, UploadLimits limits) : EditorPage
{
    public IActionResult OnGet() => LocalRedirect($"{EditorTabs.Root}/new");

    public Task<IActionResult> OnPostAsync() =>
        ActAsync(async () =>
        {
            var slug = Request.Query["problem"].ToString();
            var draft = slug == "" ? null : await editor.FindAsync(slug);
            if (slug != "" && (draft is null || !Get<Viewer>().CanEdit(draft.Problem)))
            {
                throw new BadInputException($"There is no problem '{slug}' any more.");
            }

            using var files = await UploadedFiles.ReadAsync(
                HttpContext,
                limits.For(Get<Viewer>().HasAllowances),
                hasToken: true
            );
            var id = await uploads.ReceiveAsync(draft?.Problem.Id, files.All);
            return Done(null, $"{EditorTabs.Root}/new/{id}");
        });
}
