using Judge.App.Seeds;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Seeds;
using Judge.Core.Text;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Contests;

/// <summary>After the end: a scored problem's table by test, its gallery and its seeds.</summary>
[AllowAnonymous]
internal sealed class ByTestModel(ScoredProblems scored, BlobStore blobs) : ContestPage
{
    private const int RowsOnPage = 50,
        TestsOnPage = 25,
        PicturesOnPage = 6;

    public List<ContestProblem> Entries { get; private set; } = [];

    /// <summary>Null while the viewer may see no problem's results by test.</summary>
    public ResultsByTest? Results { get; private set; }

    public Paged<TestRow> Rows { get; private set; } = null!;

    public Paged<TestCase> Tests { get; private set; } = null!;

    public Paged<GalleryItem> Pictures { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync(
        [FromRoute] string? problem,
        [FromQuery(Name = "page")] string? page,
        [FromQuery] string? tests,
        [FromQuery] string? pictures
    )
    {
        Entries = await scored.OpenAsync(Visibility, View);
        if (Entries.Find(row => problem is null || row.Problem.Slug == problem) is not { } entry)
        {
            return problem is null && View.HasScoredProblem ? Page() : NotFound();
        }

        if ((Results = await scored.ByTestAsync(Visibility.Viewer, View.Contest, entry)) is not null)
        {
            Rows = Paging.Parse(page, $"{RowsOnPage}").Slice(Results.Table.Rows);
            Tests = Paging.Parse(tests, $"{TestsOnPage}").Slice(Results.Table.Tests);
            Pictures = Paging.Parse(pictures, $"{PicturesOnPage}").Slice(Results.Gallery);
        }

        return Page();
    }

    /// <summary>A worker has sanitised it, but a page does not rely on that.</summary>
    public SafeSvg? PictureOf(GalleryItem item)
    {
        using var file = blobs.TryOpen(item.Picture);
        using var text = new StreamReader(file ?? Stream.Null);
        return file is null ? null : SafeSvg.Of(text.ReadToEnd());
    }
}
