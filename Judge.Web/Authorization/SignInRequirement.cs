using Judge.App.Operations;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Authorization;

/// <summary>
/// On a site that requires signing in, turns a visitor away from every route that would admit one. A route must ask
/// to stay open, so a new one is closed with no code of its own.
/// </summary>
internal static class SignInRequirement
{
    private static readonly AuthorizationPolicy SignedIn = new AuthorizationPolicyBuilder()
        .RequireAuthenticatedUser()
        .Build();

    public static TBuilder OpenToVisitors<TBuilder>(this TBuilder route)
        where TBuilder : IEndpointConventionBuilder =>
        route.AllowAnonymous().WithMetadata(new OpenToVisitorsAttribute());

    /// <summary>Whether the request is a visitor's, on a site that shows visitors nothing.</summary>
    public static async Task<bool> MustSignInAsync(this HttpContext context) =>
        context.User.Identity is not { IsAuthenticated: true }
        && await context.RequestServices.GetRequiredService<SitePrivacy>().RequiresSignInAsync();

    public static void UseSignInRequirement(this IApplicationBuilder app) =>
        app.Use(
            async (context, next) =>
                await (
                    context.GetEndpoint()?.Metadata is { } route
                    && route.GetMetadata<IAllowAnonymous>() is not null
                    && route.GetMetadata<OpenToVisitorsAttribute>() is null
                    && await context.MustSignInAsync()
                        ? context
                            .RequestServices.GetRequiredService<IAuthorizationMiddlewareResultHandler>()
                            .HandleAsync(next, context, SignedIn, PolicyAuthorizationResult.Challenge())
                        : next(context)
                )
        );
}
