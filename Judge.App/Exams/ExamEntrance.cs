using System.Net;
using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Exams;

/// <summary>Lets a pupil into an exam: from an allowed address, in their one browser, and at their own start.</summary>
public sealed class ExamEntrance(JudgeDb db, ExamLog log, ChangeFeed changes, TimeProvider clock)
{
    /// <returns>False if the exam allows one browser, and the pupil has yet to choose it.</returns>
    /// <exception cref="ExamRefusedException">The address or the browser is the wrong one.</exception>
    public async Task<bool> AdmitsAsync(Sitting exam, ExamVisit visit)
    {
        RequireAllowed(exam.Title, exam.Addresses, visit);
        if (!exam.IsOneBrowser)
        {
            return true;
        }

        var seat = await db
            .ExamSeats.AsNoTracking()
            .SingleOrDefaultAsync(row => row.ContestId == exam.ContestId && row.UserId == visit.UserId);
        RequireNoOtherBrowser(exam.Title, seat, visit);
        return seat?.SessionKey is not null;
    }

    /// <summary>
    /// Starts the pupil's window if they have one, and ties them to this browser if the exam asks for that. Only a
    /// pupil's own click does this, so that a phone in their bag with a tab open cannot. Doing it twice is as once.
    /// </summary>
    public async Task EnterAsync(int contestId, ExamVisit visit)
    {
        try
        {
            await db.ChangeContestAsync(changes, contestId, contest => EnterAsync(contest, visit), isEntry: true);
        }
        catch (ExamRefusedException refusal)
        {
            await log.NoteRefusalAsync(contestId, visit, refusal.Kind, "");
            throw;
        }
    }

    private static void RequireAllowed(string title, string addresses, ExamVisit visit)
    {
        if (!AddressRanges.Parse(addresses).Allows(IPAddress.TryParse(visit.Address, out var address) ? address : null))
        {
            throw new ExamRefusedException(ExamEventKind.WrongAddress, title, visit.Address);
        }
    }

    // The browser's own cookie outlasts a session, so a computer that restarts after a power cut needs no release.
    private static void RequireNoOtherBrowser(string title, ExamSeat? seat, ExamVisit visit)
    {
        if (
            seat is { SessionKey: { } holder }
            && holder != visit.SessionKey
            && (seat.BrowserId is null || seat.BrowserId != visit.BrowserId)
        )
        {
            throw new ExamRefusedException(ExamEventKind.SecondBrowser, title, visit.Address);
        }
    }

    private async Task<bool> EnterAsync(Contest contest, ExamVisit visit)
    {
        var now = clock.GetUtcNow();
        var participant = await db.OfficialIn(contest)
            .SingleOrDefaultAsync(row => row.Members.Any(member => member.UserId == visit.UserId));
        var obstacle =
            !contest.IsExam || participant is null ? $"You have no exam to take in {contest.Title}."
            : !contest.HasStarted(now) ? $"{contest.Title} has not opened yet."
            : now >= participant.End ? $"Your time in {contest.Title} is over."
            : participant.IsWaiting && contest.IsPaused(now) ? $"{contest.Title} is paused. Start when it goes on."
            : null;
        if (obstacle is not null)
        {
            throw new BadInputException(obstacle);
        }

        RequireAllowed(contest.Title, contest.ExamAddresses, visit);
        if (participant!.IsWaiting)
        {
            contest.StartWindow(participant, now);
            await db.UpdateScheduleAsync(contest, now);
        }

        await log.ChangeSeatAsync(contest.Id, visit.UserId, async seat =>
        {
            if (contest.IsOneBrowser)
            {
                RequireNoOtherBrowser(contest.Title, seat, visit);
            }

            if (seat.SessionKey is null)
            {
                await log.AddAsync(contest.Id, visit, ExamEventKind.Arrived);
            }

            (seat.SessionKey, seat.BrowserId) = contest.IsOneBrowser ? (visit.SessionKey, visit.BrowserId) : default;
            (seat.Address, seat.Browser, seat.SeenAt) = (visit.Address, visit.Browser, now);
        });
        return true;
    }
}
