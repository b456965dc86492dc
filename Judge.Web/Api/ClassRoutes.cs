using Microsoft.AspNetCore.Routing;

namespace Judge.Web.Api;

internal static class ClassRoutes
{
    public static void MapClasses(this RouteGroupBuilder api) => _ = api;
}
