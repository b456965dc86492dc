using Judge.App.Authoring;
using Judge.Core;
using Judge.Web.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class IndexModel(EditorProblemList problems, TestlibHeader testlib) : EditorPage
{
    public Paged<EditorProblemRow> Rows { get; private set; } = null!;

    public bool HasTestlib { get; private set; }

    public IActionResult OnGet() => Page();

    [AuthorizeHandler(Policies.Operate)]
    public Task<IActionResult> OnPostTestlibAsync([FromForm] IFormFile? header) =>
        ActAsync(async () =>
        {
            await using var content = header?.OpenReadStream()
                ?? throw new BadInputException("Choose the file testlib.h.");
            await testlib.SupplyAsync(header.FileName, content);
            return Done("Programs that are imported or saved from now on get this testlib.h.");
        });

    protected override async Task<bool> LoadAsync()
    {
        (Rows, HasTestlib) = (
            await problems.ReadAsync(Paging.Parse(Request.Query["page"])),
            await testlib.SuppliedAsync() is not null
        );
        return true;
    }
}
