using Judge.Data.Entities;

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

    /// <summary>May create accounts for others, change roles, reset passwords and close registration.</summary>
    public bool CanManageUsers => IsAdmin;

    /// <summary>May open the problem editor, and create or upload a problem there.</summary>
    public bool CanCreateProblems => IsAdmin;

    public bool CanCreateContests => IsAdmin;

    /// <summary>Rate limits, and limits on open streams and large requests, do not apply.</summary>
    public bool IsExemptFromLimits => IsAdmin;

    /// <summary>
    /// Sees every submission on the site in full: no freeze, no provisional score, and exact time and memory.
    /// </summary>
    public bool CanReadAllSubmissions => IsAdmin;

    /// <summary>The form of <see cref="CanEdit"/> that a query can use.</summary>
    internal bool CanEditAllProblems => IsAdmin;

    /// <summary>The form of <see cref="IsJuryOf"/> that a query can use.</summary>
    internal bool IsJuryOfAllContests => IsAdmin;

    private bool IsAdmin { get; }

    public static Viewer Of(User? user) => user is { IsDisabled: false } ? new(user.Id, user.IsAdmin) : Anonymous;

    /// <summary>May change the problem, and so may also read its hidden tests and its jury's programs.</summary>
    public bool CanEdit(Problem problem) => CanEditProblem(problem.Id);

    /// <inheritdoc cref="CanEdit"/>
    public bool CanEditProblem(int problemId) => CanEditAllProblems;

    /// <summary>May change the contest, answer its questions, and see its true standings at any time.</summary>
    public bool IsJuryOf(Contest contest) => IsJuryOfContest(contest.Id);

    /// <inheritdoc cref="IsJuryOf"/>
    public bool IsJuryOfContest(int contestId) => IsJuryOfAllContests;
}
