using Judge.App.Accounts;
using Judge.App.Exams;
using Judge.App.Operations;
using Judge.Core;
using Judge.Data.Notifications;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Contests;

/// <summary>The invigilator's live view of an exam.</summary>
internal sealed class ExamModel(
    ExamReader reader,
    Invigilation invigilation,
    SitePrivacy privacy,
    Registration registration
) : JuryPage
{
    [BindProperty]
    public string? Minutes { get; set; } = "10";

    /// <summary>The id of the participant who gets time, or empty for everyone.</summary>
    [BindProperty]
    public string? To { get; set; }

    public ExamRoom Room { get; private set; } = null!;

    /// <inheritdoc cref="ExamReader.KnownProblemsAsync"/>
    public List<string> KnownProblems { get; private set; } = [];

    public bool AdmitsVisitors { get; private set; }

    public bool AdmitsNewAccounts { get; private set; }

    private int ContestId => View.Contest.Id;

    public async Task<IActionResult> OnGetAsync()
    {
        if (await reader.RoomAsync(ContestId) is not { } room)
        {
            return NotFound();
        }

        (Room, KnownProblems) = (room, await reader.KnownProblemsAsync(room.Contest));
        (AdmitsVisitors, AdmitsNewAccounts) = (
            !await privacy.RequiresSignInAsync(),
            !await registration.IsClosedAsync()
        );
        return Page();
    }

    public LiveFragment OnGetLive()
    {
        var id = ContestId;
        return LiveFragment.Of(
            "/Pages/Admin/Contests/_Room.cshtml",
            services => services.GetRequiredService<ExamReader>().RoomAsync(id),
            [View.Contest.Topic, Topic.Exam(id)]
        );
    }

    public Task<IActionResult> OnPostPauseAsync() =>
        ActAsync(() => invigilation.PauseAsync(ContestId), $"Paused {View.Contest.Title}.", OnGetAsync);

    public Task<IActionResult> OnPostResumeAsync() =>
        ActAsync(() => invigilation.ResumeAsync(ContestId), $"Resumed {View.Contest.Title}.", OnGetAsync);

    public Task<IActionResult> OnPostTimeAsync() =>
        ActAsync(
            async () =>
            {
                var minutes = int.TryParse(Minutes, out var number)
                    ? number
                    : throw new BadInputException("Give the minutes as a whole number.");
                var chosen =
                    string.IsNullOrEmpty(To) ? (int?)null
                    : int.TryParse(To, out var id) ? id
                    : throw new BadInputException("Choose who gets the time.");
                var given = await invigilation.GiveTimeAsync(ContestId, chosen, minutes);
                var names = given is [var only] ? only.Name : Format.Count(given.Count, "participant");
                return $"Gave {Format.Count(minutes, "minute")} to {names}.";
            },
            OnGetAsync
        );

    public Task<IActionResult> OnPostReleaseAsync([FromForm] int user) =>
        ActAsync(
            async () => $"{await invigilation.ReleaseAsync(ContestId, user)} can now go on in another browser.",
            OnGetAsync
        );

    public Task<IActionResult> OnPostReleaseAllAsync() =>
        ActAsync(
            async () => $"Released {Format.Count(await invigilation.ReleaseAllAsync(ContestId), "browser")}.",
            OnGetAsync
        );
}
