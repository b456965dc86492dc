using Judge.App.Exams;
using Judge.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Core.Infrastructure;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Judge.Web.Hosting;

/// <summary>Gives every failure a body: a page for people, and problem details under /api.</summary>
internal static class ErrorPages
{
    private const string Page = "/error";

    public static bool HasStaleForm(this HttpContext context) => context.Items.ContainsKey(typeof(StaleFormFilter));

    /// <summary>For a page that shows a refusal itself, beside what was typed.</summary>
    public static void Refuse(this HttpResponse response, BadInputException refusal)
    {
        response.StatusCode = StatusOf(refusal);
        SayWhenToRetry(response, refusal);
    }

    public static void UseErrorPages(this IApplicationBuilder app)
    {
        app.Use(
            (context, next) =>
            {
                // Set last, because the handler of an exception clears the headers.
                context.Response.OnStarting(() =>
                {
                    SayWhenToRetry(context.Response, context.Features.Get<IExceptionHandlerFeature>()?.Error);
                    return Task.CompletedTask;
                });
                return next(context);
            }
        );
        app.UseWhen(
            context => context.IsApi(),
            api => api.UseExceptionHandler(Handling(null)).UseStatusCodePages().Use(IgnoreAcceptHeader)
        );
        app.UseWhen(
            context => !context.IsApi(),
            pages => pages.UseExceptionHandler(Handling(Page)).UseStatusCodePagesWithReExecute(Page)
        );
    }

    // All answers of the API are JSON. A caller that asked for another type would get errors with no body.
    private static Task IgnoreAcceptHeader(HttpContext context, RequestDelegate next)
    {
        context.Request.Headers.Accept = default;
        return next(context);
    }

    private static ExceptionHandlerOptions Handling(string? page) =>
        new()
        {
            ExceptionHandlingPath = page,
            StatusCodeSelector = StatusOf,
            SuppressDiagnosticsCallback = failure =>
                StatusOf(failure.Exception) != StatusCodes.Status500InternalServerError,
        };

    private static void SayWhenToRetry(HttpResponse response, Exception? error)
    {
        if (error is TooManyException refusal)
        {
            response.Headers.RetryAfter = $"{refusal.RetryAfterSeconds}";
        }
    }

    private static int StatusOf(Exception error) =>
        error switch
        {
            TooManyException => StatusCodes.Status429TooManyRequests,
            ExamRefusedException => StatusCodes.Status403Forbidden,
            BadInputException => StatusCodes.Status400BadRequest,
            BadHttpRequestException request => request.StatusCode,
            _ => StatusCodes.Status500InternalServerError,
        };

    /// <summary>Notes a refused anti-forgery token, so that the error page can say what happened.</summary>
    internal sealed class StaleFormFilter : IAlwaysRunResultFilter
    {
        public void OnResultExecuting(ResultExecutingContext context)
        {
            if (context.Result is IAntiforgeryValidationFailedResult)
            {
                context.HttpContext.Items[typeof(StaleFormFilter)] = true;
            }
        }

        public void OnResultExecuted(ResultExecutedContext context) { }
    }
}
