using System.Security.Claims;
using System.Security.Cryptography;
using Judge.App.Accounts;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Accounts;

/// <summary>Ties the sign-in cookie to a session that the server can end.</summary>
internal static class SessionCookie
{
    private const string KeyClaim = "session";
    private static readonly string StampClaim = new ClaimsIdentityOptions().SecurityStampClaimType;

    /// <summary>The session of the request's cookie, if it has one.</summary>
    public static SessionVisit? Session(this HttpContext context) => VisitOf(context, context.User);

    /// <summary>Gives the principal a new session.</summary>
    public static Task StartAsync(HttpContext context, ClaimsPrincipal principal)
    {
        AddKey(principal, RandomNumberGenerator.GetHexString(32));
        return RecordAsync(
            context.RequestServices.GetRequiredService<IServiceScopeFactory>(),
            VisitOf(context, principal)!
        );
    }

    public static async Task ValidateAsync(CookieValidatePrincipalContext cookie)
    {
        var (context, principal) = (cookie.HttpContext, cookie.Principal!);

        // A cookie of release 0.1.0 has no key. It gets one that every copy of it gets too.
        if (principal.FindFirst(KeyClaim) is null)
        {
            var user = principal.FindFirstValue(ClaimTypes.NameIdentifier);
            AddKey(principal, $"{user}@{cookie.Properties.IssuedUtc?.ToUnixTimeSeconds()}");
            cookie.ShouldRenew = true;
        }

        var visit = VisitOf(context, principal);
        var (state, name) = visit is null
            ? (SessionState.Ended, "")
            : await context.RequestServices.GetRequiredService<Sessions>().StateAsync(visit);
        if (state == SessionState.Ended)
        {
            cookie.ShouldRenew = false;
            cookie.RejectPrincipal();
            await context.SignOutAsync(IdentityConstants.ApplicationScheme);
            return;
        }

        // Pages take the user's name from the cookie, and an admin may have changed it.
        if (principal.Identities.First() is var identity && identity.Name != name)
        {
            identity.TryRemoveClaim(identity.FindFirst(identity.NameClaimType));
            identity.AddClaim(new Claim(identity.NameClaimType, name));
            cookie.ShouldRenew = true;
        }

        if (state == SessionState.ToRecord)
        {
            // After the answer, so that reading a page never waits for the database's write lock.
            var scopes = context.RequestServices.GetRequiredService<IServiceScopeFactory>();
            context.Response.OnCompleted(() => RecordAsync(scopes, visit!));
        }
    }

    private static void AddKey(ClaimsPrincipal principal, string key) =>
        principal.Identities.First().AddClaim(new Claim(KeyClaim, key));

    // In a scope of its own, so that a write that fails leaves nothing in the request's database context.
    private static async Task RecordAsync(IServiceScopeFactory scopes, SessionVisit visit)
    {
        await using var scope = scopes.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<Sessions>().RecordAsync(visit);
    }

    private static SessionVisit? VisitOf(HttpContext context, ClaimsPrincipal principal) =>
        int.TryParse(principal.FindFirstValue(ClaimTypes.NameIdentifier), out var userId)
        && principal.FindFirstValue(KeyClaim) is { } key
        && principal.FindFirstValue(StampClaim) is { } stamp
            ? new(userId, key, stamp, BrowserName.Of($"{context.Request.Headers.UserAgent}"), context.ExactAddress())
            : null;
}
