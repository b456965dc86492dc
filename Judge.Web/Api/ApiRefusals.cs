using Judge.App.Permissions;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Api;

/// <summary>Answers a program that fails a policy with a JSON error, where a browser is sent to sign in.</summary>
internal sealed class ApiRefusals : IAuthorizationMiddlewareResultHandler
{
    private readonly AuthorizationMiddlewareResultHandler standard = new();

    public Task HandleAsync(
        RequestDelegate next,
        HttpContext context,
        AuthorizationPolicy policy,
        PolicyAuthorizationResult authorizeResult
    )
    {
        if (authorizeResult.Succeeded || !context.IsApi())
        {
            return standard.HandleAsync(next, context, policy, authorizeResult);
        }

        throw context.RequestServices.GetRequiredService<Viewer>().UserId is null
            ? BearerToken.Refusal("This request needs a token.")
            : new BadHttpRequestException("This request is not for your account.", StatusCodes.Status403Forbidden);
    }
}
