using Judge.App.Accounts;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Classes;

/// <param name="CanReset">Whether the viewer may change their password and their full name.</param>
public sealed record ClassPupil(
    int Id,
    string UserName,
    string FullName,
    DateTimeOffset JoinedAt,
    bool IsDisabled,
    bool IsErased,
    bool CanReset
)
{
    public string Name => FullName == "" ? UserName : FullName;
}

/// <summary>Lists a class's pupils, and lets its teachers mend their accounts.</summary>
public sealed class ClassPupils(JudgeDb db, Visibility visibility, UserAdministration administration, ChangeFeed changes)
{
    /// <summary>In the order of their names.</summary>
    public async Task<List<ClassPupil>> ListAsync(int classId) =>
        [
            .. (await PupilsOf(classId, userId: null).ToListAsync())
                .OrderBy(pupil => Accounts.ClassLists.UserNames.Spell(pupil.Name), StringComparer.Ordinal)
                .ThenBy(pupil => pupil.Id),
        ];

    /// <summary>Null unless the user is in this class, and the viewer teaches it.</summary>
    public Task<ClassPupil?> FindAsync(int classId, int userId) => PupilsOf(classId, userId).SingleOrDefaultAsync();

    /// <inheritdoc cref="UserAdministration.ResetPasswordAsync(User)"/>
    public async Task<IssuedPassword> ResetPasswordAsync(int classId, ClassPupil pupil) =>
        await administration.ResetPasswordAsync(
            (await administration.FindAsync(pupil.Id))!,
            () => db.ChangeClassAsync(changes, classId, _ => RequireResettableAsync(pupil))
        );

    public async Task SetFullNameAsync(int classId, ClassPupil pupil, string? typed)
    {
        var fullName = FullNames.Require(typed);
        var topics = await db.InTransactionAsync(async () =>
        {
            await db.ChangeClassAsync(changes, classId, _ => RequireResettableAsync(pupil));
            return await db.SetFullNameAsync(pupil.Id, fullName);
        });
        changes.Announce([.. topics]);
    }

    private async Task RequireResettableAsync(ClassPupil pupil)
    {
        if (!await visibility.Afresh().ResettableUsers.AnyAsync(user => user.Id == pupil.Id))
        {
            throw new BadInputException(
                $"You cannot change the account {pupil.UserName}. A teacher changes only those of their own learners."
            );
        }
    }

    private IQueryable<ClassPupil> PupilsOf(int classId, int? userId)
    {
        var (taught, resettable) = (visibility.TaughtClasses, visibility.ResettableUsers);
        return db
            .Enrolments.Where(row => row.ClassId == classId && (userId == null || row.UserId == userId))
            .Where(row => taught.Any(own => own.Id == classId))
            .Select(row => new ClassPupil(
                row.UserId,
                row.User.UserName!,
                row.User.FullName,
                row.JoinedAt,
                row.User.IsDisabled,
                row.User.IsErased,
                resettable.Any(user => user.Id == row.UserId)
            ));
    }
}
