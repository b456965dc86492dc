using System.Linq.Expressions;
using Judge.App.Accounts;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Contests;

/// <summary>Lists, adds and removes a contest's participants, and sets their extra time.</summary>
public sealed partial class Roster(JudgeDb db, UserAccounts accounts, ChangeFeed changes, TimeProvider clock)
{
    public const int LongestTeamName = Bounds.TeamName;

    /// <summary>The participants with their members, sorted by name. The virtual ones come last.</summary>
    public async Task<List<Participant>> ListAsync(Contest contest)
    {
        var participants = await db
            .Participants.AsNoTracking()
            .Where(row => row.ContestId == contest.Id)
            .Include(row => row.Members)
                .ThenInclude(member => member.User)
            .ToListAsync();
        return
        [
            .. participants.OrderBy(row => row.IsVirtual).ThenBy(row => row.Name, StringComparer.OrdinalIgnoreCase),
        ];
    }

    /// <summary>Adds all of the participants, or none if one is refused.</summary>
    /// <param name="jury">Limits it to the users whom they may know of.</param>
    public Task AddAllAsync(int contestId, IReadOnlyList<ParticipantPlan> plans, Visibility jury) =>
        db.InTransactionAsync(async () =>
        {
            if (plans.Count == 0)
            {
                throw new BadInputException("Give at least one user name.");
            }

            foreach (var name in plans.SelectMany(plan => plan.Users))
            {
                _ = await jury.FindUserAsync(name)
                    ?? throw new BadInputException(
                        jury is { Viewer.CanManageUsers: false, IsSitePrivate: true }
                            ? $"None of your pupils is named '{name}'."
                            : $"There is no user named '{name}'."
                    );
            }

            if (await db.Contests.AnyAsync(row => row.Id == contestId && row.IsExam))
            {
                List<string> names = [.. plans.SelectMany(plan => plan.Users).Select(name => name.ToUpperInvariant())];
                await RequireExaminableAsync(db.Users.Where(user => names.Contains(user.NormalizedUserName!)), jury);
            }

            foreach (var plan in plans)
            {
                await AddAsync(contestId, plan);
            }
        });

    /// <summary>Adds a user or a team on the jury's behalf.</summary>
    public Task<Participant> AddAsync(int contestId, ParticipantPlan plan) =>
        db.ChangeContestAsync(changes, contestId, async contest =>
        {
            var team = plan.Team?.Trim();
            if (team is { Length: 0 or > LongestTeamName } || team?.Any(char.IsControl) == true)
            {
                throw new BadInputException($"A team's name has 1 to {LongestTeamName} characters, on one line.");
            }

            if (team is null ? plan.Users.Count != 1 : plan.Users.Count == 0)
            {
                throw new BadInputException("A participant is one user, or a named team with at least one member.");
            }

            if (team is not null && await IsNameTakenAsync(contest, team, row => true))
            {
                throw new BadInputException(
                    $"There is already a participant named '{team}'. Give the team another name."
                );
            }

            List<User> users = [];
            foreach (var name in plan.Users)
            {
                var user = await accounts.GetUserAsync(name);
                if (
                    users.Contains(user)
                    || await db.OfficialIn(contest).AnyAsync(row => row.Members.Any(member => member.UserId == user.Id))
                )
                {
                    throw new BadInputException(
                        $"{user.UserName} already takes part. A user competes once, alone or in one team."
                    );
                }

                users.Add(user);
            }

            var participant = await EnterAsync(contest, users, team);
            contest.SetExtraTime(participant, plan.ExtraTime);
            await db.UpdateScheduleAsync(contest, clock.GetUtcNow());
            return participant;
        });

    /// <summary>A user enters an open contest. Joining twice is the same as once.</summary>
    public Task<Participant> JoinAsync(int contestId, int userId) =>
        db.ChangeContestAsync(
            changes,
            contestId,
            async contest =>
            {
                var joined = await db.OfficialIn(contest)
                    .SingleOrDefaultAsync(row => row.Members.Any(member => member.UserId == userId));
                if (joined is not null)
                {
                    return joined;
                }

                if (!contest.IsOpen)
                {
                    throw new BadInputException(
                        $"{contest.Title} is for listed participants, and you are not on its list. "
                            + "Ask its organiser to add you."
                    );
                }

                if (clock.GetUtcNow() >= contest.End)
                {
                    throw new BadInputException($"{contest.Title} has ended, so it is too late to join.");
                }

                var user = await db.Users.SingleAsync(row => row.Id == userId);
                return await EnterAsync(contest, [user], null);
            },
            isEntry: true
        );

    /// <summary>Why the viewer cannot start a virtual participation now, or null when they can.</summary>
    public async Task<string?> VirtualRefusalAsync(Visibility visibility, Contest contest)
    {
        var (now, participant, practice) = (
            clock.GetUtcNow(),
            await visibility.ParticipantAsync(contest.Id),
            visibility.PracticeProblems
        );
        return !contest.IsOver(now) ? "Virtual participation opens when everyone has finished."
            : participant is { IsVirtual: true } ? "You have already started a virtual participation in this contest."
            : participant is not null && await db.Submissions.AnyAsync(row => row.ParticipantId == participant.Id)
                ? "You competed in this contest. You can still upsolve its problems."
            : await db.Submissions.AnyAsync(row =>
                row.ContestId == contest.Id && row.UserId == visibility.Viewer.UserId
            )
                ? "You have upsolved problems of this contest, so you cannot take part in it virtually."
            : await db.ContestProblems.AnyAsync(row =>
                row.ContestId == contest.Id && !practice.Any(problem => problem.Id == row.ProblemId)
            )
                ? "Some problems of this contest are hidden at present, so nobody can take part virtually."
            : null;
    }

    public Task<Participant> StartVirtualAsync(Visibility visibility, int contestId) =>
        db.ChangeContestAsync(
            changes,
            contestId,
            async contest =>
            {
                if (await VirtualRefusalAsync(visibility, contest) is { } refusal)
                {
                    throw new BadInputException(refusal);
                }

                var now = clock.GetUtcNow();
                var participant = await EnterAsync(
                    contest,
                    [await db.Users.SingleAsync(row => row.Id == visibility.Viewer.UserId)],
                    null
                );
                (participant.IsVirtual, participant.IsWaiting) = (true, false);
                (participant.Start, participant.End) = (now, now + contest.TimeAllowed);
                return participant;
            },
            isEntry: true
        );

    public Task<Participant> SetExtraTimeAsync(
        int contestId,
        int participantId,
        TimeSpan extra,
        Consent? consent = null
    ) => db.ChangeContestGuardedAsync(changes, contestId, consent, async contest =>
        {
            var participant = await GetAsync(contest, participantId);
            contest.SetExtraTime(participant, extra);
            await db.UpdateScheduleAsync(contest, clock.GetUtcNow());
            return participant;
        });

    public Task<Participant> RemoveAsync(int contestId, int participantId, Consent? consent = null) =>
        db.ChangeContestGuardedAsync(changes, contestId, consent, async contest =>
        {
            var participant = await GetAsync(contest, participantId);
            if (await db.Submissions.AnyAsync(row => row.ParticipantId == participantId))
            {
                throw new BadInputException(
                    $"{participant.Name} has submitted, and so stays in the standings. "
                        + "You can make them unranked, or disqualify them."
                );
            }

            db.Participants.Remove(participant);
            await db.UpdateScheduleAsync(contest, clock.GetUtcNow());
            return participant;
        });

    /// <summary>
    /// An exam shuts its participants out of the site, so a teacher may do that only to their own pupils.
    /// </summary>
    internal static async Task RequireExaminableAsync(IQueryable<User> users, Visibility jury)
    {
        var (own, juror) = (jury.EnrollableUsers, jury.Viewer.UserId);
        var strangers = users.Where(user => user.Id != juror && !user.IsErased && !own.Any(one => one.Id == user.Id));
        if (await strangers.OrderBy(user => user.Id).Select(user => user.UserName).FirstOrDefaultAsync() is { } name)
        {
            throw new BadInputException(
                $"{name} is not your pupil. An exam shuts its participants out of the rest of the site, "
                    + "so you can list only your own pupils. Others can join an open exam themselves."
            );
        }
    }

    private async Task<Participant> EnterAsync(Contest contest, List<User> users, string? team)
    {
        // A user cannot choose another name as a team can, and must not be shut out. No user name has a space.
        var name = team ?? users[0].UserName!;
        if (team is null && await IsNameTakenAsync(contest, name, row => row.IsTeam))
        {
            name += " (user)";
        }

        var participant = new Participant
        {
            Name = name,
            IsTeam = team is not null,
            Members = [.. users.Select(user => new Member { UserId = user.Id })],
        };
        contest.Schedule(participant, TimeSpan.Zero, clock.GetUtcNow());
        contest.Participants.Add(participant);
        return participant;
    }

    // Compared here and not in the query, because the two databases differ on letter case outside ASCII.
    private async Task<bool> IsNameTakenAsync(Contest contest, string name, Expression<Func<Participant, bool>> among)
    {
        var rivals = db.Participants.Where(row => row.ContestId == contest.Id).Where(among);
        return (await rivals.Select(row => row.Name).ToListAsync()).Contains(name, StringComparer.OrdinalIgnoreCase);
    }

    private async Task<Participant> GetAsync(Contest contest, int participantId) =>
        await db.OfficialIn(contest).SingleOrDefaultAsync(row => row.Id == participantId)
        ?? throw new BadInputException("That participant is no longer in this contest.");
}
