using Judge.App.Contests;
using Judge.Data.Entities;
using Judge.Web.Authorization;
using Judge.Web.Live;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Contests;

[AllowAnonymous]
internal sealed class ClarificationsModel(ClarificationPosting posting) : ContestPage, IResourcePage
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

    object IResourcePage.Resource => View.Contest;

    public async Task<IActionResult> OnGetAsync()
    {
        Messages = await ContestReader.ClarificationsAsync(Visibility, View.Contest.Id);
        Text ??= Answering?.Answer;
        return Page();
    }

    public LiveFragment OnGetLive() =>
        Live<List<Clarification>>(
            "_Messages",
            async (_, visibility) => await ContestReader.ClarificationsAsync(visibility, View.Contest.Id),
            View.TopicsFor(Visibility.Viewer)
        );

    [AuthorizeHandler(Policies.SignedIn)]
    public Task<IActionResult> OnPostAskAsync() =>
        ActAsync(
            () => posting.AskAsync(Visibility, View.Contest, Text),
            "Your question has gone to the jury.",
            OnGetAsync
        );

    [AuthorizeHandler(Policies.Jury)]
    public Task<IActionResult> OnPostAnnounceAsync() =>
        ActAsync(() => posting.AnnounceAsync(View.Contest, Text), "Announced.", OnGetAsync);

    [AuthorizeHandler(Policies.Jury)]
    public Task<IActionResult> OnPostAnswerAsync(bool toEveryone) =>
        ActAsync(() => posting.AnswerAsync(View.Contest, Answer, Text, toEveryone), "Answered.", OnGetAsync);
}
