using Judge.App.Operations;
using Judge.Core;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Admin;

internal sealed class AuditModel(AuditLog log) : PageModel
{
    public Paged<AuditEntry> Entries { get; private set; } = null!;

    public async Task OnGetAsync([FromQuery] string? page) => Entries = await log.ReadAsync(Paging.Parse(page));
}
