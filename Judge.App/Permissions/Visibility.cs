using System.Linq.Expressions;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Permissions;

/// <summary>
/// What a viewer may see, as filters for queries. Use cases start their queries here and not at the tables, so that a
/// hidden thing looks the same as one that does not exist.
/// </summary>
public sealed partial class Visibility(JudgeDb db, Viewer viewer)
{
    public Viewer Viewer => viewer;

    /// <summary>
    /// The published problems that the viewer may read: those open to practice, those of a running contest that admits
    /// them, and those of the contests that they are the jury of.
    /// </summary>
    public IQueryable<Problem> Problems
    {
        get
        {
            if (viewer.Exam is { } exam)
            {
                return ProblemsOf(exam);
            }

            // An exam's problems are only for those who are taking it at this moment.
            var now = Now;
            var admitted = RunningEntries
                .Where(entry => entry.Contest.IsOpen)
                .Concat(Competing)
                .Where(entry => !entry.Contest.IsExam || entry.Contest.ClosesAt <= now)
                .Select(entry => entry.ProblemId);
            return Published(IsOpenToAll, problem => admitted.Contains(problem.Id), IsEditable, IsHomework, IsJudged);
        }
    }

    /// <summary>The problems that the viewer may submit to outside a contest. Lists of problems show these.</summary>
    public IQueryable<Problem> PracticeProblems => UnlessInExam(Published(IsOpenToAll, IsEditable, IsHomework));

    /// <summary>The problems for which <see cref="Viewer.CanEdit"/> holds, published or not.</summary>
    public IQueryable<Problem> EditableProblems => db.Problems.Where(Conditions.AnyOf(IsEditable));

    /// <summary>
    /// The submissions that the viewer may know of. Authors still see their own when the problem is hidden. Show their
    /// results only through <c>ResultReader</c>.
    /// </summary>
    public IQueryable<Submission> Submissions => WithinExam(SubmissionsAmong(IsPublic));

    /// <summary>
    /// The submissions whose verdicts the viewer may know, though the score may be provisional. Filters by verdict use
    /// only these.
    /// </summary>
    public IQueryable<Submission> Verdicts => VerdictsAmong(Submissions);

    /// <summary>
    /// The submissions whose whole results the viewer may know, except those that a jury has ruled out. Totals, records
    /// and statistics use only these.
    /// </summary>
    public IQueryable<Submission> Results => ResultsAmong(Submissions);

    private Expression<Func<Problem, bool>> IsOpenToAll
    {
        get
        {
            var released = Released;
            return problem => problem.IsPublic || released.Contains(problem.Id);
        }
    }

    private Expression<Func<Problem, bool>>? IsEditable =>
        viewer.CanEditAllProblems ? _ => true
        : viewer.IsTeacher ? problem => viewer.Manages.Problems.Contains(problem.Id)
        : null;

    /// <summary>The same rules for a visitor who has just signed in.</summary>
    public Visibility For(User user) => For(Viewer.Read(db, user.Id));

    /// <summary>The same rules for someone else.</summary>
    public Visibility For(Viewer other) => new(db, other) { isSitePrivate = IsSitePrivate };

    /// <summary>
    /// Whether lists of submissions and the practice table hold just what they hold for a visitor, now and for a while.
    /// They hold more for a teacher, and for someone with results that are frozen or private, or on a hidden problem.
    /// They hold less during a virtual contest or an exam.
    /// </summary>
    public async Task<bool> SeesVisitorsListsAsync(TimeSpan ahead)
    {
        var (until, visitors, notPublic) = (Now + ahead, For(Viewer.Anonymous).Submissions, NotPublic);
        return viewer is { CanReadAllSubmissions: false, IsTeacher: false }
            && !IsSitePrivate
            && !SeesLessThanVisitors
            && !await Participations.AnyAsync(own =>
                (own.Contest.FreezeAt <= until && !own.Contest.IsUnfrozen) || notPublic.Contains(own.ContestId)
            )
            && !await db.Submissions.AnyAsync(own =>
                own.UserId == viewer.UserId && !visitors.Any(known => known.Id == own.Id)
            );
    }

    /// <summary>Whether the viewer may read the submission's source, its compiler's log and its history.</summary>
    /// <param name="submission">One of <see cref="Submissions"/>.</param>
    public bool CanRead(Submission submission) =>
        submission.UserId == viewer.UserId
        || (submission.ContestId is { } contestId && viewer.IsJuryOfContest(contestId))
        || Supervises(submission.Id)
        || IsShared(submission);

    /// <summary>Whether it is one of <see cref="Supervised"/>.</summary>
    public bool Supervises(long submissionId) =>
        viewer.CanReadAllSubmissions || (viewer.IsTeacher && Supervised.Any(row => row.Id == submissionId));

    /// <param name="submission">One of <see cref="Submissions"/>.</param>
    public Disclosure DisclosureOf(Submission submission) =>
        !CanRead(submission) ? Disclosure.Result
        : viewer.CanEditProblem(submission.ProblemId) ? Disclosure.Jury
        : Disclosure.Author;

    /// <summary>
    /// The scale of a problem's points. Relative points use the best raw value that no freeze hides from the viewer.
    /// It may be that of a private result. It names nobody, and without it two readers would see different points.
    /// </summary>
    public async Task<RelativePoints> PointsAsync(int problemId, ProblemDefinition definition)
    {
        if (definition.Objective is not { Points: ObjectivePoints.Relative } objective)
        {
            return new RelativePoints(definition);
        }

        // Raw values from other tests are not comparable, so a submission counts again only once it is rejudged.
        var revisions = db.Revisions.Where(revision =>
            revision.ProblemId == problemId
            && db.Problems.Any(problem =>
                problem.Id == problemId && problem.Revision!.JudgingKey == revision.JudgingKey
            )
        );

        // An index orders each revision's judgings by raw value, so the query stops at the first visible one.
        var results = ResultsAmong(SubmissionsAmong(IsOnOpenProblem));
        var known = db.Judgings.Where(judging =>
            judging.Objective != null && results.Any(submission => submission.JudgingId == judging.Id)
        );
        var bestFirst =
            objective.Better == Better.Higher
                ? known.OrderByDescending(judging => judging.Objective)
                : known.OrderBy(judging => judging.Objective);
        var values = revisions.Select(revision =>
            bestFirst
                .Where(judging => judging.RevisionId == revision.Id)
                .Select(judging => judging.Objective)
                .FirstOrDefault()
        );
        return new RelativePoints(definition, objective.BestOf(await values.ToListAsync()));
    }

    private IQueryable<Problem> Published(params Expression<Func<Problem, bool>>?[] reasons)
    {
        var published = db.Problems.Where(problem => problem.RevisionId != null);
        return viewer.CanEditAllProblems ? published : published.Where(Conditions.AnyOf(reasons));
    }

    /// <param name="forAll">Selects those that the viewer needs no reason of their own to see.</param>
    private IQueryable<Submission> SubmissionsAmong(Expression<Func<Submission, bool>>? forAll) =>
        viewer.CanReadAllSubmissions
            ? db.Submissions
            : UpToReplayedMinute(db.Submissions.Where(Conditions.AnyOf(forAll, IsOwnOrFellows, IsSupervised)));

    private IQueryable<Submission> VerdictsAmong(IQueryable<Submission> known) =>
        known.Where(submission => submission.Judging!.Status == JobStatus.Done).Where(Conditions.Not(IsFrozen));

    private IQueryable<Submission> ResultsAmong(IQueryable<Submission> known)
    {
        var disqualified = db
            .Participants.Where(participant => participant.Status == ParticipantStatus.Disqualified)
            .Select(participant => participant.Id);
        return VerdictsAmong(known)
            .Where(Conditions.Not(IsProvisional))
            .Where(submission =>
                !submission.IsSetAside
                && (submission.ParticipantId == null || !disqualified.Contains(submission.ParticipantId.Value))
            );
    }
}
