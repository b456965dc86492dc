using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Judge.Web.Hosting;

/// <summary>
/// Makes a request look as it did before a proxy passed it on, so that cookies, links and rate limits need not know
/// about proxies.
/// </summary>
internal static partial class Forwarding
{
    /// <summary>The site's address as this request's sender knows it, with no final slash.</summary>
    public static string SiteUrl(this HttpRequest request) => $"{request.Scheme}://{request.Host.ToUriComponent()}";

    /// <summary>
    /// The sender's address, as rate limits use it. With IPv6 it is the first 64 bits, since one machine may use any
    /// address that starts with them.
    /// </summary>
    public static string SenderAddress(this HttpContext context) =>
        context.Connection.RemoteIpAddress switch
        {
            { IsIPv4MappedToIPv6: true } mapped => $"{mapped.MapToIPv4()}",
            { AddressFamily: AddressFamily.InterNetworkV6 } address => Convert.ToHexString(
                address.GetAddressBytes(),
                0,
                8
            ),
            var address => $"{address}",
        };

    /// <summary>The sender's whole address, as people read it.</summary>
    public static string ExactAddress(this HttpContext context) =>
        context.Connection.RemoteIpAddress is { IsIPv4MappedToIPv6: true } mapped
            ? $"{mapped.MapToIPv4()}"
            : $"{context.Connection.RemoteIpAddress}";

    /// <summary>Whether the request says that a proxy passed it on, and the site does not trust that proxy.</summary>
    public static bool IsFromUntrustedProxy(this HttpContext context) =>
        context.Request.Headers.ContainsKey(ForwardedHeadersDefaults.XForwardedForHeaderName)
        && !context.Request.Headers.ContainsKey(ForwardedHeadersDefaults.XOriginalForHeaderName);

    /// <summary>Goes first.</summary>
    public static void UseForwarding(this WebApplication app)
    {
        var settings = app.Services.GetRequiredService<ProxySettings>();

        // With an empty list, the framework would trust every sender.
        if (settings.Trusted.Count > 0)
        {
            app.UseForwardedHeaders(OptionsOf(settings));
        }
        else
        {
            app.UseUntrustedProxyWarning();
        }

        if (settings.PublicUrl is { } url)
        {
            var host = url.IsDefaultPort ? new HostString(url.IdnHost) : new HostString(url.IdnHost, url.Port);
            app.Use(
                (context, next) =>
                {
                    (context.Request.Scheme, context.Request.Host) = (url.Scheme, host);
                    return next(context);
                }
            );
        }

        app.UseCookiePolicy(new CookiePolicyOptions { Secure = CookieSecurePolicy.SameAsRequest });
    }

    private static ForwardedHeadersOptions OptionsOf(ProxySettings settings)
    {
        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            ForwardLimit = null,
        };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var network in settings.Trusted)
        {
            options.KnownIPNetworks.Add(network);
        }

        return options;
    }

    private static void UseUntrustedProxyWarning(this WebApplication app)
    {
        var logger = app.Services.GetRequiredService<ILogger<ProxySettings>>();
        var isLogged = false;
        app.Use(
            (context, next) =>
            {
                if (
                    context.Request.Headers.ContainsKey(ForwardedHeadersDefaults.XForwardedForHeaderName)
                    && !Interlocked.Exchange(ref isLogged, true)
                )
                {
                    LogUntrusted(logger, context.Connection.RemoteIpAddress);
                }

                return next(context);
            }
        );
    }

    [LoggerMessage(
        LogLevel.Warning,
        "A request from {Address} says that it was forwarded, which is ignored. "
            + "If that is your proxy, start with --public-url, and with --proxies if it is on another machine."
    )]
    private static partial void LogUntrusted(ILogger logger, IPAddress? address);
}
