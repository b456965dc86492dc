using System.Security.Cryptography;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Accounts;

public sealed record Pupil(string UserName, string FullName);

/// <summary>An account with the password that was just made for it, which cannot be read back later.</summary>
public sealed record IssuedPassword(string UserName, string FullName, string Password);

/// <summary>What admins do to other people's accounts.</summary>
public sealed class UserAdministration(JudgeDb db, UserAccounts accounts, UserManager<User> users)
{
    public const int LargestClass = Bounds.ClassSize;
    public const int LongestFullName = Bounds.FullName;

    public Task<bool> IsRegistrationClosedAsync() =>
        db.SiteSettings.AnyAsync(settings => settings.IsRegistrationClosed);

    public Task SetRegistrationClosedAsync(bool isClosed) =>
        db.InTransactionAsync(async () =>
        {
            (
                await db.SiteSettings.SingleOrDefaultAsync() ?? db.SiteSettings.Add(new SiteSettings()).Entity
            ).IsRegistrationClosed = isClosed;
            await db.SaveChangesAsync();
        });

    /// <summary>Changes a role or disables an account, unless that would leave the site with no admin.</summary>
    public Task ChangeAsync(User user, Action<User> change) =>
        db.InTransactionAsync(async () =>
        {
            change(user);
            await db.SaveChangesAsync();
            if (!await db.Users.AnyAsync(row => row.IsAdmin && !row.IsDisabled))
            {
                throw new BadInputException($"{user.UserName} is the last admin. Make another user an admin first.");
            }
        });

    /// <summary>
    /// Whoever had the old password keeps nothing: their sign-ins end, and the account's API tokens are revoked.
    /// </summary>
    public async Task<IssuedPassword> ResetPasswordAsync(User user)
    {
        var password = RandomPassword();
        user.PasswordHash = users.PasswordHasher.HashPassword(user, password);
        await db.InTransactionAsync(async () =>
        {
            await db.ApiTokens.Where(token => token.UserId == user.Id).ExecuteDeleteAsync();
            if (!(await users.UpdateSecurityStampAsync(user)).Succeeded)
            {
                throw new BadInputException($"The account {user.UserName} changed meanwhile. Try again.");
            }
        });
        return new IssuedPassword(user.UserName!, user.FullName, password);
    }

    /// <summary>Creates every account or, if one cannot be made, none.</summary>
    public async Task<IReadOnlyList<IssuedPassword>> AddClassAsync(IReadOnlyList<Pupil> pupils)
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

        List<IssuedPassword> issued =
        [
            .. pupils.Select(pupil => new IssuedPassword(pupil.UserName, pupil.FullName, RandomPassword())),
        ];
        var created = issued.ConvertAll(account =>
            accounts.Prepare(account.UserName, account.Password, isAdmin: false, account.FullName)
        );
        await accounts.AddAsync(created);
        return issued;
    }

    // About 59 bits, with no characters that look alike on paper.
    private static string RandomPassword() =>
        string.Join(
            '-',
            Enumerable.Range(0, 3).Select(_ => RandomNumberGenerator.GetString("abcdefghjkmnpqrstuvwxyz23456789", 4))
        );
}
