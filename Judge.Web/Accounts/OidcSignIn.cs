using System.Security.Claims;
using Judge.App.Accounts;
using Judge.Core;
using Judge.Core.Text;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Judge.Web.Accounts;

/// <summary>Someone who has come back from the provider.</summary>
/// <param name="LinksUser">The id of the user who set out to link their account, or null for a sign-in.</param>
internal sealed record ProviderAnswer(ProviderIdentity Identity, int? LinksUser);

/// <summary>
/// Sends a browser to the provider, and keeps the checked answer in a cookie of its own. That cookie signs nobody in:
/// the page at <see cref="Page"/> decides what the answer leads to.
/// </summary>
public static partial class OidcSignIn
{
    internal const string Page = "/account/provider";

    private const string Scheme = OpenIdConnectDefaults.AuthenticationScheme;
    private const string LinkItem = "link";
    private const string ReturnItem = "return";
    private const string SignedOutCookie = "judge.signed-out";

    public static void AddOidcSignIn(this IServiceCollection services, OidcSettings settings) =>
        services
            .AddSingleton(settings)
            .AddAuthentication()
            .AddCookie(IdentityConstants.ExternalScheme, cookie =>
            {
                (cookie.Cookie.Name, cookie.Cookie.Path) = ("judge.provider", Page);
                (cookie.ExpireTimeSpan, cookie.SlidingExpiration) = (
                    TimeSpan.FromMinutes(Bounds.ProviderMinutes),
                    false
                );
            })
            .AddOpenIdConnect(Scheme, options => Configure(options, settings));

    /// <summary>On a site with no provider, the page has no route.</summary>
    internal static void HideUnusedProviderPage(this IServiceCollection services) =>
        services
            .AddOptions<RazorPagesOptions>()
            .PostConfigure<IEnumerable<OidcSettings>>(
                (pages, providers) =>
                {
                    if (!providers.Any())
                    {
                        pages.Conventions.AddPageRouteModelConvention("/Account/Provider", page =>
                            page.Selectors.Clear()
                        );
                    }
                }
            );

    /// <summary>Null on a site with no provider.</summary>
    internal static OidcSettings? Provider(this HttpContext context) =>
        context.RequestServices.GetService<OidcSettings>();

    /// <summary>
    /// Redirects to the provider. Call it for a link and not for a form, because our <c>form-action</c> policy also
    /// stops a form's redirect to another host.
    /// </summary>
    /// <returns>False if the provider does not answer.</returns>
    internal static async Task<bool> TryGoToProviderAsync(this HttpContext context, string? returnUrl, int? linksUser)
    {
        var properties = new OpenIdConnectChallengeProperties
        {
            RedirectUri = StepUrl("Back", returnUrl),
            Items = { [LinkItem] = $"{linksUser}", [ReturnItem] = returnUrl },

            // On a shared computer, the provider may still have the last person signed in.
            Prompt = linksUser is not null || context.Request.Cookies.ContainsKey(SignedOutCookie) ? "login" : null,
        };
        try
        {
            await context.ChallengeAsync(Scheme, properties);
            return true;
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            Log(context, error);
            return false;
        }
    }

    /// <summary>Null if there is none, or if it has expired.</summary>
    internal static async Task<ProviderAnswer?> ProviderAnswerAsync(this HttpContext context) =>
        await context.AuthenticateAsync(IdentityConstants.ExternalScheme)
            is { Principal: { } who, Properties: { } sent }
            ? new(
                new ProviderIdentity(
                    who.FindFirstValue(nameof(ProviderIdentity.Issuer))!,
                    who.FindFirstValue(nameof(ProviderIdentity.Subject))!,
                    who.FindFirstValue(nameof(ProviderIdentity.Handle))!,
                    who.FindFirstValue(nameof(ProviderIdentity.FullName))!
                ),
                int.TryParse(sent.GetString(LinkItem), out var userId) ? userId : null
            )
            : null;

    internal static Task ForgetProviderAnswerAsync(this HttpContext context)
    {
        context.Response.Cookies.Delete(SignedOutCookie);
        return context.SignOutAsync(IdentityConstants.ExternalScheme);
    }

    /// <summary>Has the provider ask the next person at this browser who they are.</summary>
    internal static async Task NoteSignOutAsync(HttpContext context)
    {
        if (context.Provider() is not null)
        {
            await context.SignOutAsync(IdentityConstants.ExternalScheme);
            context.Response.Cookies.Append(
                SignedOutCookie,
                "1",
                new CookieOptions
                {
                    HttpOnly = true,
                    SameSite = SameSiteMode.Lax,
                    MaxAge = Sessions.Lifetime,
                }
            );
        }
    }

    private static void Configure(OpenIdConnectOptions options, OidcSettings settings)
    {
        (options.Authority, options.ClientId, options.ClientSecret) = (
            settings.Issuer,
            settings.Client,
            settings.Secret
        );
        options.RequireHttpsMetadata = !settings.Address.IsLoopback;
        options.BackchannelTimeout = TimeSpan.FromSeconds(Bounds.ProviderSeconds);
        options.BackchannelHttpHandler = new SocketsHttpHandler { UseProxy = !settings.Address.IsLoopback };
        options.RemoteAuthenticationTimeout = TimeSpan.FromMinutes(Bounds.ProviderMinutes);
        (options.SignInScheme, options.CallbackPath) = (IdentityConstants.ExternalScheme, $"{Page}/callback");
        (options.RemoteSignOutPath, options.SignedOutCallbackPath) = (PathString.Empty, PathString.Empty);
        (options.ResponseType, options.UsePkce) = (OpenIdConnectResponseType.Code, true);

        // An answer that is posted would need cookies with SameSite=None, which browsers take only over HTTPS.
        options.ResponseMode = OpenIdConnectResponseMode.Query;
        foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
        {
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
        }

        (options.MapInboundClaims, options.GetClaimsFromUserInfoEndpoint, options.DisableTelemetry) = (
            false,
            true,
            true
        );
        options.ClaimActions.MapUniqueJsonKey("preferred_username", "preferred_username");
        options.Events.OnTokenValidated = validated =>
        {
            if (!settings.IsIssuer(validated.SecurityToken.Issuer))
            {
                validated.Fail($"The provider calls itself {validated.SecurityToken.Issuer}, not {settings.Issuer}.");
            }
            else if (validated.SecurityToken.Subject is not { Length: > 0 and <= Bounds.ProviderSubject })
            {
                validated.Fail($"The provider's subject must have 1 to {Bounds.ProviderSubject} characters.");
            }

            return Task.CompletedTask;
        };
        options.Events.OnTicketReceived = ticket =>
        {
            ticket.Principal = Essentials(ticket.Principal!, settings);
            return Task.CompletedTask;
        };
        options.Events.OnAccessDenied = denial => ShowAsync(denial, "Refused", denial.Properties);
        options.Events.OnRemoteFailure = failure =>
        {
            Log(failure.HttpContext, failure.Failure!);
            return ShowAsync(failure, "Failed", failure.Properties);
        };
    }

    /// <summary>Only what we use, cut short. A provider may send more claims than a cookie holds.</summary>
    private static ClaimsPrincipal Essentials(ClaimsPrincipal told, OidcSettings settings)
    {
        var fullName = told.FindFirstValue("name")
            ?? $"{told.FindFirstValue("given_name")} {told.FindFirstValue("family_name")}";
        var handle = told.FindFirstValue("preferred_username") ?? told.FindFirstValue("email") ?? "";
        Claim[] claims =
        [
            new(nameof(ProviderIdentity.Issuer), settings.Issuer),
            new(nameof(ProviderIdentity.Subject), told.FindFirstValue("sub")!),
            new(nameof(ProviderIdentity.Handle), handle.Head(Bounds.FullName)),
            new(nameof(ProviderIdentity.FullName), fullName.Trim().Head(Bounds.FullName)),
        ];
        return new(new ClaimsIdentity(claims, Scheme));
    }

    private static Task ShowAsync(
        HandleRequestContext<RemoteAuthenticationOptions> context,
        string step,
        AuthenticationProperties? properties
    )
    {
        context.Response.Redirect(StepUrl(step, properties?.GetString(ReturnItem)));
        context.HandleResponse();
        return Task.CompletedTask;
    }

    private static string StepUrl(string step, string? returnUrl) =>
        $"{Page}?handler={step}" + (returnUrl is null ? "" : $"&returnUrl={Uri.EscapeDataString(returnUrl)}");

    // The message may quote a request's query, so it is cut and kept on one line.
    private static void Log(HttpContext context, Exception error) =>
        LogFailure(
            context.RequestServices.GetRequiredService<ILogger<OidcSettings>>(),
            string.Concat(error.GetBaseException().Message.Head(500).Select(one => char.IsControl(one) ? ' ' : one))
        );

    [LoggerMessage(LogLevel.Warning, "Signing in through OpenID Connect failed: {Cause}")]
    private static partial void LogFailure(ILogger logger, string cause);
}
