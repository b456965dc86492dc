using Judge.Core;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Problems;

/// <summary>
/// Takes the form of an output-only problem. Its files are streamed, so nothing is bound and the token is checked on
/// the way.
/// </summary>
[IgnoreAntiforgeryToken]
[TakesLargeBodies]
[OpenTo(Audience.Anyone)]
internal sealed class SubmitOutputsModel(OutputsIntake outputs) : PageModel
{
    public EditorView Editor { get; private set; } = new("");

    public IActionResult OnGet() => LocalRedirect("/problems");

    public async Task<IActionResult> OnPostAsync()
    {
        Editor = new EditorView(Request.Query["problem"].ToString(), Request.Query["contest"]);
        try
        {
            var submission = User.Identity is { IsAuthenticated: true }
                ? await outputs.ReceiveAsync(HttpContext, Editor.Problem, Editor.Contest, hasToken: true)
                : throw new BadInputException("You are no longer signed in.");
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
