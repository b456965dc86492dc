using Judge.App.Assignments;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Data.Storage;
using Judge.Web.Live;
using Judge.Web.Pages.Tryouts;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Problems;

[AllowAnonymous]
internal sealed class DetailsModel(
    ProblemReader problems,
    OwnSubmissions submissions,
    OwnHomeworkReader homework,
    EditorLoader editors,
    BlobStore blobs
) : ProblemPage(problems)
{
    /// <summary>The trial run that the page's stream follows.</summary>
    [FromQuery]
    public long Run { get; set; }

    public TestProgress Readiness { get; private set; } = null!;

    public OwnResults Own { get; private set; } = null!;

    public HomeworkNote? Homework { get; private set; }

    /// <inheritdoc cref="ProblemReader.ContestToSubmitInAsync"/>
    public string? Contest { get; private set; }

    /// <summary>Null when the viewer must submit in <see cref="Contest"/>.</summary>
    public EditorView? Editor { get; private set; }

    public async Task OnGetAsync([FromQuery] ReopenQuery reopen)
    {
        await LoadHelpAsync();
        Readiness = TestProgress.Of([Definition], blobs);
        Contest = await Problems.ContestToSubmitInAsync(Problem.Id);
        Own = await submissions.OnProblemAsync(Problem.Id, Definition);
        Homework = await homework.OnProblemAsync(Problem.Id);
        Editor = Contest is null ? await editors.LoadAsync(new EditorView(Problem.Slug), Definition, reopen) : null;
    }

    public LiveFragment OnGetLive() => LiveReadiness.Of(Problem.Id);

    public LiveFragment OnGetRun() => LiveRun.Of(Run);
}
