using Judge.Core;
using Judge.Core.Accounts;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.Web.Accounts;

/// <summary>
/// Checks a name and password, and slows guessing. Tries are counted by name and address together: counted by name
/// alone, they would let anyone lock a rival out of a contest.
/// </summary>
internal sealed class Credentials(UserManager<User> users, IMemoryCache cache, IHttpContextAccessor request, TimeProvider clock)
{
    public const int MostTries = 10;
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(5);
    private static readonly Lock Counting = new();

    public static void RequireNewPassword(string password, string? repeated)
    {
        Registry.RequirePassword(password);
        if (password != repeated)
        {
            throw new BadInputException("The two passwords differ. Type them again.");
        }
    }

    /// <param name="refusal">What to say when they do not match.</param>
    public async Task<User> CheckAsync(string? name, string? password, string refusal = "The name or the password is wrong. Try again, or ask an admin for a new password.")
    {
        var user = await users.FindByNameAsync(name?.Trim() ?? "") ?? throw new BadInputException(refusal);
        var key = (typeof(Credentials), user.Id, request.HttpContext?.Connection.RemoteIpAddress);
        CountTry(key);
        if (!await users.CheckPasswordAsync(user, password ?? ""))
        {
            throw new BadInputException(refusal);
        }

        cache.Remove(key);
        return user.IsDisabled ? throw new BadInputException("This account is disabled. Ask an admin to enable it.") : user;
    }

    // Counted before the slow check, so that guesses sent all at once cannot pass the limit.
    private void CountTry(object key)
    {
        lock (Counting)
        {
            var now = clock.GetUtcNow();
            var tries = cache.Get<Tries>(key) is { } known && now < known.Until ? known : new Tries(0, now + Window);
            if (tries.Count >= MostTries)
            {
                throw new BadInputException($"There were too many wrong passwords for this name. Wait {Window.TotalMinutes} minutes, then try again.");
            }

            cache.Set(key, tries with { Count = tries.Count + 1 }, Window);
        }
    }

    private sealed record Tries(int Count, DateTimeOffset Until);
}
