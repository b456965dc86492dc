using System.Security.Claims;
using Judge.App.Accounts;
using Judge.App.Permissions;
using Judge.Data.Entities;
using Judge.Data.Outages;
using Judge.Web.Forms;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Accounts;

/// <summary>
/// Identifies the sender of a request. A cookie or token proves only the user's id. Their permissions are read from the
/// database for each request.
/// </summary>
internal static class SignIn
{
    public static void AddSignIn(this IServiceCollection services)
    {
        services.AddHttpContextAccessor();
        services.HideUnusedProviderPage();
        services
            .AddAuthentication(IdentityConstants.ApplicationScheme)
            .AddCookie(IdentityConstants.ApplicationScheme, cookie =>
            {
                cookie.Cookie.Name = "judge.user";
                cookie.LoginPath = "/account/sign-in";
                cookie.ReturnUrlParameter = "returnUrl";
                cookie.ExpireTimeSpan = Sessions.Lifetime;
                cookie.Events.OnValidatePrincipal = SessionCookie.ValidateAsync;
                var toSignIn = cookie.Events.OnRedirectToLogin;
                cookie.Events.OnRedirectToLogin = async challenge =>
                {
                    if (!await challenge.HttpContext.TryAnswerRepeatedFormAsync())
                    {
                        await toSignIn(challenge);
                    }
                };
                cookie.Events.OnRedirectToAccessDenied = denial =>
                {
                    denial.Response.StatusCode = StatusCodes.Status403Forbidden;
                    return Task.CompletedTask;
                };
            });
        services.AddScoped(scope =>
            IdOf(scope.GetRequiredService<IHttpContextAccessor>().HttpContext?.User) is { } id
                ? scope.GetRequiredService<UserAccounts>().ViewerOf(id)
                : Viewer.Anonymous
        );
    }

    /// <summary>
    /// The request's user as they are now, which differs from its viewer once it has signed someone in.
    /// </summary>
    public static Viewer ReadViewer(this HttpContext context) =>
        context.RequestServices.GetRequiredService<UserAccounts>().ViewerOf(IdOf(context.User));

    /// <summary>The user of the site's cookie, also on a route that ignores it. Null if there is none.</summary>
    public static async Task<Viewer?> ReadViewerOfCookieAsync(this HttpContext context) =>
        IdOf((await context.AuthenticateAsync()).Principal) is { } id
            ? context.RequestServices.GetRequiredService<UserAccounts>().ViewerOf(id)
            : null;

    /// <param name="remember">Whether the cookie outlives the browser.</param>
    public static async Task SignInAsync(this HttpContext context, User user, bool remember)
    {
        var principal = await context
            .RequestServices.GetRequiredService<IUserClaimsPrincipalFactory<User>>()
            .CreateAsync(user);
        await EndSessionAsync(context);
        await SessionCookie.StartAsync(context, principal);
        await context.SignInAsync(principal, new AuthenticationProperties { IsPersistent = remember });
        context.User = principal;
        KnownBrowser.Remember(context, user);
    }

    /// <summary>Ends the session on the server, and has the browser forget what it stored for the user.</summary>
    public static async Task SignOutUserAsync(this HttpContext context)
    {
        await EndSessionAsync(context);
        await context.SignOutAsync();
        await OidcSignIn.NoteSignOutAsync(context);
        context.User = PrincipalOf(null);

        // Browsers obey this only over HTTPS and on localhost, so the next page's script does the same.
        context.Response.Headers["Clear-Site-Data"] = "\"storage\"";
    }

    /// <summary>For a request that is authenticated by a token or a password. Null gives a visitor.</summary>
    public static ClaimsPrincipal PrincipalOf(int? userId) =>
        new(
            userId is null
                ? new ClaimsIdentity()
                : new ClaimsIdentity([new Claim(ClaimTypes.NameIdentifier, $"{userId}")], "Token")
        );

    public static SignInOrigin Origin(this HttpContext context) =>
        new(context.SenderAddress(), user => KnownBrowser.Recognise(context, user.Id));

    /// <summary>The address of the sign-in page, set to come back to this one.</summary>
    public static string SignInUrl(this HttpRequest request) =>
        "/account/sign-in" + QueryString.Create("returnUrl", request.Path + request.QueryString);

    private static int? IdOf(ClaimsPrincipal? principal) =>
        int.TryParse(principal?.FindFirstValue(ClaimTypes.NameIdentifier), out var id) ? id : null;

    private static async Task EndSessionAsync(HttpContext context)
    {
        try
        {
            if (context.Session() is { } session)
            {
                await using var scope = context.RequestServices.CreateAsyncScope();
                await scope.ServiceProvider.GetRequiredService<Sessions>().EndAsync(session);
            }
        }
        catch (Exception error) when (Outage.Of(error) == Outage.DiskFull)
        {
            // A full disk must not keep a user signed in on a shared computer, so the cookie goes all the same.
        }
    }
}
