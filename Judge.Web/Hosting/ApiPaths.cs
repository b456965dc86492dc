using Microsoft.AspNetCore.Http;

namespace Judge.Web.Hosting;

/// <summary>The addresses that programs call. Errors there are JSON, and the site's cookie is ignored.</summary>
internal static class ApiPaths
{
    public const string Api = "/api";
    public const string ContestApi = $"{Api}/icpc";
    public const string Kattis = "/kattis";
    public const string Domjudge = "/domjudge";

    public static bool IsApi(this HttpContext context) =>
        context.IsUnder(Api) || context.IsUnder(Kattis) || context.IsUnder(Domjudge);

    public static bool IsUnder(this HttpContext context, string root) => context.Request.Path.StartsWithSegments(root);
}
