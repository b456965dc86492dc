using Judge.Web.Clients;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Api;

/// <summary>How each family of routes for programs learns who is asking.</summary>
internal static class Callers
{
    /// <summary>Overrules the site's cookie, so that no other site can call these routes in a reader's name.</summary>
    public static async Task AuthenticateAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        context.User =
            request.Path.StartsWithSegments(KattisRoutes.Root) ? await Client().OfSessionAsync(request)
            : request.Path.StartsWithSegments(DomjudgeRoutes.Root) && await Client().OfBasicAsync(request) is { } basic
                ? basic
            : await BearerToken.CallerAsync(context);
        await next(context);

        ClientCaller Client() => context.RequestServices.GetRequiredService<ClientCaller>();
    }
}
