using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Teachers;

/// <param name="Members">With their users loaded. The owner comes first.</param>
/// <param name="MayInvite">Whether the viewer may change who the others are.</param>
public sealed record StaffList(Managed Thing, IReadOnlyList<StaffMember> Members, bool MayInvite);

/// <summary>
/// Changes who manages a problem, a contest or a class, for a viewer who manages it. Its owner and admins invite and
/// remove people, and anyone else may only leave.
/// </summary>
public sealed class Staff(JudgeDb db, Visibility visibility, ChangeFeed changes)
{
    /// <summary>On a site with no teacher there is nobody to invite, so its pages do not offer it.</summary>
    public Task<bool> HasTeachersAsync() => Visibility.TeachersIn(db).AnyAsync();

    public async Task<StaffList> ReadAsync(Managed thing)
    {
        var members = await thing
            .StaffIn(db)
            .AsNoTracking()
            .Include(row => row.User)
            .OrderByDescending(row => row.IsOwner)
            .ThenBy(row => row.User.NormalizedUserName)
            .ToListAsync();
        var viewer = visibility.Viewer;
        return new(
            thing,
            members,
            viewer.CanManageUsers || members.Exists(row => row.IsOwner && row.UserId == viewer.UserId)
        );
    }

    /// <returns>The user's name. Inviting someone twice is the same as once.</returns>
    public Task<string> InviteAsync(Managed thing, string? name) =>
        db.InTransactionAsync(async () =>
        {
            var staff = await ReadForOwnerAsync(thing);
            var normalised = name?.Trim().ToUpperInvariant();

            // A learner gets the same answer as an unknown name, which a private site must not tell apart.
            var user = await visibility
                .Colleagues.AsNoTracking()
                .SingleOrDefaultAsync(row => row.NormalizedUserName == normalised)
                ?? throw new BadInputException(
                    $"No teacher has the user name '{name?.Trim().Head(Bounds.UserName)}'. "
                        + "Check it, or ask an admin to make that user a teacher."
                );
            if (staff.Members.All(row => row.UserId != user.Id))
            {
                await (
                    staff.Members.Count < Bounds.Staff
                        ? thing.AddAsync(db, user.Id, isOwner: false)
                        : throw new BadInputException($"At most {Bounds.Staff} people can manage one {thing.Noun}.")
                );
            }

            return user.UserName!;
        });

    /// <returns>The user's name.</returns>
    public async Task<string> RemoveAsync(Managed thing, int userId)
    {
        var name = await db.InTransactionAsync(async () =>
        {
            var viewer = visibility.Viewer;
            var member = MemberOf(
                await (userId == viewer.UserId ? ReadAsync(thing) : ReadForOwnerAsync(thing)),
                userId
            );
            if (member.IsOwner && !viewer.CanManageUsers)
            {
                throw new BadInputException(
                    $"You own this {thing.Noun}. Make someone else its owner before you leave."
                );
            }

            await db.Staff.Where(row => row.Id == member.Id).ExecuteDeleteAsync();
            return member.User.UserName!;
        });

        // Their open pages reconnect, and are checked again.
        changes.Announce(Topic.Sessions(userId));
        return name;
    }

    /// <summary>The earlier owner stays, as one who was invited.</summary>
    /// <returns>The new owner's name.</returns>
    public Task<string> HandOverAsync(Managed thing, int userId) =>
        db.InTransactionAsync(async () =>
        {
            var member = MemberOf(await ReadForOwnerAsync(thing), userId);
            await (member.IsOwner ? Task.CompletedTask : thing.RequireRoomAsync(db, userId));
            await thing
                .StaffIn(db)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsOwner, row => row.UserId == userId));
            return member.User.UserName!;
        });

    private static StaffMember MemberOf(StaffList staff, int userId) =>
        staff.Members.FirstOrDefault(row => row.UserId == userId)
        ?? throw new BadInputException($"That user no longer manages this {staff.Thing.Noun}. Reload the page.");

    private async Task<StaffList> ReadForOwnerAsync(Managed thing) =>
        await ReadAsync(thing) is { MayInvite: true } staff
            ? staff
            : throw new BadInputException(
                $"Only the owner of this {thing.Noun}, or an admin, can change who manages it."
            );
}
