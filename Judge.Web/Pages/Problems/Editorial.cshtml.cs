using Judge.App.Permissions;
using Judge.App.Problems;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Problems;

[AllowAnonymous]
internal sealed class EditorialModel(Visibility visibility, DefinitionCache definitions)
    : ProblemPage(visibility, definitions)
{
    public async Task<IActionResult> OnGetAsync() =>
        Definition.Editorial != "" && await MayHaveHelpAsync() ? Page() : NotFound();
}
