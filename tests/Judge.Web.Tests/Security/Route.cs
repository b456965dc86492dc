using System.Reflection;
using Judge.Web.Authorization;
using Judge.Web.Live;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Security;

/// <summary>Whom the walk expects a route to admit.</summary>
internal enum Audience
{
    Admins,

    /// <summary>Teachers and admins. A page may still refuse one whose thing it is not.</summary>
    Teachers,
    Users,
    Anyone,
    KeyHolders,
}

/// <summary>One method of a mapped route, or one handler of a page.</summary>
/// <param name="Rule">Null if it declares none.</param>
internal sealed record Route(string Method, RoutePattern Pattern, string? Handler, Audience? Rule)
{
    public bool IsLive { get; init; }

    /// <summary>Identifies a handler's method, which pages that inherit it share.</summary>
    public nint Code { get; init; }

    public static List<Route> AllOf(RunningSite site) =>
        [
            .. site
                .App.Services.GetRequiredService<EndpointDataSource>()
                .Endpoints.OfType<RouteEndpoint>()
                .SelectMany(Of)
                .DistinctBy(route => $"{route}")
                .OrderBy(route => route.Method),
        ];

    /// <summary>Only the handlers that pages declare.</summary>
    public static IEnumerable<Route> HandlersOf(RunningSite site) =>
        site
            .App.Services.GetRequiredService<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .SelectMany(endpoint => HandlersOf(endpoint, RuleOf(endpoint)))
            .DistinctBy(route => $"{route}");

    /// <param name="values">What to put in for each parameter. One that is not named gets 1.</param>
    public IEnumerable<string> Addresses(ILookup<string, string> values) =>
        Pattern
            .PathSegments.Aggregate((IEnumerable<string>)[""], (paths, segment) =>
                from path in paths
                from part in segment.Parts[0] is RoutePatternParameterPart parameter
                    ? values[parameter.Name].DefaultIfEmpty("1")
                    : [((RoutePatternLiteralPart)segment.Parts[0]).Content]
                select $"{path}/{part}"
            )
            .Select(path => $"{(path == "" ? "/" : path)}?{(Handler is null ? "" : $"handler={Handler}")}");

    /// <summary>
    /// A live fragment is read alone, and also as a part of its page's stream, where it may be the visitors' drawing.
    /// Each gets a query of its own, or it would wait for the pause after the last reader's drawing.
    /// </summary>
    public string[] WithParts(string address) =>
        IsLive
            ? [$"{address}&{RunningSite.Unique("n")}", $"{address}&parts={Handler}&{RunningSite.Unique("n")}"]
            : [address];

    public override string ToString() =>
        $"{Method} /{Pattern.RawText!.TrimStart('/').ToLowerInvariant()} {Handler}".TrimEnd();

    private static Audience? AudienceOf(string? policy) =>
        policy switch
        {
            null => null,
            Policies.SignedIn => Audience.Users,
            Policies.ChecksOwnKey => Audience.KeyHolders,
            Policies.CreateProblems or Policies.CreateContests or Policies.CreateClasses or Policies.Jury =>
                Audience.Teachers,
            _ => Audience.Admins,
        };

    private static Audience? RuleOf(RouteEndpoint endpoint) =>
        endpoint.Metadata.GetMetadata<IAllowAnonymous>() is null
            ? AudienceOf(endpoint.Metadata.GetMetadata<IAuthorizeData>()?.Policy)
            : Audience.Anyone;

    private static IEnumerable<Route> HandlersOf(RouteEndpoint endpoint, Audience? rule) =>
        (endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>()?.HandlerMethods ?? []).Select(
            handler => new Route(
                handler.HttpMethod.ToUpperInvariant(),
                endpoint.RoutePattern,
                handler.Name,
                rule is null
                    ? null
                    : AudienceOf(handler.MethodInfo.GetCustomAttribute<AuthorizeHandlerAttribute>()?.Policy) ?? rule
            )
            {
                IsLive = handler.MethodInfo.ReturnType == typeof(LiveFragment),
                Code = handler.MethodInfo.MethodHandle.Value,
            }
        );

    private static IEnumerable<Route> Of(RouteEndpoint endpoint)
    {
        // A page answers a method for which it has no handler, too.
        var rule = RuleOf(endpoint);
        var methods = endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"];
        return HandlersOf(endpoint, rule)
            .Concat(methods.Select(method => new Route(method, endpoint.RoutePattern, null, rule)));
    }
}
