using Judge.Web.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Clients;

internal static class ClientWiring
{
    /// <summary>Goes after the cookie's authentication and overrules it, as the API's bearer tokens do.</summary>
    public static void UseClientAuthentication(this IApplicationBuilder app) =>
        app.Use(
            async (context, next) =>
            {
                if (context.IsUnder(ApiPaths.Kattis))
                {
                    context.User = await Clients().OfSessionAsync(context.Request);
                }
                else if (context.IsUnder(ApiPaths.Domjudge) || context.IsUnder(ApiPaths.ContestApi))
                {
                    context.User = await Clients().OfHeaderAsync(context);
                }

                await next(context);

                ClientAuthentication Clients() => context.RequestServices.GetRequiredService<ClientAuthentication>();
            }
        );
}
