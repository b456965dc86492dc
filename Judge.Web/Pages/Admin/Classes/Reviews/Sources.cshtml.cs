using Judge.App.Reviews;
using Judge.Data.Storage;
using Judge.Web.Pages.Admin.Classes.Assignments;
using Judge.Web.Pages.Submissions;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Classes.Reviews;

internal sealed class SourcesModel(SourceArchives archives, BlobStore blobs) : HomeworkPage
{
    public IActionResult OnGet() =>
        new ZipOfSources(
            blobs,
            $"{Homework.Class.Slug}-homework-{Homework.Id}.zip",
            "Full name",
            archives.Of(Homework)
        );
}
