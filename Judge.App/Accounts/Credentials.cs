using Judge.App.RateLimits;
using Judge.Core;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Identity;

namespace Judge.App.Accounts;

/// <summary>Where a password was sent from.</summary>
/// <param name="Address">The sender's network address.</param>
/// <param name="KnownBrowser">Returns the browser's id if the user has signed in from it before, or else null.</param>
public sealed record SignInOrigin(string Address, Func<User, string?> KnownBrowser);

/// <summary>
/// Checks and changes passwords, and slows down guessing. A lockout applies to one name from one browser or address.
/// Locking the name alone would let anyone keep a rival out of a contest, and locking the address would hit a whole
/// class. After many wrong passwords for a name or from an address, the lockout comes after fewer tries.
/// </summary>
public sealed class Credentials(UserManager<User> users, PasswordHashing hashing, Throttle throttle, Sessions sessions)
{
    internal const string DisabledMessage = "This account is disabled. Ask an admin to enable it.";

    /// <param name="refusal">What to say when they do not match.</param>
    public async Task<User> CheckAsync(
        string? name,
        string? password,
        SignInOrigin origin,
        string refusal = "The name or the password is wrong. Try again, or ask an admin for a new password."
    )
    {
        var address = origin.Address;
        if (await users.FindByNameAsync(name?.Trim() ?? "") is not { } user)
        {
            throttle.Take(
                Bounds.UnknownNames,
                (Bounds.UnknownNames, address),
                "There is no user of this name, and too many such names were tried from your network."
            );
            throw new BadInputException(refusal);
        }

        // A new password changes the stamp, so resetting it lifts every lockout.
        var (account, network) = ((user.Id, user.SecurityStamp), (Bounds.WrongPasswordsFromAddress, address));
        var browser = origin.KnownBrowser(user);
        var isUnderAttack =
            browser is null
            && (
                throttle.IsUsedUp(Bounds.WrongPasswordsForName, account)
                || throttle.IsUsedUp(Bounds.WrongPasswordsFromAddress, network)
            );
        var guesser = (account, browser ?? address);

        // Counted before the slow check, so that guesses sent all at once cannot pass the limit.
        throttle.Take(
            isUnderAttack ? Bounds.WrongPasswordsUnderAttack : Bounds.WrongPasswords,
            guesser,
            "There were too many wrong passwords for this name."
        );
        var result = await hashing.VerifyAsync(user, password ??= "");
        if (result == PasswordVerificationResult.Failed)
        {
            throttle.TryTake(Bounds.WrongPasswordsForName, account);
            throttle.TryTake(Bounds.WrongPasswordsFromAddress, network);
            throw new BadInputException(refusal);
        }

        throttle.Forget(guesser);
        if (result == PasswordVerificationResult.SuccessRehashNeeded)
        {
            // The hash is weaker than today's. If this loses to another change of the user, the next sign-in tries
            // again.
            user.PasswordHash = await hashing.HashAsync(user, password);
            await users.UpdateAsync(user);
        }

        return user.IsDisabled ? throw new BadInputException(DisabledMessage) : user;
    }

    /// <summary>
    /// Ends the user's sessions. The caller signs the returned user in again. An account that a provider made has no
    /// current password to ask for.
    /// </summary>
    /// <param name="name">Of the user who is signed in.</param>
    public async Task<User> ChangePasswordAsync(
        string? name,
        string? current,
        string? password,
        string? repeated,
        SignInOrigin origin
    )
    {
        var user = await users.FindByNameAsync(name ?? "") is { PasswordHash: null, IsDisabled: false } linked
            ? linked
            : await CheckAsync(name, current, origin, "The current password is wrong. Try again.");
        user.PasswordHash = await hashing.HashAsync(user, UserAccounts.RequireNewPassword(password, repeated));
        await sessions.EndAllAsync(user);
        return user;
    }
}
