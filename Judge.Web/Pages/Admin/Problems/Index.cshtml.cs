using Judge.App.Authoring;
using Judge.Core;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class IndexModel(EditorProblemList problems) : EditorPage
{
    public Paged<EditorProblemRow> Rows { get; private set; } = null!;

    public async Task OnGetAsync([FromQuery(Name = "page")] string? page) =>
        Rows = await problems.ReadAsync(Paging.Parse(page));
}
