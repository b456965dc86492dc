using Judge.App.Assignments;
using Judge.Core;
using Judge.Web.Components;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Classes.Assignments;

/// <summary>One pupil's work in one homework. Confirmations name no pupil, since the audit log keeps them.</summary>
internal sealed class PupilModel(MarkReader marks, MarkEditor editor) : HomeworkPage
{
    [FromRoute]
    public int UserId { get; set; }

    public PupilWork Work { get; private set; } = null!;

    public static string UrlOf(int homeworkId, int userId) => $"{UrlOf(homeworkId)}/pupils/{userId}";

    public Task<IActionResult> OnGetAsync() => WithWorkAsync(() => Task.FromResult<IActionResult>(Page()));

    public Task<IActionResult> OnPostExtendAsync(string? due) =>
        WithWorkAsync(async () =>
        {
            var time = HomeworkForm.ReadTime(due, "the end of the extension");
            await editor.ExtendAsync(Homework.Id, UserId, time);
            return Done($"Extended this pupil's deadline to {time:yyyy-MM-dd HH:mm} in {Work.Homework.TimeZone}.");
        });

    public Task<IActionResult> OnPostUnextendAsync() =>
        WithWorkAsync(async () =>
        {
            await editor.ExtendAsync(Homework.Id, UserId, due: null);
            return Done("Removed this pupil's extension.");
        });

    public Task<IActionResult> OnPostOverrideAsync(int problem, string? points, string? reason, bool calculated) =>
        WithWorkAsync(async () =>
        {
            double? mark = calculated ? null : HomeworkForm.ReadPoints(points, "the mark");
            await editor.OverrideAsync(Homework.Id, UserId, problem, mark, reason);
            var title = Work.Homework.Problems.FirstOrDefault(one => one.Id == problem)?.Title;
            return Done(
                $"This pupil's mark on {title} is now {(mark is { } given ? Format.Points(given) : "the calculated one")}."
            );
        });

    private async Task<IActionResult> WithWorkAsync(Func<Task<IActionResult>> answer)
    {
        if (await marks.PupilAsync(Homework.ClassId, Homework.Id, UserId) is not { } work)
        {
            return NotFound();
        }

        Work = work;
        return await answer();
    }

    private LocalRedirectResult Done(string confirmation)
    {
        this.Confirm(confirmation);
        return LocalRedirect(UrlOf(Homework.Id, UserId));
    }
}
