using System.Text;
using Judge.Core;
using Judge.Core.Storage;
using Judge.Core.Submissions;
using Judge.Web.Components;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Submissions;

[OpenTo(Audience.Anyone)]
internal sealed class DetailsModel(SubmissionReader reader, OfferedLanguages languages, BlobStore blobs) : PageModel
{
    [FromRoute]
    public long Id { get; set; }

    public SubmissionView Submission { get; private set; } = null!;

    /// <summary>Null where the viewer may not see it.</summary>
    public string? Source { get; private set; }

    public async Task<IActionResult> OnGetAsync()
    {
        if (await reader.ReadAsync(Id) is not { } view)
        {
            return NotFound();
        }

        (Submission, Source) = (view, await reader.ReadSourceAsync(view));
        return Page();
    }

    public IActionResult OnGetLive() => LiveFragment.Of(
        "_Result", services => services.GetRequiredService<SubmissionReader>().ReadAsync(Id), [Topic.Submission(Id), Topic.Queue, Topic.Tests], view => view.IsFinal);

    public async Task<IActionResult> OnGetSourceAsync() => await reader.ReadAsync(Id) is not { } view || await reader.ReadSourceAsync(view) is not { } source ? NotFound()
        : view.Row.Language == SubmittedOutputs.Language
            ? new ZipOfBlobs(blobs, $"{view.Row.Problem}-{Id}.zip", SubmittedOutputs.Parse(source).Blobs.Select(output => ($"{output.Key}.out", output.Value)))
            : File(Encoding.UTF8.GetBytes(source), "text/plain; charset=utf-8", $"{view.Row.Problem}-{Id}{languages.Find(view.Row.Language)?.Extensions[0] ?? ".txt"}");
}
