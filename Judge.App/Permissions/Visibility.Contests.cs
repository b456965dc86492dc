using System.Linq.Expressions;
using Judge.Core.Standings;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Judge.App.Permissions;

// What contests hide, and for how long. Each query reads the clock when it is built, so one Visibility can serve a long
// live update.
public sealed partial class Visibility
{
    private readonly TimeProvider clock = db.GetService<TimeProvider>();

    /// <summary>Applies the rules as of this moment. Null follows the clock.</summary>
    internal DateTimeOffset? Moment { get; init; }

    private DateTimeOffset Now => Moment ?? clock.GetUtcNow();

    /// <summary>
    /// The problems of the contests that have started. Before the start, even a public problem's place in a contest is
    /// a secret. Where each pupil starts an exam for themselves, it stays one until their own start.
    /// </summary>
    public IQueryable<ContestProblem> ContestProblems
    {
        get
        {
            var (now, begun) = (Now, Begun);
            return db.ContestProblems.Where(entry =>
                viewer.IsJuryOfAllContests
                || viewer.Manages.Contests.Contains(entry.ContestId)
                || (
                    entry.Contest.Start <= now
                    && (
                        entry.Contest.Window == null || entry.Contest.ClosesAt <= now || begun.Contains(entry.ContestId)
                    )
                )
            );
        }
    }

    /// <summary>
    /// The problems whose editorials, counterexamples and other help the viewer may have. Help is withheld while the
    /// problem is in a running contest, in a virtual participation of the viewer's, or in homework of theirs that has
    /// it turned off.
    /// </summary>
    public IQueryable<Problem> Editorials
    {
        get
        {
            var (running, competing) = (Running, Competing.Select(entry => entry.ProblemId));
            var withheld = viewer.IsPupil ? competing.Concat(WithoutHelp) : competing;
            return UnlessInExam(Problems)
                .Where(
                    Conditions.AnyOf(IsEditable, problem =>
                        !(running.Contains(problem.Id) || withheld.Contains(problem.Id))
                    )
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
            var own = Own;
            var contests = Competitors
                .Where(participant => own.Contains(participant.Id))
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
            var (now, own) = (Now, Own);
            return db.Clarifications.Where(note =>
                viewer.IsJuryOfAllContests
                || viewer.Manages.Contests.Contains(note.ContestId)
                || (note.ParticipantId != null && own.Contains(note.ParticipantId.Value))
                || (
                    note.IsPublic
                    && (
                        (note.Contest.IsOpen && (!note.Contest.IsExam || note.Contest.ClosesAt <= now))
                        || (note.Contest.ClosesAt <= now && !note.Contest.KeepsProblemsHidden)
                        || note.Contest.Participants.Any(participant =>
                            own.Contains(participant.Id) && !participant.IsWaiting
                        )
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

    /// <summary>
    /// The submissions whose source a contest shares with the viewer, because it is over and has that setting. Source
    /// is help, so it stays closed while its problem is hidden or is in a running contest.
    /// </summary>
    internal IQueryable<Submission> SharedSources
    {
        get
        {
            var (now, editorials) = (Now, Editorials);
            return db
                .Submissions.Where(Conditions.AnyOf(IsPublic, IsOwnOrFellows))
                .Where(Conditions.Not(IsFrozen))
                .Where(row =>
                    row.Contest!.SharesSource
                    && row.Contest.ClosesAt <= now
                    && row.Participant!.End <= now
                    && editorials.Any(problem => problem.Id == row.ProblemId)
                );
        }
    }

    /// <summary>
    /// The contests' problems that participants may read now, whoever the viewer is. A running contest counts even with
    /// no participants, since adding one needs no further change to it.
    /// </summary>
    internal IQueryable<ContestProblem> OpenToParticipants
    {
        get
        {
            var contests = Competitors.Select(participant => participant.ContestId);
            return RunningEntries.Concat(db.ContestProblems.Where(entry => contests.Contains(entry.ContestId)));
        }
    }

    /// <summary>
    /// The contests' problems that the end has opened to all. Another contest keeps such a problem hidden until it is
    /// over too. If that one does not release its problems, only a contest that starts after it can release this one.
    /// </summary>
    internal IQueryable<ContestProblem> ReleasedEntries
    {
        get
        {
            var now = Now;
            return db.ContestProblems.Where(entry =>
                !entry.IsHiddenAgain
                && !entry.Contest.KeepsProblemsHidden
                && !db.ContestProblems.Any(other =>
                    other.ProblemId == entry.ProblemId
                    && (
                        now < other.Contest.ClosesAt
                        || (other.Contest.KeepsProblemsHidden && entry.Contest.Start < other.Contest.ClosesAt)
                    )
                )
            );
        }
    }

    private Expression<Func<Problem, bool>>? IsJudged =>
        viewer.IsTeacher
            ? problem =>
                db.ContestProblems.Any(entry =>
                    entry.ProblemId == problem.Id && viewer.Manages.Contests.Contains(entry.ContestId)
                )
            : null;

    private Expression<Func<Submission, bool>> IsFrozen
    {
        get
        {
            var (own, replayed) = (Own, ReplayedContests);
            return submission =>
                !viewer.IsJuryOfAllContests
                && submission.ParticipantId != null
                && !viewer.Manages.Contests.Contains(submission.ContestId!.Value)
                && !own.Contains(submission.ParticipantId.Value)
                && db.Participants.Any(participant =>
                    participant.Id == submission.ParticipantId
                    && !participant.IsVirtual
                    && participant.Contest.FreezeAt <= submission.SubmittedAt
                    && (
                        !(submission.IsRevealed || participant.Contest.IsUnfrozen)
                        || replayed.Contains(participant.ContestId)
                    )
                );
        }
    }

    private Expression<Func<Submission, bool>> IsProvisional
    {
        get
        {
            var (now, replayed) = (Now, ReplayedContests);
            return submission =>
                !viewer.IsJuryOfAllContests
                && submission.ParticipantId != null
                && !viewer.Manages.Contests.Contains(submission.ContestId!.Value)
                && db.ContestProblems.Any(entry =>
                    entry.ContestId == submission.ContestId
                    && entry.ProblemId == submission.ProblemId
                    && (entry.Terms.ProvisionalTests != null || entry.Terms.ProvisionalCases != null)
                )
                && db.Participants.Any(participant =>
                    participant.Id == submission.ParticipantId
                    && (
                        now < participant.End
                        || now < participant.Contest.ClosesAt
                        || replayed.Contains(participant.ContestId)
                    )
                );
        }
    }

    /// <summary>The ids of the participants that the viewer is, or is a member of.</summary>
    private IQueryable<int> Own =>
        db.Members.Where(member => member.UserId == viewer.UserId).Select(member => member.ParticipantId);

    /// <summary>The ids of the viewer's contests, except the exams that they have yet to start.</summary>
    private IQueryable<int> Begun
    {
        get
        {
            var own = Own;
            return db.Participants.Where(row => own.Contains(row.Id) && !row.IsWaiting).Select(row => row.ContestId);
        }
    }

    private IQueryable<Participant> Competitors
    {
        get
        {
            var now = Now;
            return db.Participants.Where(participant =>
                !participant.IsWaiting
                && participant.Start <= now
                && (now < participant.End || (!participant.IsVirtual && now < participant.Contest.ClosesAt))
            );
        }
    }

    private IQueryable<ContestProblem> RunningEntries
    {
        get
        {
            var now = Now;
            return db.ContestProblems.Where(entry => entry.Contest.Start <= now && now < entry.Contest.ClosesAt);
        }
    }

    private IQueryable<int> Running => RunningEntries.Select(entry => entry.ProblemId);

    private IQueryable<int> Released => ReleasedEntries.Select(entry => entry.ProblemId);

    /// <summary>
    /// The problems that the viewer may put in a contest: their own, the public ones, and those that it has already. A
    /// contest would hide a problem again that is only released, which is for its authors to decide.
    /// </summary>
    /// <param name="contestId">Of a contest that the viewer is the jury of, or 0 for a new one.</param>
    public IQueryable<Problem> ContestableProblems(int contestId) =>
        Published(
            problem => problem.IsPublic,
            IsEditable,
            problem => db.ContestProblems.Any(entry => entry.ContestId == contestId && entry.ProblemId == problem.Id)
        );

    public Task<Participant?> ParticipantAsync(int contestId) =>
        Participations.AsNoTracking().FirstOrDefaultAsync(participant => participant.ContestId == contestId);

    /// <summary>
    /// The ids of a contest's submissions that set no record there for the viewer: those that are frozen, those that
    /// the viewer's virtual contest has not reached, and those that a ruling takes out of the ranking.
    /// </summary>
    internal IQueryable<long> SettingNoRecord(int contestId)
    {
        var all = db.Submissions.Where(row => row.ContestId == contestId);
        var ruledOut = all.Where(row => row.IsSetAside || row.Participant!.Status > ParticipantStatus.Ranked);
        var ids = all.Where(IsFrozen).Select(row => row.Id).Concat(ruledOut.Select(row => row.Id));
        return IsReplaying
            ? ids.Concat(all.Select(row => row.Id).Except(UpToReplayedMinute(all).Select(row => row.Id)))
            : ids;
    }

    /// <summary>
    /// Whether a contest opens this submission's source to the viewer: as a team mate, or because it is over and shares
    /// its source.
    /// </summary>
    private bool IsShared(Submission submission) =>
        submission.ParticipantId is { } participantId
        && (Own.Contains(participantId) || SharedSources.Any(row => row.Id == submission.Id));
}
