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
    /// The published problems that the viewer may read: those open to practice, and those of a running contest that
    /// admits them.
    /// </summary>
    public IQueryable<Problem> Problems
    {
        get
        {
            var released = Released;
            var admitted = RunningEntries
                .Where(entry => entry.Contest.IsOpen)
                .Concat(Competing)
                .Select(entry => entry.ProblemId);
            return db.Problems.Where(problem =>
                problem.RevisionId != null
                && (
                    viewer.CanEditAllProblems
                    || problem.IsPublic
                    || released.Contains(problem.Id)
                    || admitted.Contains(problem.Id)
                )
            );
        }
    }

    /// <summary>
    /// The problems that the viewer may submit to outside a contest. Lists of problems and practice tables show these.
    /// </summary>
    public IQueryable<Problem> PracticeProblems
    {
        get
        {
            var released = Released;
            return db.Problems.Where(problem =>
                problem.RevisionId != null
                && (viewer.CanEditAllProblems || problem.IsPublic || released.Contains(problem.Id))
            );
        }
    }

    /// <summary>The problems for which <see cref="Viewer.CanEdit"/> holds, published or not.</summary>
    public IQueryable<Problem> EditableProblems => db.Problems.Where(problem => viewer.CanEditAllProblems);

    /// <summary>
    /// The submissions that the viewer may know of. Authors still see their own when the problem is hidden, and contest
    /// submissions are as public as the standings. Show their results only through <c>ResultReader</c>.
    /// </summary>
    public IQueryable<Submission> Submissions
    {
        get
        {
            var released = Released;
            return UpToReplayedMinute(
                db.Submissions.Where(submission =>
                    viewer.CanReadAllSubmissions
                    || submission.UserId == viewer.UserId
                    || submission.ParticipantId != null
                    || submission.Problem.IsPublic
                    || released.Contains(submission.ProblemId)
                )
            );
        }
    }

    /// <summary>
    /// The submissions whose verdicts the viewer may know, though the score may be provisional. Filters by verdict use
    /// only these.
    /// </summary>
    public IQueryable<Submission> Verdicts =>
        Submissions.Where(submission => submission.Judging!.Status == JobStatus.Done).Where(Not(IsFrozen));

    /// <summary>
    /// The submissions whose whole results the viewer may know, except those that a jury has ruled out. Totals, records
    /// and statistics use only these.
    /// </summary>
    public IQueryable<Submission> Results
    {
        get
        {
            var disqualified = db
                .Participants.Where(participant => participant.Status == ParticipantStatus.Disqualified)
                .Select(participant => participant.Id);
            return Verdicts
                .Where(Not(IsProvisional))
                .Where(submission =>
                    !submission.IsSetAside
                    && (submission.ParticipantId == null || !disqualified.Contains(submission.ParticipantId.Value))
                );
        }
    }

    /// <summary>The same rules for someone else, such as a visitor who has just signed in.</summary>
    public Visibility For(Viewer other) => new(db, other);

    /// <summary>
    /// Whether lists of submissions and the practice table hold just what they hold for a visitor, now and for a while.
    /// They hold more for someone with results that a freeze hides, or with submissions to a hidden problem. They hold
    /// less during a virtual contest.
    /// </summary>
    public async Task<bool> SeesVisitorsListsAsync(TimeSpan ahead)
    {
        var (until, visitors) = (Now + ahead, For(Viewer.Anonymous).Submissions);
        return !viewer.CanReadAllSubmissions
            && !IsReplaying
            && !await Participations.AnyAsync(own => own.Contest.FreezeAt <= until && !own.Contest.IsUnfrozen)
            && !await db.Submissions.AnyAsync(own =>
                own.UserId == viewer.UserId && !visitors.Any(known => known.Id == own.Id)
            );
    }

    /// <summary>Whether the viewer may read the submission's source, its compiler's log and its history.</summary>
    /// <param name="submission">One of <see cref="Submissions"/>.</param>
    public bool CanRead(Submission submission) =>
        viewer.CanReadAllSubmissions || submission.UserId == viewer.UserId || IsShared(submission);

    /// <param name="submission">One of <see cref="Submissions"/>.</param>
    public Disclosure DisclosureOf(Submission submission) =>
        viewer.CanReadAllSubmissions ? Disclosure.Jury
        : CanRead(submission) ? Disclosure.Author
        : Disclosure.Result;

    /// <summary>
    /// The scale of a problem's points. Relative points use the best raw value that the viewer may know.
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
        var results = Results;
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
}
