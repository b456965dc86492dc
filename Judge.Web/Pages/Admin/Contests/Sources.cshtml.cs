using Judge.App.Reviews;
using Judge.Data.Storage;
using Judge.Web.Pages.Submissions;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Contests;

internal sealed class SourcesModel(SourceArchives archives, BlobStore blobs) : JuryPage
{
    public IActionResult OnGet() =>
        new ZipOfSources(blobs, $"{View.Contest.Slug}-sources.zip", "Participant", archives.Of(View.Contest));
}
