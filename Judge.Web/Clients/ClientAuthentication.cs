using System.Net.Http.Headers;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using Judge.App.Accounts;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Accounts;
using Judge.Web.Api;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;

namespace Judge.Web.Clients;

/// <summary>
/// A token, or a user's id and security stamp. It lets a caller be checked again without their password, and fails once
/// the token is revoked or the password changes.
/// </summary>
internal sealed record ClientProof(string Text);

/// <summary>
/// Identifies the user of another judge's submit client or of a contest tool, which sends a name with a token or a
/// password.
/// </summary>
internal sealed class ClientAuthentication(
    UserAccounts accounts,
    Credentials credentials,
    ApiTokens tokens,
    IDataProtectionProvider protection
)
{
    private const string Cookie = "judge.kattis";
    private const string Advice = "Get a new settings file from your account page.";

    /// <summary>Kattis's client signs in anew for each submission, and then waits for its result.</summary>
    private static readonly TimeSpan SessionLength = TimeSpan.FromHours(12);

    private ITimeLimitedDataProtector Sessions => protection.CreateProtector(Cookie).ToTimeLimitedDataProtector();

    /// <summary>The cookie holds a <see cref="ClientProof"/>.</summary>
    public async Task StartSessionAsync(HttpContext context, string? name, string? secret)
    {
        var (_, proof) = await CheckAsync(context, name, secret, StatusCodes.Status403Forbidden);
        context.Response.Cookies.Append(
            Cookie,
            Sessions.Protect(proof.Text, SessionLength),
            new CookieOptions
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Strict,
                Path = KattisRoutes.Root,
            }
        );
    }

    public async Task<ClaimsPrincipal> OfSessionAsync(HttpRequest request) =>
        SignIn.PrincipalOf(await UserOfAsync(SessionOf(request)));

    /// <summary>Null when there is no proof, or it no longer holds.</summary>
    public async Task<int?> UserOfAsync(ClientProof? proof) =>
        proof?.Text.Split(' ') switch
        {
            [var token] => (await tokens.FindUserAsync(token))?.Id,
            [var id, var stamp] when await accounts.IsSessionValidAsync(int.Parse(id), stamp) => int.Parse(id),
            _ => null,
        };

    /// <summary>
    /// Takes Basic credentials or a bearer token, and leaves their <see cref="ClientProof"/> among the request's
    /// features.
    /// </summary>
    public async Task<ClaimsPrincipal> OfHeaderAsync(HttpContext context)
    {
        if (
            !AuthenticationHeaderValue.TryParse(context.Request.Headers.Authorization, out var header)
            || !header.Scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
        )
        {
            context.Features.Set(header?.Parameter is { } token ? new ClientProof(token) : null);
            return await BearerToken.CallerAsync(context);
        }

        var bytes = new byte[header.Parameter?.Length ?? 0];
        if (
            !Convert.TryFromBase64String(header.Parameter ?? "", bytes, out var length)
            || TextOf(bytes.AsSpan(0, length)).Split(':', 2) is not [var name, var secret]
        )
        {
            throw new BadHttpRequestException(
                $"The Authorization header holds no name and password. {Advice}",
                StatusCodes.Status401Unauthorized
            );
        }

        var (user, proof) = await CheckAsync(context, name, secret, StatusCodes.Status401Unauthorized);
        context.Features.Set(proof);
        return SignIn.PrincipalOf(user.Id);
    }

    // Python's requests sends a password as Latin-1, and curl as UTF-8.
    private static string TextOf(ReadOnlySpan<byte> bytes) =>
        (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    private async Task<(User User, ClientProof Proof)> CheckAsync(
        HttpContext context,
        string? name,
        string? secret,
        int refusal
    )
    {
        try
        {
            // A revoked token does not count as a wrong password, or a script that still sends it would lock its owner
            // out.
            if (!ApiTokens.IsToken(secret))
            {
                var owner = await credentials.CheckAsync(
                    name,
                    secret,
                    context.Origin(),
                    $"The name or the password is wrong. {Advice}"
                );
                return (owner, new ClientProof($"{owner.Id} {owner.SecurityStamp}"));
            }

            return
                await tokens.FindUserAsync(secret) is { } user
                && string.Equals(user.UserName, name, StringComparison.OrdinalIgnoreCase)
                ? (user, new ClientProof(secret))
                : throw new BadInputException(
                    $"The token is unknown, revoked or another user's, or its user is disabled. {Advice}"
                );
        }
        catch (BadInputException error) when (error is not TooManyException)
        {
            throw new BadHttpRequestException(error.Message, refusal, error);
        }
    }

    private ClientProof? SessionOf(HttpRequest request)
    {
        try
        {
            return request.Cookies[Cookie] is { } value ? new ClientProof(Sessions.Unprotect(value)) : null;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
