using Judge.App.Accounts;
using Judge.App.RateLimits;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;

namespace Judge.Web.Accounts;

/// <summary>
/// Checks a name and password, and slows guessing. Only a name together with its guesser is ever locked: a lock on the
/// name would let anyone keep a rival out of a contest, and one on the address would hit a whole class. Many wrong
/// passwords for a name, or from an address, only make such locks close sooner.
/// </summary>
internal sealed class Credentials(UserManager<User> users, Throttle throttle, IHttpContextAccessor request)
{
    public static void RequireNewPassword(string password, string? repeated)
    {
        UserAccounts.RequirePassword(password);
        if (password != repeated)
        {
            throw new BadInputException("The two passwords differ. Type them again.");
        }
    }

    /// <param name="refusal">What to say when they do not match.</param>
    public async Task<User> CheckAsync(
        string? name,
        string? password,
        string refusal = "The name or the password is wrong. Try again, or ask an admin for a new password."
    )
    {
        var http = request.HttpContext!;
        var address = http.SenderAddress();
        if (await users.FindByNameAsync(name?.Trim() ?? "") is not { } user)
        {
            throttle.Take(
                Bounds.UnknownNames,
                (Bounds.UnknownNames, address),
                "There is no user of this name, and too many such names were tried from your network."
            );
            throw new BadInputException(refusal);
        }

        // A new password changes the stamp, so an admin who gives one lifts every lock.
        var (account, origin) = ((user.Id, user.SecurityStamp), (Bounds.WrongPasswordsFromAddress, address));
        var browser = KnownBrowser.Recognise(http, user);
        var isUnderAttack =
            browser is null
            && (
                throttle.IsUsedUp(Bounds.WrongPasswordsForName, account)
                || throttle.IsUsedUp(Bounds.WrongPasswordsFromAddress, origin)
            );
        var guesser = (account, browser ?? address);

        // Counted before the slow check, so that guesses sent all at once cannot pass the limit.
        throttle.Take(
            isUnderAttack ? Bounds.WrongPasswordsUnderAttack : Bounds.WrongPasswords,
            guesser,
            "There were too many wrong passwords for this name."
        );
        if (!await users.CheckPasswordAsync(user, password ?? ""))
        {
            throttle.TryTake(Bounds.WrongPasswordsForName, account);
            throttle.TryTake(Bounds.WrongPasswordsFromAddress, origin);
            throw new BadInputException(refusal);
        }

        throttle.Forget(guesser);
        return user.IsDisabled
            ? throw new BadInputException("This account is disabled. Ask an admin to enable it.")
            : user;
    }
}
