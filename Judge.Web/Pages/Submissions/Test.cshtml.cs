using Judge.App.Submissions;
using Judge.Data.Storage;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Submissions;

[AllowAnonymous]
internal sealed class TestModel(SubmissionReader reader, BlobStore blobs) : PageModel
{
    public OpenTest Open { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync(long id, string? name)
    {
        if (await FindAsync(id, name) is not { } open)
        {
            return NotFound();
        }

        Open = open;
        return Page();
    }

    public async Task<IActionResult> OnGetFileAsync(long id, string? name, RunFile file) =>
        await FindAsync(id, name) is { } open && blobs.TryOpen(open.BlobOf(file)) is { } content
            ? File(
                content,
                "text/plain; charset=utf-8",
                $"{open.Submission.Row.Problem}-{name}-{file.ToString().ToLowerInvariant()}.txt"
            )
            : NotFound();

    private async Task<OpenTest?> FindAsync(long id, string? name) =>
        await reader.ReadAsync(id) is { } submission
            ? OpenTest.AllOf(submission).FirstOrDefault(open => open.Test.Name == name)
            : null;
}
