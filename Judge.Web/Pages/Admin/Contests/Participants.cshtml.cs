using Judge.App.Contests;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Web.Components;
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
        Participants = await db
            .Participants.AsNoTracking()
            .Include(row => row.Members)
                .ThenInclude(member => member.User)
            .Where(row => row.ContestId == View.Contest.Id && !row.IsVirtual)
            .ToListAsync();
        Participants.Sort((left, right) => StringComparer.OrdinalIgnoreCase.Compare(left.Name, right.Name));
        return Page();
    }

    public Task<IActionResult> OnPostAddAsync()
    {
        var names = Users?.Split(
            [' ', ',', ';', '\t', '\r', '\n'],
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        ) ?? [];
        List<ParticipantPlan> plans = string.IsNullOrWhiteSpace(Team)
            ? [.. names.Select(name => new ParticipantPlan([name]))]
            : [new(names, Team)];
        var added = plans is [var only] ? only.Team ?? only.Users[0] : Format.Count(plans.Count, "participant");
        return ActAsync(() => db.InTransactionAsync(() => AddAsync(plans)), $"Added {added}.", OnGetAsync);
    }

    public async Task<IActionResult> OnPostExtraAsync(int id, string? extra) =>
        await ActAsync(
            () =>
                roster.SetExtraTimeAsync(
                    View.Contest.Id,
                    id,
                    ContestForm.ReadLength(extra, "extra time") ?? TimeSpan.Zero
                ),
            $"{await NameOfAsync(id)} has {extra ?? "0:00"} of extra time.",
            OnGetAsync
        );

    public async Task<IActionResult> OnPostRemoveAsync(int id) =>
        await ActAsync(() => roster.RemoveAsync(View.Contest.Id, id), $"Removed {await NameOfAsync(id)}.", OnGetAsync);

    private Task<string?> NameOfAsync(int participantId) =>
        db.Participants.Where(row => row.Id == participantId).Select(row => row.Name).SingleOrDefaultAsync();

    private async Task AddAsync(List<ParticipantPlan> plans)
    {
        foreach (var plan in plans.Count > 0 ? plans : throw new BadInputException("Give at least one user name."))
        {
            await roster.AddAsync(View.Contest.Id, plan);
        }
    }
}
