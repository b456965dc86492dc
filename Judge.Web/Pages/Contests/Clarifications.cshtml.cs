using Judge.App.Contests;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Contests;

[OpenTo(Audience.Anyone)]
internal sealed class ClarificationsModel(ClarificationPosting posting) : ContestPage
{
    [BindProperty]
    public string? Text { get; set; }

    /// <summary>The id of the question that the jury is answering.</summary>
    [BindProperty(SupportsGet = true)]
    public int Answer { get; set; }

    public List<Clarification> Messages { get; private set; } = [];

    public Clarification? Answering =>
        Visibility.Viewer.IsJuryOf(View.Contest)
            ? Messages.Find(message => message.Id == Answer && message.Question is not null)
            : null;

    public async Task<IActionResult> OnGetAsync()
    {
        Messages = await ContestReader.ClarificationsAsync(Visibility, View.Contest.Id);
        Text ??= Answering?.Answer;
        return Page();
    }

    public IActionResult OnGetLive() =>
        Live<List<Clarification>>("_Messages", async (_, visibility) =>
            await ContestReader.ClarificationsAsync(visibility, View.Contest.Id)
        );

    [OpenTo(Audience.Users)]
    public Task<IActionResult> OnPostAskAsync() =>
        ActAsync(
            () => posting.AskAsync(Visibility, View.Contest, Text),
            "Your question has gone to the jury.",
            OnGetAsync
        );

    [OpenTo(Audience.Admins)]
    public Task<IActionResult> OnPostAnnounceAsync() =>
        ActAsJuryAsync(() => posting.AnnounceAsync(View.Contest, Text), "Announced.");

    [OpenTo(Audience.Admins)]
    public Task<IActionResult> OnPostAnswerAsync(bool toEveryone) =>
        ActAsJuryAsync(() => posting.AnswerAsync(View.Contest, Answer, Text, toEveryone), "Answered.");

    private async Task<IActionResult> ActAsJuryAsync(Func<Task> action, string confirmation) =>
        Visibility.Viewer.IsJuryOf(View.Contest) ? await ActAsync(action, confirmation, OnGetAsync) : Forbid();
}
