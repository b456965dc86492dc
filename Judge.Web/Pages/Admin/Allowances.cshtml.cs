using Judge.App.Teachers;
using Judge.Core;
using Judge.Web.Components;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Admin;

internal sealed class AllowancesModel(TeacherAllowances allowances) : PageModel
{
    public List<TeacherUsage> Teachers { get; private set; } = [];

    public ByteSize Limit { get; private set; }

    public async Task OnGetAsync() => (Teachers, Limit) = (await allowances.ListAsync(), await allowances.LimitAsync());

    public async Task<IActionResult> OnPostAsync([FromForm] string? megabytes)
    {
        await allowances.SetLimitAsync(megabytes);
        this.Confirm($"Each teacher may now store {await allowances.LimitAsync()}.");
        return RedirectToPage();
    }
}
