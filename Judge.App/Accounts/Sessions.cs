using Judge.App.Permissions;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Data.Outages;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Accounts;

/// <summary>A session as a request presents it: what its cookie says, and where it comes from.</summary>
public sealed record SessionVisit(int UserId, string Key, string Stamp, string Browser, string Address);

public enum SessionState
{
    Ended,
    Current,

    /// <summary>It is good, but its row is missing or its last visit is old.</summary>
    ToRecord,
}

/// <summary>
/// Lists and ends sign-ins. The signed cookie proves a session, and its row only says whether it has ended. So signing
/// in works on a full disk, and a cookie from a release that stored no sessions stays good.
/// </summary>
public sealed class Sessions(JudgeDb db, UserManager<User> users, ChangeFeed changes, TimeProvider clock)
{
    /// <summary>How long a cookie lasts without a visit.</summary>
    public static readonly TimeSpan Lifetime = TimeSpan.FromDays(14);

    /// <summary>A visit is recorded no more often than this, so that reading pages seldom writes.</summary>
    private static readonly TimeSpan VisitInterval = TimeSpan.FromMinutes(15);

    /// <summary>A new password changes the security stamp, which ends every session begun with the old one.</summary>
    /// <returns>The state, and the name that the user has now.</returns>
    public async Task<(SessionState State, string UserName)> StateAsync(SessionVisit visit)
    {
        var (session, lately) = (db.Sessions.Where(row => row.Key == visit.Key), clock.GetUtcNow() - VisitInterval);
        var found = await db
            .Users.Where(user => user.Id == visit.UserId && user.SecurityStamp == visit.Stamp && !user.IsDisabled)
            .Select(user => new
            {
                State = session.Any(row => row.IsEnded) ? SessionState.Ended
                : session.Any(row => row.LastSeenAt > lately) ? SessionState.Current
                : SessionState.ToRecord,
                user.UserName,
            })
            .SingleOrDefaultAsync();
        return (found?.State ?? SessionState.Ended, found?.UserName ?? "");
    }

    public async Task RecordAsync(SessionVisit visit)
    {
        try
        {
            await SaveAsync(visit, ends: false);
        }
        catch (Exception error) when (Outage.Of(error) is not null)
        {
            // The session's next request tries again.
        }
    }

    /// <summary>Ends the session that a request came with.</summary>
    public async Task EndAsync(SessionVisit visit)
    {
        await SaveAsync(visit, ends: true);
        changes.Announce(Topic.Sessions(visit.UserId));
    }

    /// <summary>Ends one of the owner's sessions, if it has not ended.</summary>
    public async Task EndAsync(Viewer owner, int id)
    {
        var now = clock.GetUtcNow();
        await Of(owner)
            .Where(row => row.Id == id)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.IsEnded, true).SetProperty(row => row.LastSeenAt, now)
            );
        changes.Announce(Topic.Sessions(owner.UserId!.Value));
    }

    /// <summary>
    /// Saves the user with a new security stamp, which ends all their sessions, even those that have no row.
    /// </summary>
    public async Task EndAllAsync(User user)
    {
        if (!(await users.UpdateSecurityStampAsync(user)).Succeeded)
        {
            throw new BadInputException($"The account {user.UserName} changed meanwhile. Try again.");
        }

        changes.Announce(Topic.Sessions(user.Id));
    }

    /// <inheritdoc cref="EndAllAsync(User)"/>
    /// <returns>The user, for the caller to sign in again.</returns>
    public async Task<User> EndAllAsync(Viewer owner)
    {
        var user = await db.Users.SingleAsync(row => row.Id == owner.UserId);
        await EndAllAsync(user);
        return user;
    }

    /// <summary>The owner's sessions that have not ended: the one with this key, and then the latest visits.</summary>
    public Task<List<Session>> ListAsync(Viewer owner, string? key) =>
        Of(owner)
            .AsNoTracking()
            .OrderByDescending(row => row.Key == key)
            .ThenByDescending(row => row.LastSeenAt)
            .ThenByDescending(row => row.Id)
            .Take(Bounds.SessionsListed)
            .ToListAsync();

    /// <summary>Deletes the rows whose cookies have expired, with a day to spare.</summary>
    public Task<int> SweepAsync()
    {
        var oldest = clock.GetUtcNow() - Lifetime - TimeSpan.FromDays(1);
        return db.Sessions.Where(row => row.LastSeenAt < oldest).ExecuteDeleteAsync();
    }

    private IQueryable<Session> Of(Viewer owner)
    {
        var oldest = clock.GetUtcNow() - Lifetime - VisitInterval;
        return db.Sessions.Where(row =>
            row.UserId == owner.UserId && !row.IsEnded && row.Stamp == row.User.SecurityStamp && row.LastSeenAt > oldest
        );
    }

    private Task SaveAsync(SessionVisit visit, bool ends) =>
        db.InTransactionAsync(async () =>
        {
            // A visit is recorded after its answer, by when its user may have been erased.
            if (await db.Users.AnyAsync(user => user.Id == visit.UserId && user.IsErased))
            {
                return;
            }

            var now = clock.GetUtcNow();
            var session = await db.Sessions.SingleOrDefaultAsync(row => row.Key == visit.Key)
                ?? db.Sessions.Add(
                    new Session
                    {
                        Key = visit.Key,
                        UserId = visit.UserId,
                        Stamp = visit.Stamp,
                        Browser = visit.Browser,
                        Address = visit.Address,
                        StartedAt = now,
                    }
                ).Entity;
            (session.Address, session.LastSeenAt, session.IsEnded) = (visit.Address, now, session.IsEnded || ends);
            await db.SaveChangesAsync();
        });
}
