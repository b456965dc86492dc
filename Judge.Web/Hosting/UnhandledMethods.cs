using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Hosting;

/// <summary>
/// Answers 405 to an HTTP method that a page has no handler for. Razor Pages would render the page with nothing loaded.
/// </summary>
internal static class UnhandledMethods
{
    // The framework mistakes an override of OnPageHandlerExecutionAsync for a handler of an HTTP method named PAGE, so
    // all handlers but those of GET and POST are removed.
    public static void RefuseUnhandledMethods(this IServiceCollection services) =>
        services
            .Configure<MvcOptions>(mvc => mvc.Filters.Add(new Filter()))
            .PostConfigure<RazorPagesOptions>(pages =>
                pages.Conventions.AddFolderApplicationModelConvention("/", page =>
                    page.HandlerMethods.Where(handler => handler.HttpMethod is not ("Get" or "Post"))
                        .ToList()
                        .ForEach(handler => page.HandlerMethods.Remove(handler))
                )
            );

    private sealed class Filter : IPageFilter
    {
        public void OnPageHandlerSelected(PageHandlerSelectedContext context) { }

        public void OnPageHandlerExecuting(PageHandlerExecutingContext context)
        {
            var (method, response) = (context.HttpContext.Request.Method, context.HttpContext.Response);

            // The error page runs with the method of the request that failed, whichever that is.
            var isErrorPage = response.StatusCode >= StatusCodes.Status400BadRequest;
            if (
                context.HandlerMethod is null
                && !HttpMethods.IsGet(method)
                && !HttpMethods.IsHead(method)
                && !isErrorPage
            )
            {
                var takesPost = context.ActionDescriptor.HandlerMethods.Any(handler => handler.HttpMethod == "Post");
                response.Headers.Allow = takesPost ? "GET, HEAD, POST" : "GET, HEAD";
                context.Result = new StatusCodeResult(StatusCodes.Status405MethodNotAllowed);
            }
        }

        public void OnPageHandlerExecuted(PageHandlerExecutedContext context) { }
    }
}
