using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Judge.Web.Hosting;

/// <summary>
/// Security headers that confine a page to our own scripts and host, in case markup is ever injected. A response may
/// override them.
/// </summary>
internal static class SafeHeaders
{
    /// <summary>For a file that a user uploaded: opened as a page of its own, it can run nothing.</summary>
    public const string UploadPolicy = "default-src 'none'; style-src 'unsafe-inline'; sandbox";

    /// <summary>Lets the code editor add its stylesheet to this one page.</summary>
    public static string StyleNonce(this HttpContext context) =>
        (string)(context.Items[typeof(SafeHeaders)] ??= RandomNumberGenerator.GetHexString(32));

    public static void UseSafeHeaders(this IApplicationBuilder app) =>
        app.Use(
            (context, next) =>
            {
                // Set last, because the handler of an exception clears the headers.
                context.Response.OnStarting(() =>
                {
                    var headers = context.Response.Headers;

                    // KaTeX sizes some symbols by style attributes, and Pico's icons are data addresses.
                    headers.TryAdd(
                        "Content-Security-Policy",
                        $"default-src 'self'; style-src 'self' 'nonce-{context.StyleNonce()}'; "
                            + "style-src-attr 'unsafe-inline'; img-src 'self' data:; "
                            + "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
                    );
                    headers.TryAdd("X-Content-Type-Options", "nosniff");
                    headers.TryAdd("Referrer-Policy", "same-origin");

                    // On a shared computer, the Back button must not show the last user's pages.
                    headers.TryAdd("Cache-Control", "no-store");
                    return Task.CompletedTask;
                });
                return next(context);
            }
        );
}
