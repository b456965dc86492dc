using Judge.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Forms;

/// <summary>Every form is safe to send twice, merges with others' changes, and is refused on its page.</summary>
internal static class FormWiring
{
    public static void AddForms(this IServiceCollection services) =>
        services.Configure<MvcOptions>(mvc =>
        {
            mvc.Filters.Add(new MergeFilter());
            mvc.Filters.Add(new RefusalFilter());
        });

    /// <summary>
    /// Gives a form that is sent again the first one's answer. It comes before the anti-forgery check, since a form
    /// that signs its sender in would fail that check the second time.
    /// </summary>
    public static void UseRepeatedForms(this IApplicationBuilder app) =>
        app.Use(
            async (http, next) =>
            {
                if (!IsFormOfPage(http))
                {
                    await next(http);
                    return;
                }

                await using var sent = new SentForm(http);
                http.Features.Set(sent);
                try
                {
                    if (!http.ReadsOwnForm() && await TryReadAsync(http.Request) is { } form)
                    {
                        await sent.ClaimAsync(form);
                    }

                    await next(http);
                    await sent.FinishAsync();
                }
                catch (RepeatedFormException repeated)
                {
                    await SendAsync(http, repeated.Answer);
                }
            }
        );

    /// <summary>
    /// For a request that is about to be sent to the sign-in page. A change of password ends the session that sent it,
    /// so a second click can arrive with a cookie that is no longer good.
    /// </summary>
    public static async Task<bool> TryAnswerRepeatedFormAsync(this HttpContext http)
    {
        if (
            !IsFormOfPage(http)
            || http.ReadsOwnForm()
            || !(http.Request.ContentLength <= Bounds.OrdinaryBody.Bytes)
            || await TryReadAsync(http.Request) is not { } form
            || SentForm.Of(http) is not null
            || await new SentForm(http).FindAnswerAsync(form) is not { } answer
        )
        {
            return false;
        }

        await SendAsync(http, answer);
        return true;
    }

    public static bool ReadsOwnForm(this HttpContext http) =>
        http.GetEndpoint()?.Metadata.GetMetadata<ReadsOwnFormAttribute>() is not null;

    // A request that has failed passes here again on its way to the error page, with its status set.
    private static bool IsFormOfPage(HttpContext http) =>
        HttpMethods.IsPost(http.Request.Method)
        && http.Request.HasFormContentType
        && http.Response.StatusCode < StatusCodes.Status400BadRequest
        && http.GetEndpoint()?.Metadata.GetMetadata<PageActionDescriptor>() is not null;

    /// <summary>The framework remembers a failed read, so the page meets the same error and reports it.</summary>
    private static async Task<IFormCollection?> TryReadAsync(HttpRequest request)
    {
        try
        {
            return await request.ReadFormAsync();
        }
        catch (Exception error) when (error is IOException or InvalidDataException or NotSupportedException)
        {
            return null;
        }
    }

    private static Task SendAsync(HttpContext http, KeptAnswer answer) =>
        answer.SendAsync(http.Response, http.RequestServices.GetRequiredService<TimeProvider>().GetUtcNow());
}
