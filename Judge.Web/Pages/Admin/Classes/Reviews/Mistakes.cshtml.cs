using Judge.App.Classes;
using Judge.App.Reviews;
using Judge.App.Submissions;
using Judge.Data.Notifications;
using Judge.Web.Live;
using Judge.Web.Pages.Admin.Classes.Assignments;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Classes.Reviews;

internal sealed class MistakesModel(MistakeReader reader) : HomeworkPage
{
    /// <summary>A slug. With none, the page shows the problem that most pupils fail.</summary>
    [FromQuery]
    public string? Problem { get; set; }

    [FromQuery]
    public bool Projector { get; set; }

    /// <summary>Null if the homework has no problem.</summary>
    public MistakesView? View { get; private set; }

    public static string UrlOf(int homeworkId, string problem, bool projector = false) =>
        $"{UrlOf(homeworkId)}/mistakes?problem={problem}{(projector ? "&projector=true" : "")}";

    public async Task<IActionResult> OnGetAsync()
    {
        View = await reader.ReadAsync(Homework, Problem, Projector);
        if (View is not null && Problem is null)
        {
            // The stream takes its address from this one, and must stay with this problem when more fail another.
            Request.QueryString = QueryString
                .Create(Request.Query.Where(pair => !pair.Key.Equals("problem", StringComparison.OrdinalIgnoreCase)))
                .Add("problem", View.Shown.Problem.Slug);
        }

        return View is null && Problem is not null ? NotFound() : Page();
    }

    public LiveFragment OnGetLive()
    {
        var (id, problem, projector) = (Homework.Id, Problem, Projector);
        return LiveFragment.Of(
            "_Mistakes",
            async services =>
                await services.GetRequiredService<ClassReader>().FindHomeworkAsync(id) is { } homework
                    ? await services.GetRequiredService<MistakeReader>().ReadAsync(homework, problem, projector)
                    : null,
            [Topic.Results, Topic.Drafts, Homework.Class.Topic]
        );
    }

    public async Task<IActionResult> OnGetFileAsync(long submission, string? input, RunFile file) =>
        await reader.OpenAsync(Homework, submission, input, file) is { } content
            ? File(content, "text/plain; charset=utf-8", $"{file.ToString().ToLowerInvariant()}.txt")
            : NotFound();
}
