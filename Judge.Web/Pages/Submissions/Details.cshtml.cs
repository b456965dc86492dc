using System.Text;
using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.App.Tryouts;
using Judge.Core.Languages;
using Judge.Core.Submissions;
using Judge.Data.Notifications;
using Judge.Data.Storage;
using Judge.Web.Authorization;
using Judge.Web.Components;
using Judge.Web.Live;
using Judge.Web.Pages.Tryouts;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Submissions;

[AllowAnonymous]
internal sealed class DetailsModel(SubmissionReader reader, OfferedLanguages languages, BlobStore blobs) : PageModel
{
    [FromRoute]
    public long Id { get; set; }

    public SubmissionView Submission { get; private set; } = null!;

    /// <summary>Null where the viewer may not see it.</summary>
    public string? Source { get; private set; }

    public List<(long Id, ResultSummary Result)> Siblings { get; private set; } = [];

    public async Task<IActionResult> OnGetAsync()
    {
        if (await ReadAsync(HttpContext.RequestServices) is not { } view)
        {
            return NotFound();
        }

        (Submission, Source, Siblings) = (view, await reader.ReadSourceAsync(view), await reader.SiblingsAsync(view));
        return Page();
    }

    public IActionResult OnGetLive() =>
        LiveFragment.Of("_Result", ReadAsync, [Topic.Submission(Id), Topic.Queue, Topic.Tests], view => view.IsFinal);

    [AuthorizeHandler(Policies.SignedIn)]
    public async Task<IActionResult> OnPostSearchAsync(
        [FromServices] TryoutIntake desk,
        [FromServices] Visibility visibility
    )
    {
        if (await reader.ReadAsync(Id) is null)
        {
            return NotFound();
        }

        await desk.SearchAsync(visibility, Id);
        return LocalRedirect($"/submissions/{Id}");
    }

    public async Task<IActionResult> OnGetSourceAsync() =>
        await reader.ReadAsync(Id) is not { } view || await reader.ReadSourceAsync(view) is not { } source ? NotFound()
        : view.Row.Language == SubmittedOutputs.Language
            ? new ZipOfBlobs(
                blobs,
                $"{view.Row.Problem}-{Id}.zip",
                SubmittedOutputs.Parse(source).Blobs.Select(output => ($"{output.Key}.out", output.Value))
            )
        : File(
            Encoding.UTF8.GetBytes(source),
            "text/plain; charset=utf-8",
            $"{view.Row.Problem}-{Id}{languages.Find(view.Row.Language)?.Extensions[0] ?? ".txt"}"
        );

    private async Task<SubmissionView?> ReadAsync(IServiceProvider services) =>
        await services.GetRequiredService<SubmissionReader>().ReadAsync(Id) is { } view
            ? view with
            {
                Search = await services.GetRequiredService<TryoutReader>().SearchOfAsync(view),
            }
            : null;
}
