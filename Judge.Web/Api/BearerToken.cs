using System.Net.Http.Headers;
using System.Security.Claims;
using Judge.App.Accounts;
using Judge.Web.Accounts;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Api;

/// <summary>Identifies the caller of the API by the token in the Authorization header.</summary>
internal static class BearerToken
{
    public const string Scheme = "Bearer";
    public const string Advice =
        "Send the header 'Authorization: Bearer TOKEN'. "
        + "Make a token on your account page, or with 'judge user token NAME'.";

    /// <summary>
    /// Goes after the cookie's authentication and overrules it, so that another site cannot make a browser call the API
    /// in its user's name.
    /// </summary>
    public static void UseBearerTokens(this IApplicationBuilder app) =>
        app.Use(
            async (context, next) =>
            {
                // The Contest API also takes HTTP Basic, so it is authenticated with the submit clients.
                if (context.IsUnder(ApiPaths.Api) && !context.IsUnder(ApiPaths.ContestApi))
                {
                    context.User = await CallerAsync(context);
                }

                await next(context);
            }
        );

    public static async Task<ClaimsPrincipal> CallerAsync(HttpContext context)
    {
        if (context.Request.Headers.Authorization is not { Count: > 0 } header)
        {
            return SignIn.PrincipalOf(null);
        }

        // A bad token is refused even where none is needed. Otherwise its owner would get a visitor's view without
        // noticing.
        var token =
            AuthenticationHeaderValue.TryParse(header, out var given)
            && given.Scheme.Equals(Scheme, StringComparison.OrdinalIgnoreCase)
                ? given.Parameter
                : null;
        var user = await context
            .RequestServices.GetRequiredService<ApiTokens>()
            .FindUserAsync(token ?? throw Refusal("The Authorization header holds no bearer token."));
        return SignIn.PrincipalOf(
            user?.Id ?? throw Refusal("The token is unknown or revoked, or its user is disabled.")
        );
    }

    public static BadHttpRequestException Refusal(string cause) =>
        new($"{cause} {Advice}", StatusCodes.Status401Unauthorized);
}
