using Judge.App.Classes;
using Judge.App.Contests;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Standings;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Contests;

internal sealed class ParticipantsModel(Roster roster, Rulings rulings, ClassReader classes) : JuryPage
{
    private string? sentHandler;

    [BindProperty]
    public string? Users { get; set; }

    [BindProperty]
    public string? Team { get; set; }

    public List<Participant> Participants { get; private set; } = [];

    public List<SchoolClass> Classes { get; private set; } = [];

    /// <summary>The viewer's classes that could be added.</summary>
    public List<SchoolClass> ClassChoices { get; private set; } = [];

    /// <summary>The id of the participant or class whose form was sent.</summary>
    [BindProperty]
    public int Id { get; set; }

    [BindProperty]
    public string? Extra { get; set; }

    /// <summary>The handler whose form waits for an answer on what it would publish, if there is one.</summary>
    public string? AskingHandler => Question.Asked is null ? null : sentHandler;

    public async Task<IActionResult> OnGetAsync()
    {
        Participants = await roster.ListAsync(View.Contest);
        Classes = await roster.ClassesAsync(View.Contest.Id);
        ClassChoices = [.. (await classes.CurrentAsync()).ExceptBy(Classes.Select(given => given.Id), row => row.Id)];
        return Page();
    }

    public Task<IActionResult> OnPostClassAsync([FromForm(Name = "class")] string? slug) =>
        ActAsync(
            async () =>
            {
                var given = await classes.FindAsync(slug) ?? throw new BadInputException("Choose one of your classes.");
                var added = await roster.AddClassAsync(View.Contest.Id, given);
                return $"Added {given.Title}, with {Format.Count(added, "new participant")}.";
            },
            OnGetAsync
        );

    public Task<IActionResult> OnPostRemoveClassAsync() =>
        ActAsync(
            async () =>
                $"Removed the class, and {Format.Count(await roster.RemoveClassAsync(View.Contest.Id, Id), "participant")} with it.",
            OnGetAsync
        );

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
        return ActAsync(() => roster.AddAllAsync(View.Contest.Id, plans, Visibility), $"Added {added}.", OnGetAsync);
    }

    public Task<IActionResult> OnPostExtraAsync() =>
        ActAsync(
            async () =>
            {
                sentHandler = "Extra";
                var length = ContestForm.ReadLength(Extra, "extra time") ?? TimeSpan.Zero;
                var participant = await roster.SetExtraTimeAsync(View.Contest.Id, Id, length, Question.Consent);
                return $"{participant.Name} has {Extra ?? "0:00"} of extra time.";
            },
            OnGetAsync
        );

    public Task<IActionResult> OnPostStatusAsync(string? status) =>
        ActAsync(
            async () =>
            {
                var participant = await rulings.SetStatusAsync(View.Contest.Id, Id, ParticipantStatuses.Parse(status));
                return $"{participant.Name} is now {participant.Status.InWords()}.";
            },
            OnGetAsync
        );

    public Task<IActionResult> OnPostRemoveAsync() =>
        ActAsync(
            async () =>
            {
                sentHandler = "Remove";
                return $"Removed {(await roster.RemoveAsync(View.Contest.Id, Id, Question.Consent)).Name}.";
            },
            OnGetAsync
        );
}
