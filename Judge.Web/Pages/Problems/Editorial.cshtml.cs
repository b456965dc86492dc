using Judge.App.Permissions;
using Judge.App.Problems;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Problems;

[OpenTo(Audience.Anyone)]
internal sealed class EditorialModel(Visibility visibility, DefinitionCache definitions)
    : ProblemPage(visibility, definitions)
{
    public async Task<IActionResult> OnGetAsync() =>
        Definition.Editorial != "" && await MayHaveHelpAsync() ? Page() : NotFound();
}
