using Judge.App.RateLimits;
using Judge.Core;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Data.Outages;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Exams;

/// <summary>A pupil's request, as an exam sees it.</summary>
/// <param name="SessionKey">Null for a request with a token.</param>
/// <param name="BrowserId">Null if the browser has no cookie that names it.</param>
public sealed record ExamVisit(int UserId, string? SessionKey, string? BrowserId, string Browser, string Address);

/// <summary>
/// Records where pupils are, what they did last and what they were refused. An outage loses only the record, and never
/// fails the request.
/// </summary>
public sealed class ExamLog(JudgeDb db, Throttle throttle, ChangeFeed changes, TimeProvider clock)
{
    /// <summary>A request that says nothing new is recorded no more often than this.</summary>
    private static readonly TimeSpan VisitInterval = TimeSpan.FromSeconds(20);

    /// <param name="action">Such as "Opened problem A". Null if the request only shows that the pupil is there.</param>
    public async Task NoteVisitAsync(int contestId, ExamVisit visit, string? action)
    {
        var lately = clock.GetUtcNow() - VisitInterval;
        var known = db.ExamSeats.Where(row =>
            row.ContestId == contestId
            && row.UserId == visit.UserId
            && row.Address == visit.Address
            && row.Browser == visit.Browser
            && row.SeenAt > lately
            && (action == null || (row.Action == action && row.ActedAt > lately))
        );
        await WriteAsync(
            contestId,
            visit.UserId,
            async seat =>
            {
                var now = clock.GetUtcNow();
                if (seat.SeenAt is null || (seat.Address, seat.Browser) != (visit.Address, visit.Browser))
                {
                    await AddAsync(contestId, visit, ExamEventKind.Arrived);
                }

                (seat.Address, seat.Browser, seat.SeenAt) = (visit.Address, visit.Browser, now);
                (seat.Action, seat.ActedAt) = action is null ? (seat.Action, seat.ActedAt) : (action, now);
            },
            known
        );
    }

    public Task NoteRefusalAsync(int contestId, ExamVisit visit, ExamEventKind kind, string path) =>
        WriteAsync(contestId, visit.UserId, seat =>
        {
            seat.Refusals++;
            var matters = kind is ExamEventKind.Outside or ExamEventKind.Client;
            return AddAsync(contestId, visit, kind, matters ? path.Head(Bounds.ExamPath) : "");
        });

    public Task NoteSignOutAsync(int contestId, ExamVisit visit) =>
        WriteAsync(contestId, visit.UserId, _ => AddAsync(contestId, visit, ExamEventKind.SignedOut));

    /// <summary>Deletes the seats, logs and drafts of exams that ended long ago.</summary>
    public async Task<int> SweepAsync()
    {
        var oldest = clock.GetUtcNow() - TimeSpan.FromDays(Bounds.ExamDays);
        var ended = db.Contests.Where(row => row.ClosesAt < oldest).Select(row => row.Id);
        return await db.ExamSeats.Where(row => ended.Contains(row.ContestId)).ExecuteDeleteAsync()
            + await db.ExamEvents.Where(row => ended.Contains(row.ContestId)).ExecuteDeleteAsync()
            + await db.ExamDrafts.Where(row => ended.Contains(row.ContestId)).ExecuteDeleteAsync();
    }

    /// <summary>Changes a pupil's seat under the write lock. The seat is added when it is first needed.</summary>
    internal async Task ChangeSeatAsync(int contestId, int userId, Func<ExamSeat, Task> change)
    {
        try
        {
            await db.InTransactionAsync(async () =>
            {
                // The user may have been erased, or the contest deleted, since the request began.
                if (
                    !await db.Contests.AnyAsync(row =>
                        row.Id == contestId && db.Users.Any(user => user.Id == userId && !user.IsErased)
                    )
                )
                {
                    return;
                }

                await change(
                    await db.ExamSeats.FindAsync(contestId, userId)
                        ?? db.ExamSeats.Add(new ExamSeat { ContestId = contestId, UserId = userId }).Entity
                );
                await db.SaveChangesAsync();
            });
            changes.Announce(Topic.Exam(contestId));
        }
        finally
        {
            // Otherwise the request's next change would read these rows, and not the database.
            foreach (var entry in db.ChangeTracker.Entries().Where(row => row.Entity is ExamSeat or ExamEvent).ToList())
            {
                entry.State = EntityState.Detached;
            }
        }
    }

    /// <summary>
    /// Call it inside <see cref="ChangeSeatAsync"/>. Each kind has its own bound, so that a flood of harmless refusals
    /// cannot push a second sign-in out of the log.
    /// </summary>
    internal async Task AddAsync(int contestId, ExamVisit visit, ExamEventKind kind, string path = "")
    {
        var earlier = await db
            .ExamEvents.Where(row => row.ContestId == contestId && row.UserId == visit.UserId && row.Kind == kind)
            .OrderByDescending(row => row.At)
            .ThenByDescending(row => row.Id)
            .ToListAsync();
        if (
            earlier.Find(row => (row.Path, row.Browser, row.Address) == (path, visit.Browser, visit.Address)) is
            { } same
        )
        {
            (same.Count, same.At) = (same.Count + 1, clock.GetUtcNow());
            return;
        }

        db.ExamEvents.RemoveRange(earlier.Skip(Bounds.ExamEvents - 1));
        db.ExamEvents.Add(
            new ExamEvent
            {
                ContestId = contestId,
                UserId = visit.UserId,
                Kind = kind,
                Path = path,
                Browser = visit.Browser,
                Address = visit.Address,
                At = clock.GetUtcNow(),
            }
        );
    }

    /// <param name="known">
    /// For a visit: finds the seat if it says all this already. Visits have a rate of their own, so that they cannot
    /// use up that of the refusals.
    /// </param>
    private async Task WriteAsync(
        int contestId,
        int userId,
        Func<ExamSeat, Task> change,
        IQueryable<ExamSeat>? known = null
    )
    {
        try
        {
            if (
                (known is null || !await known.AnyAsync())
                && throttle.TryTake(Bounds.ExamNotes, (typeof(ExamLog), userId, known is null)) is null
            )
            {
                await ChangeSeatAsync(contestId, userId, change);
            }
        }
        catch (Exception error) when (Outage.Of(error) is not null)
        {
            // The exam goes on while the disk is full.
        }
    }
}
