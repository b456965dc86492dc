using Judge.App.Problems;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Problems;

[AllowAnonymous]
internal sealed class EditorialModel(ProblemReader problems) : ProblemPage(problems)
{
    public async Task<IActionResult> OnGetAsync() =>
        Definition.Editorial != "" && await LoadHelpAsync() ? Page() : NotFound();
}
