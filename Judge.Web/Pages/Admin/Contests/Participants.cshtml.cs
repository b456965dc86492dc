using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Data;
using Judge.Web.Pages.Contests;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Admin.Contests;

internal sealed class ParticipantsModel(JudgeDb db, Roster roster) : ContestPage
{
    [BindProperty]
    public string? Users { get; set; }

    [BindProperty]
    public string? Team { get; set; }

    public List<Participant> Participants { get; private set; } = [];

    public async Task<IActionResult> OnGetAsync()
    {
        Participants = await db.Participants.AsNoTracking().Include(row => row.Members).ThenInclude(member => member.User)
            .Where(row => row.ContestId == View.Contest.Id && !row.IsVirtual).ToListAsync();
        Participants.Sort((left, right) => StringComparer.OrdinalIgnoreCase.Compare(left.Name, right.Name));
        return Page();
    }

    public Task<IActionResult> OnPostAddAsync() => ActAsync(() => db.InTransactionAsync(AddAsync), "Added.", OnGetAsync);

    public Task<IActionResult> OnPostExtraAsync(int id, string? extra) =>
        ActAsync(() => roster.SetExtraTimeAsync(View.Contest.Id, id, ContestForm.ReadLength(extra, "extra time") ?? TimeSpan.Zero), "The extra time is set.", OnGetAsync);

    public Task<IActionResult> OnPostRemoveAsync(int id) => ActAsync(() => roster.RemoveAsync(View.Contest.Id, id), "Removed.", OnGetAsync);

    private async Task AddAsync()
    {
        var names = Users?.Split([' ', ',', ';', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) is { Length: > 0 } given
            ? given
            : throw new BadInputException("Give at least one user name.");
        foreach (var plan in string.IsNullOrWhiteSpace(Team) ? names.Select(name => new ParticipantPlan([name])) : [new ParticipantPlan(names, Team)])
        {
            await roster.AddAsync(View.Contest.Id, plan);
        }
    }
}
