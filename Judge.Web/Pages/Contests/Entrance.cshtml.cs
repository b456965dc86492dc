using Judge.App.Exams;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Web.Authorization;
using Judge.Web.Exams;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Contests;

/// <summary>Where a pupil chooses their one browser. It also answers the scripts of an exam's pages.</summary>
[Authorize(Policy = Policies.SignedIn)]
[OpenInExam(FromAnywhere = true)]
[BodyLimit(LargestBody)]
internal sealed class EntranceModel(Viewer viewer, ExamEntrance entrance, ExamDrafts drafts) : PageModel
{
    /// <summary>Room for the largest draft, with each of its line breaks sent as two bytes.</summary>
    private const int LargestBody = 1024 * 1024;

    public async Task<IActionResult> OnGetAsync() =>
        viewer.Exam is null || await HttpContext.AdmitAsync(viewer) ? LocalRedirect(viewer.Exam?.Url ?? "/") : Page();

    public async Task<IActionResult> OnPostAsync()
    {
        if (viewer.Exam is { } exam)
        {
            await entrance.EnterAsync(exam.ContestId, HttpContext.ExamVisitOf(viewer));
        }

        return LocalRedirect(viewer.Exam?.Url ?? "/");
    }

    /// <summary>An open page says that it is there, and learns whether it may stay.</summary>
    public Task<IActionResult> OnGetHereAsync() => AnswerScriptAsync(() => Task.CompletedTask);

    /// <param name="editedAt">Milliseconds since 1970, by the server's clock.</param>
    public Task<IActionResult> OnPostDraftAsync(string? problem, string? language, string? source, long editedAt) =>
        AnswerScriptAsync(async () =>
        {
            var at = DateTimeOffset.FromUnixTimeMilliseconds(
                Math.Clamp(editedAt, 0, DateTimeOffset.MaxValue.ToUnixTimeMilliseconds())
            );
            var label = await drafts.SaveAsync(viewer, problem, language, source ?? "", at);
            HttpContext.TellInvigilator($"Typed in problem {label}");
        });

    private async Task<IActionResult> AnswerScriptAsync(Func<Task> work)
    {
        try
        {
            if (viewer.Exam is null || !await HttpContext.AdmitAsync(viewer))
            {
                return new JsonResult(new { IsIn = false });
            }

            await work();
            return new JsonResult(new { IsIn = true });
        }
        catch (BadInputException refusal)
        {
            return new JsonResult(new { IsIn = refusal is not ExamRefusedException, Error = refusal.Message });
        }
    }
}
