using System.Linq.Expressions;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Judge.App.Permissions;

// What contests hide, and for how long. Each query reads the clock when it is built, so one Visibility can serve a long
// live update.
public sealed partial class Visibility
{
    private readonly TimeProvider clock = db.GetService<TimeProvider>();

    /// <summary>
    /// The problems of the contests that have started. Before the start, even a public problem's place in a contest is
    /// a secret.
    /// </summary>
    public IQueryable<ContestProblem> ContestProblems
    {
        get
        {
            var now = clock.GetUtcNow();
            return db.ContestProblems.Where(entry => viewer.IsJuryOfAllContests || entry.Contest.Start <= now);
        }
    }

    /// <summary>
    /// The problems whose editorials, counterexamples and other help the viewer may have. Help is withheld while the
    /// problem is in a running contest, or in a virtual participation of the viewer's.
    /// </summary>
    public IQueryable<Problem> Editorials
    {
        get
        {
            var (running, competing) = (Running, Competing.Select(entry => entry.ProblemId));
            return Problems.Where(problem =>
                viewer.CanEditAllProblems || !(running.Contains(problem.Id) || competing.Contains(problem.Id))
            );
        }
    }

    /// <summary>
    /// The problems on which the viewer competes now. An official participant counts as competing until everyone's
    /// extra time has ended.
    /// </summary>
    public IQueryable<ContestProblem> Competing
    {
        get
        {
            var (now, own) = (clock.GetUtcNow(), Own);
            var contests = db
                .Participants.Where(participant =>
                    own.Contains(participant.Id)
                    && participant.Start <= now
                    && (now < participant.End || now < participant.Contest.ClosesAt)
                )
                .Select(participant => participant.ContestId);
            return db.ContestProblems.Where(entry => contests.Contains(entry.ContestId));
        }
    }

    /// <summary>
    /// The viewer's participations in contests. A user who was registered, stayed away and later took part virtually
    /// has two in one contest, and the virtual one comes first.
    /// </summary>
    public IQueryable<Participant> Participations
    {
        get
        {
            var own = Own;
            return db
                .Participants.Where(participant => own.Contains(participant.Id))
                .OrderByDescending(participant => participant.IsVirtual);
        }
    }

    /// <summary>A participant's own questions, and what the jury told everyone who may read the problems.</summary>
    public IQueryable<Clarification> Clarifications
    {
        get
        {
            var (now, own) = (clock.GetUtcNow(), Own);
            return db.Clarifications.Where(note =>
                viewer.IsJuryOfAllContests
                || (note.ParticipantId != null && own.Contains(note.ParticipantId.Value))
                || (
                    note.IsPublic
                    && (
                        note.Contest.IsOpen
                        || note.Contest.ClosesAt <= now
                        || note.Contest.Participants.Any(participant => own.Contains(participant.Id))
                    )
                )
            );
        }
    }

    /// <summary>
    /// The submissions whose results a freeze keeps from the viewer, whether they are judged yet or not.
    /// </summary>
    internal IQueryable<Submission> Frozen => db.Submissions.Where(IsFrozen);

    /// <summary>The submissions of which the viewer may know only a provisional result.</summary>
    internal IQueryable<Submission> Provisional => db.Submissions.Where(IsProvisional);

    private Expression<Func<Submission, bool>> IsFrozen
    {
        get
        {
            var own = Own;
            return submission =>
                !viewer.IsJuryOfAllContests
                && submission.ParticipantId != null
                && !submission.IsRevealed
                && !own.Contains(submission.ParticipantId.Value)
                && db.Participants.Any(participant =>
                    participant.Id == submission.ParticipantId
                    && !participant.IsVirtual
                    && !participant.Contest.IsUnfrozen
                    && participant.Contest.FreezeAt <= submission.SubmittedAt
                );
        }
    }

    private Expression<Func<Submission, bool>> IsProvisional
    {
        get
        {
            var now = clock.GetUtcNow();
            return submission =>
                !viewer.IsJuryOfAllContests
                && submission.ParticipantId != null
                && db.ContestProblems.Any(entry =>
                    entry.ContestId == submission.ContestId
                    && entry.ProblemId == submission.ProblemId
                    && (entry.Terms.ProvisionalTests != null || entry.Terms.ProvisionalCases != null)
                )
                && db.Participants.Any(participant =>
                    participant.Id == submission.ParticipantId
                    && (now < participant.End || now < participant.Contest.ClosesAt)
                );
        }
    }

    /// <summary>The ids of the participants that the viewer is, or is a member of.</summary>
    private IQueryable<int> Own =>
        db.Members.Where(member => member.UserId == viewer.UserId).Select(member => member.ParticipantId);

    private IQueryable<ContestProblem> RunningEntries
    {
        get
        {
            var now = clock.GetUtcNow();
            return db.ContestProblems.Where(entry => entry.Contest.Start <= now && now < entry.Contest.ClosesAt);
        }
    }

    private IQueryable<int> Running => RunningEntries.Select(entry => entry.ProblemId);

    /// <summary>
    /// The ids of the problems that a contest's end opened to all. Adding one to a new contest hides it again.
    /// </summary>
    private IQueryable<int> Released
    {
        get
        {
            var now = clock.GetUtcNow();
            var reserved = db
                .ContestProblems.Where(entry => now < entry.Contest.ClosesAt)
                .Select(entry => entry.ProblemId);
            return db.ContestProblems.Select(entry => entry.ProblemId).Where(id => !reserved.Contains(id));
        }
    }

    public Task<Participant?> ParticipantAsync(int contestId) =>
        Participations.AsNoTracking().FirstOrDefaultAsync(participant => participant.ContestId == contestId);

    private static Expression<Func<Submission, bool>> Not(Expression<Func<Submission, bool>> test) =>
        Expression.Lambda<Func<Submission, bool>>(Expression.Not(test.Body), test.Parameters);

    /// <summary>
    /// Whether a contest opens this submission's source to the viewer: as a team mate, or because it is over and shares
    /// its source.
    /// </summary>
    private bool IsShared(Submission submission)
    {
        if (submission.ParticipantId is not { } participantId)
        {
            return false;
        }

        var (now, editorials) = (clock.GetUtcNow(), Editorials);
        return Own.Contains(participantId)
            || db.Submissions.Where(Not(IsFrozen))
                .Any(row =>
                    row.Id == submission.Id
                    && row.Contest!.SharesSource
                    && row.Contest.ClosesAt <= now
                    && row.Participant!.End <= now
                    && editorials.Any(problem => problem.Id == row.ProblemId)
                );
    }
}
