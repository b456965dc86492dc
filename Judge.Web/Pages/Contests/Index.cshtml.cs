using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.Core;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Contests;

[AllowAnonymous]
internal sealed class IndexModel(ContestReader reader, Visibility visibility) : PageModel
{
    public Paged<ContestView> Contests { get; private set; } = null!;

    public async Task OnGetAsync([FromQuery(Name = "page")] string? page) =>
        Contests = await reader.ListAsync(visibility, Paging.Parse(page));
}
