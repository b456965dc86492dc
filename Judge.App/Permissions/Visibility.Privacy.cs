using System.Linq.Expressions;
using Judge.Core.Contests;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Permissions;

// Whose names and results a viewer may know, under the settings of the site and of each contest.
public sealed partial class Visibility
{
    private bool? isSitePrivate;
    private HashSet<string?>? profiles;

    /// <summary>Whether the site keeps each learner's results, profile and name to them and their teachers.</summary>
    public bool IsSitePrivate => isSitePrivate ??= db.SiteSettings.Any(settings => settings.HasPrivateResults);

    /// <summary>The users whose profiles the viewer may open, and whom they may name in a filter or a form.</summary>
    public IQueryable<User> Users
    {
        get
        {
            var pupils = Pupils;
            return viewer.CanManageUsers || !IsSitePrivate
                ? db.Users
                : db.Users.Where(user => user.Id == viewer.UserId || pupils.Contains(user.Id));
        }
    }

    /// <summary>
    /// The ids of some submissions, which include all that the viewer may know more of than a visitor. Indexes find
    /// them quickly, so a list that is cached for visitors looks only at these for the rest.
    /// </summary>
    internal IQueryable<long> Personal
    {
        get
        {
            var (own, shared) = (Own, SharedWithViewer);
            var ids = Ids(row => row.UserId == viewer.UserId)
                .Concat(Ids(row => own.Contains(row.ParticipantId!.Value)))
                .Concat(Ids(row => shared.Contains(row.ContestId!.Value)));
            if (!viewer.IsTeacher)
            {
                return ids;
            }

            var (pupils, managed) = (Pupils, viewer.Manages);
            return ids.Concat(Ids(row => pupils.Contains(row.UserId)))
                .Concat(Ids(row => managed.Contests.Contains(row.ContestId!.Value)))
                .Concat(Ids(row => managed.Problems.Contains(row.ProblemId)));

            IQueryable<long> Ids(Expression<Func<Submission, bool>> test) =>
                db.Submissions.Where(test).Select(row => row.Id);
        }
    }

    /// <summary>The ids of the viewer's contests for which <see cref="ResultsOf"/> is "participants".</summary>
    private IQueryable<int> SharedWithViewer
    {
        get
        {
            var (own, now, isPrivate) = (Own, Now, IsSitePrivate);
            return db
                .Participants.Where(row =>
                    own.Contains(row.Id)
                    && !row.IsVirtual
                    && (!row.IsWaiting || row.Contest.ClosesAt <= now)
                    && (
                        row.Contest.Results == ResultsAudience.Participants
                        || (
                            !isPrivate
                            && row.Contest.Results == ResultsAudience.Public
                            && row.Contest.Window != null
                            && now < row.Contest.ClosesAt
                        )
                    )
                )
                .Select(row => row.ContestId);
        }
    }

    private IQueryable<int> NotPublic
    {
        get
        {
            var now = Now;
            return db
                .Contests.Where(row =>
                    row.Results != ResultsAudience.Public || (row.Window != null && now < row.ClosesAt)
                )
                .Select(row => row.Id);
        }
    }

    /// <summary>Those that a visitor sees on a site that keeps nothing private.</summary>
    private Expression<Func<Submission, bool>> IsOnOpenProblem
    {
        get
        {
            var released = Released;
            return row => row.ParticipantId != null || row.Problem.IsPublic || released.Contains(row.ProblemId);
        }
    }

    /// <summary>Contest submissions are as public as the standings, even on a hidden problem.</summary>
    private Expression<Func<Submission, bool>>? IsPublic
    {
        get
        {
            var closed = NotPublic;
            return IsSitePrivate
                ? null
                : Conditions.Both(IsOnOpenProblem, row =>
                    row.ContestId == null || !closed.Contains(row.ContestId.Value)
                );
        }
    }

    /// <summary>The viewer's own, their team's, and their fellow participants' where a contest shows those.</summary>
    private Expression<Func<Submission, bool>>? IsOwnOrFellows
    {
        get
        {
            var (own, shared) = (Own, SharedWithViewer);
            return viewer.UserId is null
                ? null
                : row =>
                    row.UserId == viewer.UserId
                    || (
                        row.ParticipantId != null
                        && (own.Contains(row.ParticipantId.Value) || shared.Contains(row.ContestId!.Value))
                    );
        }
    }

    /// <summary>Whether the name is that of one of <see cref="Users"/>, given that such a user exists.</summary>
    public bool CanOpenProfile(string? userName) =>
        viewer.Exam is null
        && (
            viewer.CanManageUsers
            || !IsSitePrivate
            || (profiles ??= [.. Users.Select(user => user.UserName)]).Contains(userName)
        );

    /// <summary>One of <see cref="Users"/>. It ignores the case of letters, as signing in does.</summary>
    public Task<User?> FindUserAsync(string name)
    {
        var normalised = name.ToUpperInvariant();
        return Users.AsNoTracking().SingleOrDefaultAsync(user => user.NormalizedUserName == normalised);
    }

    /// <summary>
    /// Who sees a contest's results on this site. A site that keeps results private has no public contest: one shows
    /// its results to others only if its jury has chosen "participants". Results name the problems, so those of an
    /// exam are not public while some pupils may yet start it.
    /// </summary>
    public ResultsAudience ResultsOf(Contest contest) =>
        contest.Results != ResultsAudience.Public ? contest.Results
        : IsSitePrivate ? ResultsAudience.Private
        : contest.HasWindowsOpen(Now) ? ResultsAudience.Participants
        : ResultsAudience.Public;

    /// <summary>Whether the viewer may see other participants' rows in a contest's standings.</summary>
    public async Task<bool> SeesOthersInAsync(Contest contest) =>
        viewer.IsJuryOf(contest)
        || ResultsOf(contest) switch
        {
            ResultsAudience.Public => true,
            ResultsAudience.Participants => await SharedWithViewer.ContainsAsync(contest.Id),
            _ => false,
        };

    /// <summary>Describes the settings that decide whose results a visitor sees, as a part of a cache's key.</summary>
    internal async Task<string> PrivacyKeyAsync() =>
        IsSitePrivate ? "private" : string.Join(' ', await NotPublic.OrderBy(id => id).ToListAsync());
}
