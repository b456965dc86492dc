using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Authorization;

/// <summary>
/// A policy that one handler requires on top of its page's rule. Razor Pages ignores <c>[Authorize]</c> on a handler.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
internal sealed class AuthorizeHandlerAttribute(string policy) : Attribute
{
    public string Policy => policy;
}

/// <summary>A page about one thing, such as a contest, which its handlers' policies are asked about.</summary>
internal interface IResourcePage
{
    object Resource { get; }
}

/// <summary>
/// Enforces <see cref="AuthorizeHandlerAttribute"/>. It runs after the page's own filter method, so the page has
/// loaded its resource, or answered 404, by then.
/// </summary>
internal sealed class HandlerAuthorization : IAsyncPageFilter
{
    public Task OnPageHandlerSelectionAsync(PageHandlerSelectedContext context) => Task.CompletedTask;

    public async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        if (context.HandlerMethod?.MethodInfo.GetCustomAttribute<AuthorizeHandlerAttribute>() is { } rule)
        {
            var (user, resource) = (context.HttpContext.User, (context.HandlerInstance as IResourcePage)?.Resource);
            var authorization = context.HttpContext.RequestServices.GetRequiredService<IAuthorizationService>();
            if (!(await authorization.AuthorizeAsync(user, resource, rule.Policy)).Succeeded)
            {
                context.Result = user.Identity is { IsAuthenticated: true }
                    ? new ForbidResult()
                    : new ChallengeResult();
                return;
            }
        }

        await next();
    }
}
