using Judge.App.Contests;
using Judge.Data.Entities;
using Judge.Web.Authorization;
using Judge.Web.Exams;
using Judge.Web.Live;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Contests;

[AllowAnonymous]
[OpenInExam]
internal sealed class ClarificationsModel(ClarificationPosting posting) : ContestPage, IResourcePage
{
    [BindProperty]
    public string? Text { get; set; }

    /// <summary>The id of the question that the jury is answering.</summary>
    [BindProperty(SupportsGet = true)]
    public int Answer { get; set; }

    [BindProperty]
    public bool ToEveryone { get; set; }

    /// <summary>The id of the announcement that the jury is editing.</summary>
    [BindProperty(SupportsGet = true)]
    public int Edit { get; set; }

    public List<Clarification> Messages { get; private set; } = [];

    public Clarification? Answering =>
        Visibility.Viewer.IsJuryOf(View.Contest)
            ? Messages.Find(message => message.Id == Answer && message.Question is not null)
            : null;

    public Clarification? Editing =>
        Visibility.Viewer.IsJuryOf(View.Contest) && Answering is null
            ? Messages.Find(message => message.Id == Edit && message.IsAnnouncement)
            : null;

    object IResourcePage.Resource => View.Contest;

    public async Task<IActionResult> OnGetAsync()
    {
        HttpContext.TellInvigilator("Opened the clarifications");
        Messages = await ContestReader.ClarificationsAsync(Visibility, View.Contest.Id);
        if (Error is null)
        {
            (Text, ToEveryone) = ((Answering ?? Editing)?.Answer, Answering?.IsPublic == true);
        }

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
    public Task<IActionResult> OnPostEditAsync() =>
        ActAsync(() => posting.EditAnnouncementAsync(View.Contest, Edit, Text), "Saved the announcement.", OnGetAsync);

    [AuthorizeHandler(Policies.Jury)]
    public Task<IActionResult> OnPostDeleteAsync() =>
        ActAsync(() => posting.DeleteAnnouncementAsync(View.Contest, Edit), "Deleted the announcement.", OnGetAsync);

    [AuthorizeHandler(Policies.Jury)]
    public Task<IActionResult> OnPostAnswerAsync() =>
        ActAsync(() => posting.AnswerAsync(View.Contest, Answer, Text, ToEveryone), "Answered.", OnGetAsync);
}
