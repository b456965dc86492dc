using System.Security.Cryptography;
using Judge.Data.Entities;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Accounts;

/// <summary>
/// A cookie that holds a random id for the browser, and the users who have signed in from it. It authenticates nobody.
/// It gives those users their own count of wrong passwords, which a classmate at the same address cannot use up.
/// It also lets a pupil sign in again in the one browser that their exam allows.
/// </summary>
internal static class KnownBrowser
{
    private const string Cookie = "judge.browser";

    /// <summary>Enough for a school's computer.</summary>
    private const int MostUsers = 50;

    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(365);

    /// <summary>The browser's id, if the user has signed in from it.</summary>
    public static string? Recognise(HttpContext context, int userId) =>
        Read(context) is [var browser, .. var users] && users.Contains($"{userId}") ? browser : null;

    public static void Remember(HttpContext context, User user)
    {
        var words = Read(context) ?? [RandomNumberGenerator.GetHexString(32)];
        var users = words.Skip(1).Prepend($"{user.Id}").Distinct().Take(MostUsers);
        context.Response.Cookies.Append(
            Cookie,
            Protector(context).Protect(string.Join(' ', users.Prepend(words[0]))),
            new CookieOptions
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Strict,
                MaxAge = Lifetime,
            }
        );
    }

    private static string[]? Read(HttpContext context)
    {
        try
        {
            return context.Request.Cookies[Cookie] is { } value ? Protector(context).Unprotect(value).Split(' ') : null;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    private static IDataProtector Protector(HttpContext context) =>
        context.RequestServices.GetRequiredService<IDataProtectionProvider>().CreateProtector(Cookie);
}
