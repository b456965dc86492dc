using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Data.Notifications;
using Judge.Web.Exams;
using Judge.Web.Live;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Contests;

[AllowAnonymous]
[OpenInExam]
internal sealed class SubmissionsModel(SubmissionList list, Viewer viewer) : ContestPage
{
    [FromQuery]
    public ContestFilter Filter { get; set; } = new();

    [FromQuery(Name = "page")]
    public string? WantedPage { get; set; }

    public Paged<SubmissionRow> Rows { get; private set; } = null!;

    public bool IsReplay => View.Phase == ContestPhase.Virtual && Visibility.IsReplaying;

    public bool SeesOthers { get; private set; }

    public async Task OnGetAsync() =>
        (Rows, SeesOthers) = (await ReadAsync(list), await Visibility.SeesOthersInAsync(View.Contest));

    public LiveFragment OnGetLive() =>
        LiveFragment.Of<Paged<SubmissionRow>>(
            "/Pages/Submissions/_Rows.cshtml",
            async services => await ReadAsync(services.GetRequiredService<SubmissionList>()),
            [Topic.Results]
        ) with
        {
            IsShared = Filter.Mine ? null : visibility => visibility.SeesVisitorsListsAsync(LiveStream.Lifetime),
        };

    private Task<Paged<SubmissionRow>> ReadAsync(SubmissionList from) =>
        from.ReadAsync(new SubmissionFilter(), Paging.Parse(WantedPage), Filter.Within(View, viewer));
}
