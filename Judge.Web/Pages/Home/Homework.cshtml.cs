using Judge.App.Assignments;
using Judge.Web.Authorization;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Home;

[Authorize(Policy = Policies.SignedIn)]
internal sealed class HomeworkModel(OwnHomeworkReader reader) : PageModel
{
    public OwnHomework Summary { get; private set; } = null!;

    public PupilWork Work { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync([FromRoute] int id)
    {
        if (await reader.FindAsync(id) is not { } found)
        {
            return NotFound();
        }

        (Summary, Work) = found;
        return Page();
    }
}
