using Judge.App.Contests;
using Judge.App.Submissions;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Contests;

/// <summary>Sets one of the contest's submissions aside, or makes it count again.</summary>
internal sealed class RulingModel(SubmissionReader reader, Rulings rulings) : JuryPage
{
    [FromRoute]
    public long Id { get; set; }

    public SubmissionRow Row { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync()
    {
        if (await reader.ReadAsync(Id) is not { Row: var row } || row.Contest != View.Contest.Slug)
        {
            return NotFound();
        }

        Row = row;
        return Page();
    }

    public Task<IActionResult> OnPostSetAsideAsync() => RuleAsync(isSetAside: true, $"Submission {Id} is set aside.");

    public Task<IActionResult> OnPostRestoreAsync() => RuleAsync(isSetAside: false, $"Submission {Id} counts again.");

    private Task<IActionResult> RuleAsync(bool isSetAside, string confirmation) =>
        ActAsync(
            () => rulings.SetAsideAsync(View.Contest.Id, Id, isSetAside),
            confirmation,
            OnGetAsync,
            $"/submissions/{Id}"
        );
}
