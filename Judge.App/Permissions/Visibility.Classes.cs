using System.Linq.Expressions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Permissions;

// What classes and homework open to their pupils and teachers.
public sealed partial class Visibility
{
    /// <summary>The classes for which <see cref="Viewer.Teaches"/> holds, archived or not.</summary>
    public IQueryable<SchoolClass> TaughtClasses =>
        viewer.TeachesAllClasses ? db.Classes : db.Classes.Where(row => viewer.Manages.Classes.Contains(row.Id));

    /// <summary>The homework of <see cref="TaughtClasses"/>, whether it has opened or not.</summary>
    public IQueryable<Homework> TaughtHomework =>
        viewer.TeachesAllClasses ? db.Homework : db.Homework.Where(row => viewer.Manages.Classes.Contains(row.ClassId));

    /// <summary>The homework that the viewer has as a pupil, from the moment that it opens.</summary>
    public IQueryable<Homework> OwnHomework
    {
        get
        {
            var now = Now;
            return db.Homework.Where(row =>
                row.OpensAt <= now
                && db.Enrolments.Any(own => own.ClassId == row.ClassId && own.UserId == viewer.UserId)
            );
        }
    }

    /// <summary>The problems that the viewer may set as homework: their own, and those that are open to all.</summary>
    public IQueryable<Problem> AssignableProblems => Published(IsOpenToAll, IsEditable);

    /// <summary>
    /// The accounts to which the viewer may give a new password. For a teacher those are the learners in their classes
    /// that are not archived. A teacher or an admin who joins a class does not hand their account to its teachers.
    /// </summary>
    public IQueryable<User> ResettableUsers =>
        viewer.CanManageUsers
            ? db.Users.Where(user => !user.IsErased)
            : db.Users.Where(user =>
                !user.IsAdmin
                && !user.IsTeacher
                && !user.IsErased
                && db.Enrolments.Any(row =>
                    row.UserId == user.Id
                    && viewer.Manages.Classes.Contains(row.ClassId)
                    && row.Class.ArchivedAt == null
                )
            );

    /// <summary>
    /// The accounts that the viewer may put into a class without their consent. That opens their work and their
    /// password to the class's teachers, so a teacher may add only those who are pupils of theirs already.
    /// </summary>
    public IQueryable<User> EnrollableUsers
    {
        get
        {
            var pupils = Pupils;
            return db.Users.Where(user => !user.IsErased && (viewer.CanManageUsers || pupils.Contains(user.Id)));
        }
    }

    /// <summary>The users whom the viewer may invite to manage something: the teachers and the admins.</summary>
    public IQueryable<User> Colleagues =>
        db.Users.Where(user => viewer.CanCreateClasses && !user.IsDisabled && (user.IsTeacher || user.IsAdmin));

    /// <summary>The submissions that the viewer reads as a teacher, a jury or an admin, and may comment on.</summary>
    public IQueryable<Submission> Supervised =>
        viewer.CanReadAllSubmissions ? db.Submissions : db.Submissions.Where(Conditions.AnyOf(IsSupervised));

    /// <summary>The comments on the viewer's own submissions, and on those that they supervise.</summary>
    public IQueryable<Comment> Comments
    {
        get
        {
            var submissions = UnlessInExam(OwnOrSupervised);
            return db.Comments.Where(comment => submissions.Any(row => row.Id == comment.SubmissionId));
        }
    }

    private IQueryable<Submission> OwnOrSupervised =>
        viewer.CanReadAllSubmissions
            ? db.Submissions
            : db.Submissions.Where(Conditions.AnyOf(row => row.UserId == viewer.UserId, IsSupervised));

    /// <summary>The ids of a teacher's pupils, with those of archived classes.</summary>
    private IQueryable<int> Pupils =>
        db.Enrolments.Where(row => viewer.Manages.Classes.Contains(row.ClassId)).Select(row => row.UserId);

    /// <summary>The ids of the problems in the homework of a teacher's classes.</summary>
    private IQueryable<int> Taught => ProblemsOf(TaughtHomework);

    /// <summary>
    /// A teacher reads all submissions in their contests, their co-authors' on their problems, and their pupils'
    /// outside contests. That leaves out a pupil's work on a problem that another teacher keeps hidden, and what
    /// they submit once the class is archived.
    /// </summary>
    private Expression<Func<Submission, bool>>? IsSupervised
    {
        get
        {
            if (!viewer.IsTeacher)
            {
                return null;
            }

            var (own, known) = (viewer.Manages, PracticeProblems.Select(problem => problem.Id));
            return row =>
                (row.ContestId != null && own.Contests.Contains(row.ContestId.Value))
                || (
                    row.ParticipantId == null
                    && (
                        (
                            known.Contains(row.ProblemId)
                            && db.Enrolments.Any(pupil =>
                                pupil.UserId == row.UserId
                                && own.Classes.Contains(pupil.ClassId)
                                && (pupil.Class.ArchivedAt == null || row.SubmittedAt <= pupil.Class.ArchivedAt)
                            )
                        )
                        || (
                            own.Problems.Contains(row.ProblemId)
                            && db.Staff.Any(author => author.ProblemId == row.ProblemId && author.UserId == row.UserId)
                        )
                    )
                );
        }
    }

    /// <summary>A problem stays open to a class after the deadline, and after its author hides it.</summary>
    private Expression<Func<Problem, bool>>? IsHomework
    {
        get
        {
            var (own, taught) = (ProblemsOf(OwnHomework), Taught);
            return (viewer.IsPupil, viewer.IsTeacher) switch
            {
                (true, true) => problem => own.Contains(problem.Id) || taught.Contains(problem.Id),
                (true, false) => problem => own.Contains(problem.Id),
                (false, true) => problem => taught.Contains(problem.Id),
                _ => null,
            };
        }
    }

    /// <summary>The ids of the problems whose help a teacher keeps from the viewer until their own deadline.</summary>
    private IQueryable<int> WithoutHelp
    {
        get
        {
            var now = Now;
            return ProblemsOf(
                OwnHomework.Where(row =>
                    row.Assignment.WithholdsHelp
                    && row.Class.ArchivedAt == null
                    && (now < row.DueAt || row.Extensions.Any(own => own.UserId == viewer.UserId && now < own.DueAt))
                )
            );
        }
    }

    /// <summary>Whether the viewer may copy the problem, or at least its public parts.</summary>
    public async Task<bool> CanCopyAsync(Problem problem) =>
        viewer.CanCreateProblems && await AssignableProblems.AnyAsync(row => row.Id == problem.Id);

    /// <summary>The users who are teachers, and not admins.</summary>
    internal static IQueryable<User> TeachersIn(JudgeDb db) => db.Users.Where(user => user.IsTeacher && !user.IsAdmin);

    private IQueryable<int> ProblemsOf(IQueryable<Homework> homework) =>
        db
            .AssignmentProblems.Where(entry => homework.Any(row => row.AssignmentId == entry.AssignmentId))
            .Select(entry => entry.ProblemId);
}
