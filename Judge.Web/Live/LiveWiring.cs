using System.Reflection;
using Judge.Web.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Live;

internal static class LiveWiring
{
    public static void AddLivePages(this IServiceCollection services) =>
        services
            .AddSingleton<LiveSources>()
            .AddSingleton<LiveBudgets>()
            .Configure<MvcOptions>(mvc => mvc.Filters.Add(new PartsFilter()));

    /// <summary>
    /// Sends the rest of a stream after the page's own work has ended. An open stream then does not keep the page, its
    /// database context and its other services in memory. It must come before all middleware that uses them.
    /// </summary>
    public static void UseLivePages(this IApplicationBuilder app) =>
        app.Use(
            async (http, next) =>
            {
                await next(http);
                if (http.Features.Get<EventSender>() is { } sender)
                {
                    http.Items.Clear();
                    await (
                        (http.Features.Get<IServiceProvidersFeature>() as IAsyncDisposable)?.DisposeAsync() ?? default
                    );
                    await sender.SendRestAsync();
                }
            }
        );

    /// <summary>Joins the fragments that an address lists into one stream.</summary>
    private sealed class PartsFilter : IPageFilter
    {
        public void OnPageHandlerSelected(PageHandlerSelectedContext context) { }

        public void OnPageHandlerExecuting(PageHandlerExecutingContext context) { }

        public void OnPageHandlerExecuted(PageHandlerExecutedContext context)
        {
            if (
                context.Result is not LiveFragment
                || !context.HttpContext.Request.Query.TryGetValue(LiveAddress.Parts, out var names)
            )
            {
                return;
            }

            // The handlers are called past the filters, so one that has a rule of its own cannot be listed.
            var wanted = names.ToString().Split(',');
            List<(string, LiveFragment)> parts =
            [
                .. from handler in context.ActionDescriptor.HandlerMethods
                where
                    wanted.Contains(handler.Name)
                    && handler.MethodInfo.ReturnType == typeof(LiveFragment)
                    && !handler.MethodInfo.IsDefined(typeof(AuthorizeHandlerAttribute))
                select (handler.Name!, Call(handler.MethodInfo, context.HandlerInstance)),
            ];
            context.Result = parts.Count == wanted.Length ? LiveStream.OfPatches(parts) : new NotFoundResult();
        }

        private static LiveFragment Call(MethodInfo handler, object page) =>
            handler.CreateDelegate<Func<LiveFragment>>(page)();
    }
}
