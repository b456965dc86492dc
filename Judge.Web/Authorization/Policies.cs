using Judge.App.Permissions;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Judge.Web.Authorization;

/// <summary>
/// Who may reach a page or route. A policy asks one of <see cref="Viewer"/>'s questions and never names a role. What
/// the caller then sees of problems, tests and submissions is decided by <see cref="Visibility"/>.
/// </summary>
internal static class Policies
{
    /// <summary>Any user, whether a cookie, a token or a password identifies them.</summary>
    public const string SignedIn = nameof(SignedIn);

    public const string Operate = nameof(Operate);
    public const string ManageUsers = nameof(ManageUsers);
    public const string CreateProblems = nameof(CreateProblems);
    public const string CreateContests = nameof(CreateContests);

    public const string CreateClasses = nameof(CreateClasses);

    /// <summary>For a handler of a page whose <see cref="IResourcePage.Resource"/> is a contest.</summary>
    public const string Jury = nameof(Jury);

    /// <summary>
    /// For programs that hold a key and are not users, such as workers. The policy lets every request through, and the
    /// route must check the key itself.
    /// </summary>
    public const string ChecksOwnKey = nameof(ChecksOwnKey);

    public static void Configure(AuthorizationOptions options)
    {
        Add(SignedIn, (viewer, _) => viewer.UserId is not null);
        Add(Operate, (viewer, _) => viewer.CanOperate);
        Add(ManageUsers, (viewer, _) => viewer.CanManageUsers);
        Add(CreateProblems, (viewer, _) => viewer.CanCreateProblems);
        Add(CreateContests, (viewer, _) => viewer.CanCreateContests);
        Add(CreateClasses, (viewer, _) => viewer.CanCreateClasses);
        Add(Jury, (viewer, resource) => resource is Contest contest && viewer.IsJuryOf(contest));
        options.AddPolicy(ChecksOwnKey, policy => policy.RequireAssertion(_ => true));
        options.FallbackPolicy = new AuthorizationPolicyBuilder().RequireAssertion(RefuseRouteWithNoRule).Build();

        void Add(string name, Func<Viewer, object?, bool> question) =>
            options.AddPolicy(name, policy => policy.AddRequirements(new ViewerRequirement(question)));
    }

    /// <summary>Whether the endpoint admits anyone who can sign up.</summary>
    public static bool IsOpenToAllUsers(this Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<IAllowAnonymous>() is not null
        || endpoint.Metadata.GetOrderedMetadata<IAuthorizeData>() is [{ Policy: SignedIn }];

    // The framework also applies the fallback to a request that matched no route, which must go on to its 404 or 405.
    // A route with no rule is a bug, so it throws: a plain refusal would only send its author to the sign-in page.
    private static bool RefuseRouteWithNoRule(AuthorizationHandlerContext context) =>
        context.Resource is HttpContext http
        && (
            http.GetEndpoint() is RouteEndpoint route
                ? throw new InvalidOperationException(
                    $"The route {route.RoutePattern.RawText} has no access rule. "
                        + "Give its page [Authorize(...)] or [AllowAnonymous], "
                        + "or its mapping .RequireAuthorization(...) or .AllowAnonymous()."
                )
                : true
        );
}
