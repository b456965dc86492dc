using Judge.App.Permissions;
using Judge.App.Teachers;
using Judge.Core;
using Judge.Web.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Hosting;

/// <summary>
/// Caps the size of every request, how many large ones a sender may have in memory, and what a teacher's may store.
/// </summary>
internal static class RequestLimits
{
    public static TBuilder TakingLargeBodies<TBuilder>(this TBuilder route)
        where TBuilder : IEndpointConventionBuilder => route.WithMetadata(new TakesLargeBodiesAttribute());

    public static void AddRequestLimits(this IServiceCollection services) =>
        services
            .AddSingleton<ConcurrencyLimits>()
            .Configure<KestrelServerOptions>(kestrel =>
            {
                var limits = kestrel.Limits;
                (limits.MaxRequestLineSize, limits.MaxRequestHeadersTotalSize) = (
                    (int)Bounds.RequestLine.Bytes,
                    (int)Bounds.RequestHeaders.Bytes
                );
                limits.RequestHeadersTimeout = TimeSpan.FromSeconds(Bounds.HeaderSeconds);
                limits.MinRequestBodyDataRate = new MinDataRate(
                    Bounds.SlowestBody,
                    gracePeriod: TimeSpan.FromSeconds(5)
                );
                limits.MaxRequestBodySize = Bounds.AdminBody.Bytes;
            });

    /// <summary>
    /// Goes after authorization. Routes that ordinary users cannot reach keep the server's limit, or set their own.
    /// </summary>
    public static void UseRequestLimits(this IApplicationBuilder app) =>
        app.Use(
            async (context, next) =>
            {
                var route = context.GetEndpoint();
                var takesLarge = route?.Metadata.GetMetadata<TakesLargeBodiesAttribute>() is not null;
                if (
                    route is not null
                    && route.IsOpenToAllUsers()
                    && route.Metadata.GetMetadata<IRequestSizeLimitMetadata>() is null
                    && context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } size
                )
                {
                    size.MaxRequestBodySize = (takesLarge ? Bounds.LargeBody : Bounds.OrdinaryBody).Bytes;
                }

                var isForStaff = route is not null && !route.IsOpenToAllUsers() && context.IsUnder("/admin");
                using var lease =
                    (takesLarge || isForStaff) && MayBeLarge(context)
                        ? await context
                            .RequestServices.GetRequiredService<ConcurrencyLimits>()
                            .ReadLargeBodyAsync(context)
                        : null;
                var services = context.RequestServices;
                await (
                    isForStaff && HttpMethods.IsPost(context.Request.Method)
                        ? services
                            .GetRequiredService<TeacherAllowances>()
                            .RunFormAsync(services.GetRequiredService<Viewer>(), () => next(context))
                        : next(context)
                );
            }
        );

    private static bool MayBeLarge(HttpContext context) =>
        context.Features.GetRequiredFeature<IHttpRequestBodyDetectionFeature>().CanHaveBody
        && !(context.Request.ContentLength <= Bounds.OrdinaryBody.Bytes);
}
