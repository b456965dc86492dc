using Judge.App.Permissions;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Authorization;

/// <param name="Question">Gets the request's viewer, and the resource that is being authorized.</param>
internal sealed record ViewerRequirement(Func<Viewer, object?, bool> Question) : IAuthorizationRequirement;

// The viewer is not injected. The framework builds its handlers for every request, even to a route that is open to all,
// and loading the viewer costs a query.
internal sealed class ViewerRequirementHandler(IHttpContextAccessor request) : AuthorizationHandler<ViewerRequirement>
{
    protected override Task HandleRequirementAsync(AuthorizationHandlerContext context, ViewerRequirement requirement)
    {
        if (requirement.Question(request.HttpContext!.RequestServices.GetRequiredService<Viewer>(), context.Resource))
        {
            context.Succeed(requirement);
        }

        return Task.CompletedTask;
    }
}
