using System.Security.Cryptography;
using Judge.App.Accounts.ClassLists;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Accounts;

public sealed record Pupil(string UserName, string FullName);

/// <summary>An account with the password that was just made for it, which cannot be read back later.</summary>
public sealed record IssuedPassword(string UserName, string FullName, string Password);

public enum Role
{
    Learner,
    Teacher,
    Admin,
}

/// <summary>What admins do to other people's accounts.</summary>
public sealed class UserAdministration(
    JudgeDb db,
    UserAccounts accounts,
    Sessions sessions,
    PasswordHashing hashing,
    ChangeFeed changes
)
{
    public const int LargestClass = Bounds.ClassSize;
    public const int LongestFullName = Bounds.FullName;

    /// <summary>
    /// The users whose user name or full name contains the text in any letter case, in the order of their user names.
    /// </summary>
    public async Task<Paged<User>> SearchAsync(string? search, Paging paging)
    {
        // SQLite knows the case of ASCII letters only, so the names are compared here.
        var text = search?.Trim() ?? "";
        var ordered = db.Users.AsNoTracking().OrderBy(user => user.NormalizedUserName);
        var names = await ordered
            .Select(user => new { user.Id, Both = user.UserName + "\n" + user.FullName })
            .ToListAsync();
        var page = paging.Slice(names.FindAll(name => name.Both.Contains(text, StringComparison.OrdinalIgnoreCase)));
        var ids = page.Items.Select(name => name.Id).ToList();
        return paging.Of(await ordered.Where(user => ids.Contains(user.Id)).ToListAsync(), page.Total);
    }

    /// <summary>A user to pass to the methods that change one.</summary>
    public async Task<User?> FindAsync(int id) => await db.Users.FindAsync(id);

    /// <summary>For showing. What a user may do is for <c>Viewer</c> to say.</summary>
    public static Role RoleOf(User user) =>
        user.IsAdmin ? Role.Admin
        : user.IsTeacher ? Role.Teacher
        : Role.Learner;

    /// <summary>A teacher who becomes a learner stays the owner of their things, and has them back with the role.</summary>
    public Task SetRoleAsync(User user, Role role) =>
        ChangeAsync(user, () => (user.IsAdmin, user.IsTeacher) = (role == Role.Admin, role == Role.Teacher));

    public Task SetDisabledAsync(User user, bool isDisabled) => ChangeAsync(user, () => user.IsDisabled = isDisabled);

    /// <summary>
    /// Also ends the user's sessions and revokes their API tokens, in case someone else had the old password.
    /// </summary>
    public Task<IssuedPassword> ResetPasswordAsync(User user) => ResetPasswordAsync(user, () => Task.CompletedTask);

    /// <inheritdoc cref="ResetPasswordAsync(User)"/>
    /// <param name="requireRight">Runs under the write lock, and throws if the caller may not do it.</param>
    internal async Task<IssuedPassword> ResetPasswordAsync(User user, Func<Task> requireRight)
    {
        var password = RandomPassword();
        var hash = await hashing.HashAsync(user, password);
        await db.InTransactionAsync(async () =>
        {
            await requireRight();
            await ReloadAsync(user);
            await db.ApiTokens.Where(token => token.UserId == user.Id).ExecuteDeleteAsync();

            // Whoever had the old password could have linked their own account at the provider.
            if (user.PasswordHash is not null)
            {
                await db.UserLogins.Where(login => login.UserId == user.Id).ExecuteDeleteAsync();
            }

            user.PasswordHash = hash;
            await sessions.EndAllAsync(user);
        });

        // Said again, because a stream that reconnected before the commit would have been let in.
        changes.Announce(Topic.Sessions(user.Id));
        return new IssuedPassword(user.UserName!, user.FullName, password);
    }

    /// <summary>Proposes the accounts for a class list, with user names that are free. It creates none.</summary>
    public async Task<List<Pupil>> ProposeAccountsAsync(ClassList list) =>
        list.Pupils(await db.Users.Select(user => user.UserName!).ToListAsync());

    /// <summary>Creates every account or, if one cannot be made, none.</summary>
    public async Task<IReadOnlyList<IssuedPassword>> AddClassAsync(IReadOnlyList<Pupil> pupils)
    {
        RequireList(pupils);
        var prepared = await PrepareAsync(pupils);
        await accounts.AddAsync(prepared.Select(account => account.User));
        return prepared.ConvertAll(account => account.Slip);
    }

    internal static void RequireList(IReadOnlyList<Pupil> pupils)
    {
        if (pupils.Count is 0 or > LargestClass)
        {
            throw new BadInputException($"A class has 1 to {LargestClass} people, and this one has {pupils.Count}.");
        }

        if (pupils.FirstOrDefault(pupil => pupil.FullName.Length > LongestFullName) is { } wordy)
        {
            throw new BadInputException(
                $"The full name of {wordy.UserName} has more than {LongestFullName} characters. Shorten it."
            );
        }
    }

    /// <summary>Gives each pupil a password, and a user for <see cref="UserAccounts.AddAsync"/>.</summary>
    internal async Task<List<(User User, IssuedPassword Slip)>> PrepareAsync(IEnumerable<Pupil> pupils)
    {
        List<(User, IssuedPassword)> prepared = [];
        foreach (var pupil in pupils)
        {
            var slip = new IssuedPassword(pupil.UserName, FullNames.Tidy(pupil.FullName), RandomPassword());
            prepared.Add((await accounts.PrepareAsync(slip.UserName, slip.Password, Role.Learner, slip.FullName), slip));
        }

        return prepared;
    }

    internal static Task<bool> HasAdminAsync(JudgeDb db) => db.Users.AnyAsync(user => user.IsAdmin && !user.IsDisabled);

    /// <summary>
    /// Changes a tracked user as they are under the write lock. It refuses an erased user, and a change that would
    /// leave the site with no admin.
    /// </summary>
    internal Task ChangeAsync(User user, Action change) =>
        db.InTransactionAsync(async () =>
        {
            await ReloadAsync(user);
            var (name, hadAdmin) = (user.UserName, await HasAdminAsync(db));
            change();
            user.ConcurrencyStamp = $"{Guid.NewGuid()}";
            await db.SaveChangesAsync();
            if (hadAdmin && !await HasAdminAsync(db))
            {
                throw new BadInputException($"{name} is the last admin. Make another user an admin first.");
            }
        });

    private async Task ReloadAsync(User user)
    {
        await db.Entry(user).ReloadAsync();
        UserAccounts.RequireNotErased(user);
    }

    // About 59 bits, with no characters that look alike on paper.
    private static string RandomPassword() =>
        string.Join(
            '-',
            Enumerable.Range(0, 3).Select(_ => RandomNumberGenerator.GetString("abcdefghjkmnpqrstuvwxyz23456789", 4))
        );
}
