using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.App.Tryouts;
using Judge.Data.Entities;
using Judge.Web.Authorization;
using Judge.Web.Exams;
using Judge.Web.Live;
using Judge.Web.Pages.Problems;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Tryouts;

/// <summary>A trial run. With JavaScript, the editor takes only its live updates from here.</summary>
[Authorize(Policy = Policies.SignedIn)]
[OpenInExam]
internal sealed class RunModel(TryoutReader reader, ProblemReader problems, EditorLoader editors) : PageModel
{
    [FromRoute]
    public long Id { get; set; }

    /// <summary>The slug of the contest from whose page it was started.</summary>
    [FromQuery]
    public string? Contest { get; set; }

    public TryoutView Run { get; private set; } = null!;

    public EditorView Editor { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync()
    {
        if (await reader.ReadAsync(Id) is not { } run)
        {
            return NotFound();
        }

        if (run.Row.SubmissionId is { } searched)
        {
            return LocalRedirect($"/submissions/{searched}");
        }

        Run = run;
        Editor = new EditorView(run.Problem, Contest)
        {
            Offered = "this run",
            Source = run.Row.Source,
            Language = run.Row.Language,
            Input = run.Row.Input,
            Visualiser = run.Row.Kind == TryoutKind.Drawing ? VisualiserForm.Of(run) : new(),
        };
        if (run.IsDone)
        {
            Editor = await editors.LoadAsync(Editor, (await problems.FindAsync(run.Problem))?.Definition);
        }

        return Page();
    }

    public LiveFragment OnGetLive() => LiveRun.Of(Id);

    public async Task<IActionResult> OnGetDrawingAsync() =>
        await reader.ReadAsync(Id) is { Row.Kind: TryoutKind.Drawing, Report.Inputs.Count: > 0 } run
            ? Partial("_Drawing", run)
            : NotFound();

    public async Task<IActionResult> OnGetFileAsync(int index, RunFile file) =>
        await reader.OpenAsync(Id, index, file) is { } content
            ? File(content, "text/plain; charset=utf-8", $"{file.ToString().ToLowerInvariant()}.txt")
            : NotFound();
}
