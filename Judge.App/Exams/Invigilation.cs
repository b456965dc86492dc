using Judge.App.Contests;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Exams;

/// <summary>What an exam's jury can do while it runs: pause it, give time, and release a pupil's browser.</summary>
public sealed class Invigilation(JudgeDb db, ExamLog log, ChangeFeed changes, TimeProvider clock)
{
    /// <summary>Pausing twice is the same as once.</summary>
    public Task PauseAsync(int contestId) => ChangeAsync(contestId, (contest, official, now) =>
        {
            if (!contest.HasStarted(now) || contest.IsOver(now))
            {
                throw new BadInputException("Only an exam that is running can be paused.");
            }

            if (contest.Pauses.Begin(now) is var pauses && pauses.All.Count > Bounds.ExamPauses)
            {
                throw new BadInputException($"An exam has at most {Bounds.ExamPauses} pauses. Give time instead.");
            }

            contest.SetPauses(pauses, official, now);
            return true;
        });

    public Task ResumeAsync(int contestId) => ChangeAsync(contestId, (contest, official, now) =>
        {
            contest.SetPauses(contest.Pauses.Resume(now), official, now);
            return true;
        });

    /// <summary>Someone whose time is up gets the minutes from now on.</summary>
    /// <param name="participantId">
    /// Null for everyone, which lengthens the exam. With personal windows, it means those who are writing now.
    /// </param>
    /// <returns>Those who got the time.</returns>
    public Task<List<Participant>> GiveTimeAsync(int contestId, int? participantId, int minutes) =>
        ChangeAsync(contestId, (contest, official, now) =>
        {
            if (minutes is < 1 or > Bounds.ExamMinutesGiven)
            {
                throw new BadInputException($"Give from 1 to {Bounds.ExamMinutesGiven} minutes.");
            }

            var chosen = official.FindAll(row =>
                participantId is null ? contest.Window is null || row.IsCompeting(now) : row.Id == participantId
            );
            if (chosen.Count == 0)
            {
                throw new BadInputException(
                    participantId is null ? "Nobody is writing now." : "That participant is no longer in this exam."
                );
            }

            if (participantId is null && contest.Window is null)
            {
                contest.End = Later(contest.End);
                contest.FreezeAt = contest.FreezeAt > now ? Later(contest.FreezeAt.Value) : contest.FreezeAt;
                if (contest.Duration > ExamRules.Longest)
                {
                    throw new BadInputException($"That would make the exam last over {Bounds.ExamHours} hours.");
                }
            }

            foreach (var participant in chosen)
            {
                participant.End = Later(participant.End);
                contest.SetExtraTime(participant, contest.ExtraTimeOf(participant));
            }

            return chosen;

            DateTimeOffset Later(DateTimeOffset end) =>
                contest.Pauses.After(end > now ? end : now, TimeSpan.FromMinutes(minutes));
        });

    /// <summary>Lets a pupil go on in another browser. Their draft is on the server, so it follows them.</summary>
    /// <returns>The pupil's user name.</returns>
    public async Task<string> ReleaseAsync(int contestId, int userId)
    {
        var name = await db
            .Participants.Where(row => row.ContestId == contestId)
            .SelectMany(row => row.Members)
            .Where(member => member.UserId == userId)
            .Select(member => member.User.UserName)
            .FirstOrDefaultAsync()
            ?? throw new BadInputException("That pupil is no longer in this exam.");
        await FreeAsync(contestId, userId);
        return name;
    }

    /// <summary>For a class that moves to another room.</summary>
    /// <returns>How many pupils had a browser.</returns>
    public async Task<int> ReleaseAllAsync(int contestId)
    {
        var holders = await db
            .ExamSeats.Where(row => row.ContestId == contestId && row.SessionKey != null)
            .Select(row => row.UserId)
            .ToListAsync();
        foreach (var userId in holders)
        {
            await FreeAsync(contestId, userId);
        }

        return holders.Count;
    }

    private async Task FreeAsync(int contestId, int userId)
    {
        await log.ChangeSeatAsync(contestId, userId, async seat =>
        {
            if (seat.SessionKey is not null)
            {
                var held = new ExamVisit(userId, seat.SessionKey, seat.BrowserId, seat.Browser, seat.Address);
                await log.AddAsync(contestId, held, ExamEventKind.Released);
                (seat.SessionKey, seat.BrowserId) = (null, null);
            }
        });

        // This ends the live updates of the old browser.
        changes.Announce(Topic.Sessions(userId));
    }

    /// <summary>None of these changes brings an end forward to the present, so none can publish anything.</summary>
    private Task<T> ChangeAsync<T>(int contestId, Func<Contest, List<Participant>, DateTimeOffset, T> change) =>
        db.ChangeContestAsync(changes, contestId, async contest =>
        {
            var now = clock.GetUtcNow();
            var result = contest.IsExam
                ? change(contest, await db.OfficialIn(contest).OrderBy(row => row.Id).ToListAsync(), now)
                : throw new BadInputException($"{contest.Title} is no exam. Switch that on in its settings.");
            await db.UpdateScheduleAsync(contest, now);
            return result;
        });
}
