using System.Security.Claims;
using Judge.App.Permissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Accounts;

/// <summary>
/// Who is asking. A cookie or token proves only a user's id: what they may do is read from the database for each
/// request, so that one who is disabled or demoted loses access at once.
/// </summary>
internal static class SignIn
{
    public static void AddSignIn(this IServiceCollection services)
    {
        services.AddHttpContextAccessor();
        services
            .AddAuthentication(IdentityConstants.ApplicationScheme)
            .AddCookie(IdentityConstants.ApplicationScheme, cookie =>
            {
                cookie.Cookie.Name = "judge.user";
                cookie.LoginPath = "/account/sign-in";
                cookie.ReturnUrlParameter = "returnUrl";
                cookie.Events.OnValidatePrincipal = ValidateAsync;
                cookie.Events.OnRedirectToAccessDenied = denial =>
                {
                    denial.Response.StatusCode = StatusCodes.Status403Forbidden;
                    return Task.CompletedTask;
                };
            });
        services.AddScoped(scope =>
            ViewerOf(
                scope.GetRequiredService<IHttpContextAccessor>().HttpContext?.User,
                scope.GetRequiredService<JudgeDb>()
            )
        );
        services.AddScoped<Visibility>();
        services.AddScoped<Credentials>();
        services.AddSingleton<AdminInvitation>();
    }

    /// <param name="remember">Whether the cookie outlives the browser.</param>
    public static async Task SignInAsync(this HttpContext context, User user, bool remember)
    {
        var principal = await context
            .RequestServices.GetRequiredService<IUserClaimsPrincipalFactory<User>>()
            .CreateAsync(user);
        await context.SignInAsync(principal, new AuthenticationProperties { IsPersistent = remember });
        context.User = principal;
        KnownBrowser.Remember(context, user);
    }

    /// <summary>For a request that a token or a password vouches for. Null is nobody.</summary>
    public static ClaimsPrincipal PrincipalOf(User? user) =>
        new(
            user is null
                ? new ClaimsIdentity()
                : new ClaimsIdentity([new Claim(ClaimTypes.NameIdentifier, $"{user.Id}")], "Token")
        );

    /// <summary>The address of the sign-in page, set to come back to this one.</summary>
    public static string SignInUrl(this HttpRequest request) =>
        "/account/sign-in" + QueryString.Create("returnUrl", request.Path + request.QueryString);

    private static int? IdOf(ClaimsPrincipal? principal) =>
        int.TryParse(principal?.FindFirstValue(ClaimTypes.NameIdentifier), out var id) ? id : null;

    private static Viewer ViewerOf(ClaimsPrincipal? principal, JudgeDb db) =>
        IdOf(principal) is { } id
            ? Viewer.Of(db.Users.AsNoTracking().SingleOrDefault(user => user.Id == id))
            : Viewer.Anonymous;

    // A new password changes the stamp, which ends every sign-in made with the old one.
    private static async Task ValidateAsync(CookieValidatePrincipalContext cookie)
    {
        var db = cookie.HttpContext.RequestServices.GetRequiredService<JudgeDb>();
        var id = IdOf(cookie.Principal);
        var stamp = cookie.Principal?.FindFirstValue(new ClaimsIdentityOptions().SecurityStampClaimType);
        if (!await db.Users.AnyAsync(user => user.Id == id && user.SecurityStamp == stamp && !user.IsDisabled))
        {
            cookie.RejectPrincipal();
            await cookie.HttpContext.SignOutAsync(IdentityConstants.ApplicationScheme);
        }
    }
}
