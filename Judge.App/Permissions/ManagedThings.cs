using Judge.Data.Database;

namespace Judge.App.Permissions;

/// <summary>The ids of what one teacher owns or is invited to. Two are equal if they have the same ids.</summary>
internal sealed record ManagedThings(int[] Problems, int[] Contests, int[] Classes)
{
    public static ManagedThings None { get; } = new([], [], []);

    public static ManagedThings Read(JudgeDb db, int userId)
    {
        var rows = db
            .Staff.Where(row => row.UserId == userId)
            .Select(row => new
            {
                row.ProblemId,
                row.ContestId,
                row.ClassId,
            })
            .ToList();
        return new(
            [.. rows.Select(row => row.ProblemId).OfType<int>()],
            [.. rows.Select(row => row.ContestId).OfType<int>()],
            [.. rows.Select(row => row.ClassId).OfType<int>()]
        );
    }

    public bool Includes(ManagedThings other) =>
        !other.Problems.Except(Problems).Any()
        && !other.Contests.Except(Contests).Any()
        && !other.Classes.Except(Classes).Any();

    public bool Equals(ManagedThings? other) => other is not null && Includes(other) && other.Includes(this);

    public override int GetHashCode() => HashCode.Combine(Problems.Length, Contests.Length, Classes.Length);
}
