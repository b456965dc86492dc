using Judge.App.Submissions;
using Judge.Data.Storage;
using Judge.Web.Exams;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Submissions;

[AllowAnonymous]
[OpenInExam]
internal sealed class TestModel(SubmissionReader reader, BlobStore blobs) : ResultPage
{
    public OpenTest Open { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync(string? name)
    {
        if (await FindAsync(name) is not { } open)
        {
            return NotFound();
        }

        Open = open;
        return Page();
    }

    public async Task<IActionResult> OnGetFileAsync(string? name, RunFile file) =>
        await FindAsync(name) is { } open && blobs.TryOpen(open.BlobOf(file)) is { } content
            ? File(
                content,
                "text/plain; charset=utf-8",
                $"{open.Submission.Row.Problem}-{name}-{file.ToString().ToLowerInvariant()}.txt"
            )
            : NotFound();

    private async Task<OpenTest?> FindAsync(string? name) =>
        await reader.ReadAsync(Id) is { } submission
            ? OpenTest.AllOf(submission).FirstOrDefault(open => open.Test.Name == name)
            : null;
}
