using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Teachers;

/// <summary>One problem, contest or class, as something that teachers own and share.</summary>
public sealed record Managed
{
    private Managed(string noun, int most) => (Noun, Most) = (noun, most);

    /// <summary>"problem", "contest" or "class".</summary>
    public string Noun { get; }

    private int Most { get; }

    private int? ProblemId { get; init; }

    private int? ContestId { get; init; }

    private int? ClassId { get; init; }

    public static Managed Problem(int id) => new("problem", Bounds.TeacherProblems) { ProblemId = id };

    public static Managed Contest(int id) => new("contest", Bounds.TeacherContests) { ContestId = id };

    public static Managed Class(int id) => new("class", Bounds.TeacherClasses) { ClassId = id };

    internal IQueryable<StaffMember> StaffIn(JudgeDb db) =>
        db.Staff.Where(row => row.ProblemId == ProblemId && row.ContestId == ContestId && row.ClassId == ClassId);

    /// <summary>Gives a new thing its owner. Call it in the transaction that creates the thing.</summary>
    /// <exception cref="BadInputException">A teacher owns too many of its kind.</exception>
    internal async Task SetOwnerAsync(JudgeDb db, int userId)
    {
        await RequireRoomAsync(db, userId);
        await AddAsync(db, userId, isOwner: true);
    }

    internal async Task RequireRoomAsync(JudgeDb db, int userId)
    {
        var (isProblem, isContest) = (ProblemId is not null, ContestId is not null);
        var owned = await db.Staff.CountAsync(row =>
            row.UserId == userId
            && row.IsOwner
            && (row.ProblemId != null) == isProblem
            && (row.ContestId != null) == isContest
        );
        if (owned >= Most && !Permissions.Viewer.Read(db, userId).IsExemptFromLimits)
        {
            throw new BadInputException(
                $"No further {Noun} can be added, because one teacher may own at most {Most}. "
                    + "Hand some over to a colleague or an admin."
            );
        }
    }

    internal async Task AddAsync(JudgeDb db, int userId, bool isOwner)
    {
        var row = db.Staff.Add(
            new StaffMember
            {
                UserId = userId,
                ProblemId = ProblemId,
                ContestId = ContestId,
                ClassId = ClassId,
                IsOwner = isOwner,
            }
        );
        await db.SaveChangesAsync();
        row.State = EntityState.Detached;
    }
}
