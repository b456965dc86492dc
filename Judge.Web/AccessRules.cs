using System.Reflection;
using Judge.App.Permissions;
using Judge.Web.Api;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web;

/// <summary>Holds every request to its route's <see cref="OpenToAttribute"/>.</summary>
internal static class AccessRules
{
    public static TBuilder OpenTo<TBuilder>(this TBuilder routes, Audience audience)
        where TBuilder : IEndpointConventionBuilder => routes.WithMetadata(new OpenToAttribute(audience));

    public static void AddAccessRules(this IServiceCollection services) =>
        services
            .Configure<MvcOptions>(mvc => mvc.Filters.Add(new HandlerFilter()))
            .PostConfigure<RazorPagesOptions>(pages =>
            {
                pages.Conventions.AddFolderApplicationModelConvention("/Admin", page =>
                    page.EndpointMetadata.Add(new OpenToAttribute(Audience.Admins))
                );

                // The framework takes a page's override of OnPageHandlerExecutionAsync for a handler of the HTTP method
                // PAGE.
                pages.Conventions.AddFolderApplicationModelConvention("/", page =>
                    page.HandlerMethods.Where(handler => handler.HttpMethod is not ("Get" or "Post"))
                        .ToList()
                        .ForEach(handler => page.HandlerMethods.Remove(handler))
                );
            });

    /// <summary>Goes after everything that says who is asking.</summary>
    public static void UseAccessRules(this IApplicationBuilder app) =>
        app.Use(
            async (context, next) =>
            {
                if (context.GetEndpoint() is not RouteEndpoint route || await AdmitAsync(context, RuleOf(route)))
                {
                    await next(context);
                }
            }
        );

    private static Audience RuleOf(RouteEndpoint route) =>
        route.Metadata.GetMetadata<OpenToAttribute>()?.Audience
        ?? throw new InvalidOperationException(
            $"The route {route.RoutePattern.RawText} has no access rule. "
                + "Give its page [OpenTo(...)], or its mapping .OpenTo(...)."
        );

    /// <summary>False when it has answered with a refusal.</summary>
    private static async Task<bool> AdmitAsync(HttpContext context, Audience audience)
    {
        if (audience is Audience.Anyone or Audience.KeyHolders)
        {
            return true;
        }

        var viewer = context.RequestServices.GetRequiredService<Viewer>();
        if (audience == Audience.Users ? viewer.UserId is not null : viewer.CanOperate)
        {
            return true;
        }

        if (context.IsApi())
        {
            throw viewer.UserId is null
                ? BearerToken.Refusal("This request needs a token.")
                : new BadHttpRequestException("This request is for admins.", StatusCodes.Status403Forbidden);
        }

        await (viewer.UserId is null ? context.ChallengeAsync() : context.ForbidAsync());
        return false;
    }

    private sealed class HandlerFilter : IAsyncPageFilter
    {
        public Task OnPageHandlerSelectionAsync(PageHandlerSelectedContext context) => Task.CompletedTask;

        public async Task OnPageHandlerExecutionAsync(
            PageHandlerExecutingContext context,
            PageHandlerExecutionDelegate next
        )
        {
            if (
                context.HandlerMethod?.MethodInfo.GetCustomAttribute<OpenToAttribute>() is { } rule
                && !await AdmitAsync(context.HttpContext, rule.Audience)
            )
            {
                context.Result = new EmptyResult();
                return;
            }

            // With no handler, the framework would draw the page with nothing loaded. The error page does answer any
            // method.
            var (request, response) = (context.HttpContext.Request, context.HttpContext.Response);
            if (
                context.HandlerMethod is null
                && !HttpMethods.IsGet(request.Method)
                && !HttpMethods.IsHead(request.Method)
                && response.StatusCode < StatusCodes.Status400BadRequest
            )
            {
                response.Headers.Allow = context.ActionDescriptor.HandlerMethods.Any(handler =>
                    handler.HttpMethod == "Post"
                )
                    ? "GET, HEAD, POST"
                    : "GET, HEAD";
                context.Result = new StatusCodeResult(StatusCodes.Status405MethodNotAllowed);
                return;
            }

            await next();
        }
    }
}
