using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Contests;

[OpenTo(Audience.Anyone)]
internal sealed class ClarificationsModel(ContestReader reader, ClarificationPosting desk, Visibility visibility)
    : ContestPage
{
    [BindProperty]
    public string? Text { get; set; }

    /// <summary>The id of the question that an admin is answering.</summary>
    [BindProperty(SupportsGet = true)]
    public int Answer { get; set; }

    public List<Clarification> Messages { get; private set; } = [];

    public Clarification? Answering =>
        visibility.Viewer.IsJuryOf(View.Contest)
            ? Messages.Find(note => note.Id == Answer && note.Question is not null)
            : null;

    public async Task<IActionResult> OnGetAsync()
    {
        Messages = await reader.ClarificationsAsync(View.Contest.Id);
        Text ??= Answering?.Answer;
        return Page();
    }

    public IActionResult OnGetLive() =>
        Live<List<Clarification>>("_Messages", async fresh => await fresh.ClarificationsAsync(View.Contest.Id));

    [OpenTo(Audience.Users)]
    public Task<IActionResult> OnPostAskAsync() =>
        ActAsync(
            () => desk.AskAsync(visibility, View.Contest, Text),
            "Your question has gone to the jury.",
            OnGetAsync
        );

    [OpenTo(Audience.Admins)]
    public Task<IActionResult> OnPostAnnounceAsync() =>
        ActAsync(() => desk.AnnounceAsync(View.Contest, Text), "Announced.", OnGetAsync);

    [OpenTo(Audience.Admins)]
    public Task<IActionResult> OnPostAnswerAsync(bool toEveryone) =>
        ActAsync(() => desk.AnswerAsync(View.Contest, Answer, Text, toEveryone), "Answered.", OnGetAsync);
}
