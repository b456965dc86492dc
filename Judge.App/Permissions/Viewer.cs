using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Judge.App.Permissions;

/// <summary>
/// Who is asking, and what they may do to a single thing. Code outside this folder asks these questions and never
/// looks at a role, so a new role changes only this folder. <see cref="Visibility"/> has the same rules for lists.
/// </summary>
public sealed record Viewer
{
    private Viewer(int? userId, bool isAdmin) => (UserId, IsAdmin) = (userId, isAdmin);

    /// <summary>A visitor who has not signed in. What they see can be cached and shown to everyone.</summary>
    public static Viewer Anonymous { get; } = new(null, isAdmin: false);

    /// <summary>No particular user, who sees every result. What they see can be cached for a jury.</summary>
    public static Viewer Jury { get; } = new(null, isAdmin: true);

    /// <summary>Null for a visitor.</summary>
    public int? UserId { get; }

    /// <summary>May see and steer the site's operation: jobs, metrics, the audit log, faults and rejudging.</summary>
    public bool CanOperate => IsAdmin;

    /// <summary>May change any account and its role, and the site's registration and privacy.</summary>
    public bool CanManageUsers => IsAdmin;

    /// <summary>May open the problem editor, and create or upload a problem there.</summary>
    public bool CanCreateProblems => IsAdmin || IsTeacher;

    public bool CanCreateContests => IsAdmin || IsTeacher;

    /// <summary>May create classes, with accounts for their pupils.</summary>
    public bool CanCreateClasses => IsAdmin || IsTeacher;

    /// <summary>Rate limits, allowances, and limits on open streams and large requests do not apply.</summary>
    public bool IsExemptFromLimits => IsAdmin;

    /// <summary>What their uploads and jobs store is counted, and the bounds on teachers apply to them.</summary>
    public bool HasAllowances => IsTeacher;

    /// <summary>
    /// Sees every submission on the site in full: no freeze, no provisional score, and exact time and memory.
    /// </summary>
    public bool CanReadAllSubmissions => IsAdmin;

    /// <summary>Whether the viewer is a pupil of some class, even an archived one.</summary>
    public bool IsPupil { get; private init; }

    /// <summary>The exam that the viewer is taking. While there is one, they may see nothing outside it.</summary>
    public Sitting? Exam { get; private init; }

    /// <summary>Whether the site's front page is the viewer's agenda, and not the list of problems.</summary>
    public bool HasHomePage => IsPupil || IsTeacher;

    /// <summary>The form of <see cref="CanEdit"/> that a query can use, together with <see cref="Manages"/>.</summary>
    internal bool CanEditAllProblems => IsAdmin;

    /// <summary>The same for <see cref="IsJuryOf"/>.</summary>
    internal bool IsJuryOfAllContests => IsAdmin;

    /// <summary>The same for <see cref="Teaches"/>.</summary>
    internal bool TeachesAllClasses => IsAdmin;

    /// <summary>What a teacher owns or is invited to. It is empty for an admin, who needs no invitation.</summary>
    internal ManagedThings Manages { get; private init; } = ManagedThings.None;

    /// <summary>False for an admin.</summary>
    internal bool IsTeacher { get; private init; }

    private bool IsAdmin { get; }

    /// <summary>The rights that follow from the user's row alone, with no class and no invitation.</summary>
    public static Viewer Of(User? user) => user is { IsDisabled: false } ? new(user.Id, user.IsAdmin) : Anonymous;

    /// <summary>
    /// Reads a user's rights afresh, so that one who is disabled or demoted loses them at once. Someone who is taking
    /// an exam has no other rights meanwhile, even a teacher.
    /// </summary>
    public static Viewer Read(JudgeDb db, int? userId)
    {
        var now = db.GetService<TimeProvider>().GetUtcNow();
        var (viewer, isInExam) = ReadRoles(db, userId, now);
        return isInExam && Sitting.Read(db, userId!.Value, now, viewer.IsJuryOfContest) is { } exam
            ? new(userId, isAdmin: false) { Exam = exam }
            : viewer;
    }

    /// <summary>For work that is done for a user in the background, which goes on while they take an exam.</summary>
    public static Viewer ReadIgnoringExam(JudgeDb db, int? userId) => ReadRoles(db, userId, default).Viewer;

    /// <summary>May change the problem, and so may also read its hidden tests and its jury's programs.</summary>
    public bool CanEdit(Problem problem) => CanEditProblem(problem.Id);

    /// <inheritdoc cref="CanEdit"/>
    public bool CanEditProblem(int problemId) => CanEditAllProblems || Manages.Problems.Contains(problemId);

    /// <summary>
    /// May change the contest, answer its questions, read its submissions and see its true standings at any time. That
    /// does not open the hidden tests of a problem that the viewer cannot edit.
    /// </summary>
    public bool IsJuryOf(Contest contest) => IsJuryOfContest(contest.Id);

    /// <inheritdoc cref="IsJuryOf"/>
    public bool IsJuryOfContest(int contestId) => IsJuryOfAllContests || Manages.Contests.Contains(contestId);

    /// <summary>May change the class, set its homework, and read and mark the work of its pupils.</summary>
    public bool Teaches(SchoolClass schoolClass) => TeachesClass(schoolClass.Id);

    /// <inheritdoc cref="Teaches"/>
    public bool TeachesClass(int classId) => TeachesAllClasses || Manages.Classes.Contains(classId);

    /// <summary>May see, save and discard an upload. A teacher has only their own.</summary>
    public bool CanOpenUpload(GeneralJob upload) =>
        IsAdmin || (IsTeacher && upload.TeacherId == UserId && (upload.ProblemId is not { } id || CanEditProblem(id)));

    /// <summary>Whether this is the same user as an earlier reading, who has lost none of its rights since.</summary>
    public bool HasRightsOf(Viewer earlier) =>
        (UserId, IsAdmin, IsTeacher) == (earlier.UserId, earlier.IsAdmin, earlier.IsTeacher)
        && Manages.Includes(earlier.Manages)
        && (Exam is null || Exam.ContestId == earlier.Exam?.ContestId);

    private static (Viewer Viewer, bool IsInExam) ReadRoles(JudgeDb db, int? userId, DateTimeOffset now)
    {
        var exams = Sitting.Running(db, userId, now);
        var user = db
            .Users.Where(row => row.Id == userId && !row.IsDisabled)
            .Select(row => new
            {
                row.IsAdmin,
                row.IsTeacher,
                IsPupil = db.Enrolments.Any(enrolment => enrolment.UserId == row.Id),
                IsInExam = exams.Any(),
            })
            .SingleOrDefault();
        var viewer = user switch
        {
            null => Anonymous,
            { IsTeacher: true, IsAdmin: false } => new(userId, isAdmin: false)
            {
                IsTeacher = true,
                IsPupil = user.IsPupil,
                Manages = ManagedThings.Read(db, userId!.Value),
            },
            _ => new(userId, user.IsAdmin) { IsPupil = user.IsPupil },
        };
        return (viewer, user is { IsInExam: true });
    }
}
