using Judge.App.Contests;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Contests;

internal sealed class ParticipantsModel(Roster roster) : JuryPage
{
    [BindProperty]
    public string? Users { get; set; }

    [BindProperty]
    public string? Team { get; set; }

    public List<Participant> Participants { get; private set; } = [];

    public async Task<IActionResult> OnGetAsync()
    {
        Participants = await roster.ListAsync(View.Contest);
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
        return ActAsync(() => roster.AddAllAsync(View.Contest.Id, plans), $"Added {added}.", OnGetAsync);
    }

    public Task<IActionResult> OnPostExtraAsync(int id, string? extra) =>
        ActAsync(
            async () =>
            {
                var length = ContestForm.ReadLength(extra, "extra time") ?? TimeSpan.Zero;
                var participant = await roster.SetExtraTimeAsync(View.Contest.Id, id, length);
                return $"{participant.Name} has {extra ?? "0:00"} of extra time.";
            },
            OnGetAsync
        );

    public Task<IActionResult> OnPostRemoveAsync(int id) =>
        ActAsync(async () => $"Removed {(await roster.RemoveAsync(View.Contest.Id, id)).Name}.", OnGetAsync);
}
