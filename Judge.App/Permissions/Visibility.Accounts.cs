using Judge.Data.Database;
using Judge.Data.Entities;

namespace Judge.App.Permissions;

public sealed partial class Visibility
{
    /// <summary>What a user may see of their own data. One who is disabled sees it as a learner would.</summary>
    internal static Visibility OfOwner(JudgeDb db, int userId) =>
        new(
            db,
            Viewer.ReadIgnoringExam(db, userId) is { UserId: not null } active
                ? active
                : Viewer.Of(new User { Id = userId })
        );

    /// <summary>
    /// The same viewer, with their rights read again. Hashing passwords takes long enough for a right to be lost, so a
    /// change of someone's account asks this once it holds the write lock.
    /// </summary>
    internal Visibility Afresh() => viewer.UserId is null ? this : For(Viewer.Read(db, viewer.UserId));
}
