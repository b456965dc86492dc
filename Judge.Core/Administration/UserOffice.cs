using System.Security.Cryptography;
using Judge.Core.Accounts;
using Judge.Core.Data;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Judge.Core.Administration;

public sealed record Pupil(string UserName, string FullName);

/// <summary>An account with the password that was just made for it, which cannot be read back later.</summary>
public sealed record Slip(string UserName, string FullName, string Password);

/// <summary>What admins do to other people's accounts.</summary>
public sealed class UserOffice(JudgeDb db, Registry registry, UserManager<User> users)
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
    public async Task<Slip> ResetPasswordAsync(User user)
    {
        var password = NewPassword();
        user.PasswordHash = users.PasswordHasher.HashPassword(user, password);
        await db.InTransactionAsync(async () =>
        {
            await db.ApiTokens.Where(token => token.UserId == user.Id).ExecuteDeleteAsync();
            if (!(await users.UpdateSecurityStampAsync(user)).Succeeded)
            {
                throw new BadInputException($"The account {user.UserName} changed meanwhile. Try again.");
            }
        });
        return new Slip(user.UserName!, user.FullName, password);
    }

    /// <summary>Creates every account or, if one cannot be made, none.</summary>
    public async Task<IReadOnlyList<Slip>> AddClassAsync(IReadOnlyList<Pupil> pupils)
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

        List<Slip> slips = [.. pupils.Select(pupil => new Slip(pupil.UserName, pupil.FullName, NewPassword()))];
        var accounts = slips.ConvertAll(slip =>
            registry.Prepare(slip.UserName, slip.Password, isAdmin: false, slip.FullName)
        );
        await registry.AddAsync(accounts);
        return slips;
    }

    // About 59 bits, with no characters that look alike on paper.
    private static string NewPassword() =>
        string.Join(
            '-',
            Enumerable.Range(0, 3).Select(_ => RandomNumberGenerator.GetString("abcdefghjkmnpqrstuvwxyz23456789", 4))
        );
}
