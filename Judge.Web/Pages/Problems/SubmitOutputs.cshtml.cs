using Judge.App.Submissions;
using Judge.Core;
using Judge.Web.Exams;
using Judge.Web.Forms;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Problems;

/// <summary>
/// Takes the form of an output-only problem. Its files are streamed to disk, so the page uses no model binding, and
/// <see cref="StreamedForm"/> checks the anti-forgery token.
/// </summary>
[IgnoreAntiforgeryToken]
[ReadsOwnForm]
[TakesLargeBodies]
[AllowAnonymous]
[OpenInExam]
internal sealed class SubmitOutputsModel(OutputsIntake outputs) : PageModel
{
    public EditorView Editor { get; private set; } = new("");

    public IActionResult OnGet() => LocalRedirect("/problems");

    public async Task<IActionResult> OnPostAsync()
    {
        Editor = new EditorView(Request.Query["problem"].ToString(), Request.Query["contest"]);
        try
        {
            if (User.Identity is not { IsAuthenticated: true })
            {
                throw new BadInputException("You are no longer signed in.");
            }

            using var files = await UploadedFiles.ReadAsync(HttpContext, OutputsIntake.Limits, hasToken: true);
            var submission = await outputs.ReceiveAsync(files.All, Editor.Problem, Editor.Contest);
            HttpContext.TellInvigilator($"Submitted to {Editor.Problem}");
            return LocalRedirect($"/submissions/{submission.Id}");
        }
        catch (BadInputException refusal)
        {
            Editor = Editor with { Error = refusal.Message };
            Response.Refuse(refusal);
            return Page();
        }
    }
}
