using Judge.Core.Access;
using Judge.Core.Problems;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Problems;

[OpenTo(Audience.Anyone)]
internal sealed class EditorialModel(Visibility visibility, Definitions definitions)
    : ProblemPage(visibility, definitions)
{
    public async Task<IActionResult> OnGetAsync() =>
        Definition.Editorial != "" && await MayHaveHelpAsync() ? Page() : NotFound();
}
