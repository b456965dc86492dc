using Judge.App.Accounts.ClassLists;
using Judge.Core;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Accounts;

/// <summary>
/// Someone whom an OpenID Connect provider vouches for. Only the issuer and the subject identify them.
/// </summary>
/// <param name="Handle">Their user name or email there, or else empty.</param>
public sealed record ProviderIdentity(string Issuer, string Subject, string Handle, string FullName);

/// <summary>
/// Ties accounts to identities at a provider. A name or an email never finds an account, since at many providers
/// anyone can choose theirs.
/// </summary>
public sealed class ProviderAccounts(JudgeDb db, UserAccounts accounts, Registration registration, TimeProvider clock)
{
    /// <summary>The linked user, or null if there is none.</summary>
    /// <exception cref="BadInputException">The user is disabled.</exception>
    public async Task<User?> FindAsync(ProviderIdentity identity)
    {
        var links = LinkOf(identity);
        var user = await db.Users.SingleOrDefaultAsync(row => links.Any(link => link.UserId == row.Id));
        return user is { IsDisabled: true } ? throw new BadInputException(Credentials.DisabledMessage) : user;
    }

    public Task<bool> IsLinkedAsync(int userId, string issuer) => LinksOf(userId, issuer).AnyAsync();

    /// <summary>A user name that is free now.</summary>
    public async Task<string> ProposeNameAsync(ProviderIdentity identity)
    {
        var taken = (await db.Users.Select(user => user.UserName!).ToListAsync()).ToHashSet(
            StringComparer.OrdinalIgnoreCase
        );
        var handle = identity.Handle.Split('@')[0];
        return UserAccounts.IsName(handle) && !taken.Contains(handle)
            ? handle
            : UserNames.Derive(
                handle == "" ? identity.FullName : handle,
                taken,
                UserNames.IsVietnamese(identity.FullName)
            );
    }

    /// <summary>Creates a learner who has no password. The caller has checked that the site allows it.</summary>
    /// <param name="address">The sender's network address, by which sign-ups are rate limited.</param>
    public async Task<User> SignUpAsync(ProviderIdentity identity, string? name, string address)
    {
        UserAccounts.RequireName(name = name?.Trim() ?? "");
        registration.CountSignUp(address);
        return await db.InTransactionAsync(async () =>
        {
            // Another tab may have been first.
            if (await FindAsync(identity) is { } linked)
            {
                return linked;
            }

            var user = new User
            {
                UserName = name,
                FullName = FullNames.Tidy(identity.FullName).Head(Bounds.FullName),
                CreatedAt = clock.GetUtcNow(),
            };
            await accounts.AddAsync([user]);
            await LinkAsync(user.Id, identity);
            return user;
        });
    }

    /// <summary>Linking twice is as once.</summary>
    public Task LinkAsync(int userId, ProviderIdentity identity) =>
        db.InTransactionAsync(async () =>
        {
            if (await LinkOf(identity).AsNoTracking().SingleOrDefaultAsync() is { } link)
            {
                if (link.UserId != userId)
                {
                    throw new BadInputException(
                        "That identity is linked to another account here. Sign in with it, and unlink it there first."
                    );
                }

                return;
            }

            if (await IsLinkedAsync(userId, identity.Issuer))
            {
                throw new BadInputException("Your account is linked to another identity. Unlink that one first.");
            }

            db.UserLogins.Add(
                new IdentityUserLogin<int>
                {
                    UserId = userId,
                    LoginProvider = identity.Issuer,
                    ProviderKey = identity.Subject,
                }
            );
            await db.SaveChangesAsync();
        });

    public Task UnlinkAsync(int userId, string issuer) =>
        db.InTransactionAsync(async () =>
            await accounts.HasPasswordAsync(userId)
                ? await LinksOf(userId, issuer).ExecuteDeleteAsync()
                : throw new BadInputException("Set a password first. Otherwise you could not sign in again.")
        );

    private IQueryable<IdentityUserLogin<int>> LinkOf(ProviderIdentity identity) =>
        db.UserLogins.Where(row => row.LoginProvider == identity.Issuer && row.ProviderKey == identity.Subject);

    private IQueryable<IdentityUserLogin<int>> LinksOf(int userId, string issuer) =>
        db.UserLogins.Where(row => row.LoginProvider == issuer && row.UserId == userId);
}
