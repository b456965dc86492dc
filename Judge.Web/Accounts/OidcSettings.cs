using Judge.Core;

namespace Judge.Web.Accounts;

/// <summary>
/// The OpenID Connect provider that users may sign in through. It is no record, which would print the secret.
/// </summary>
public sealed class OidcSettings
{
    private OidcSettings(Uri issuer, string client) => (Address, Client) = (issuer, client);

    internal Uri Address { get; }

    /// <summary>With no final slash, which providers and operators write or leave out as they like.</summary>
    internal string Issuer => Address.AbsoluteUri.TrimEnd('/');

    internal string Client { get; }

    internal string? Secret { get; private init; }

    /// <summary>What pages call the provider.</summary>
    internal string Name { get; private init; } = "";

    /// <summary>Whether its users may create accounts while registration is closed.</summary>
    internal bool AlwaysSignsUp { get; private init; }

    /// <summary>Null if nothing is set.</summary>
    /// <param name="signUp">"open" or "always".</param>
    public static OidcSettings? Parse(string? issuer, string? client, string? secret, string? name, string? signUp)
    {
        if ((issuer ?? client ?? secret ?? name ?? signUp) is null)
        {
            return null;
        }

        if (string.IsNullOrWhiteSpace(issuer) || string.IsNullOrWhiteSpace(client))
        {
            throw new BadInputException(
                "Signing in through OpenID Connect needs both --oidc-issuer and --oidc-client, "
                    + "or JUDGE_OIDC_ISSUER and JUDGE_OIDC_CLIENT."
            );
        }

        var address = ParseIssuer(issuer);
        return new OidcSettings(address, client.Trim())
        {
            Secret = secret,
            Name = string.IsNullOrWhiteSpace(name) ? address.Host : name.Trim(),
            AlwaysSignsUp = signUp switch
            {
                null or "open" => false,
                "always" => true,
                _ => throw new BadInputException(
                    $"--oidc-sign-up and JUDGE_OIDC_SIGN_UP take 'open' or 'always', not '{signUp}'."
                ),
            },
        };
    }

    internal bool IsIssuer(string? claimed) =>
        Uri.TryCreate(claimed, UriKind.Absolute, out var address) && address.AbsoluteUri.TrimEnd('/') == Issuer;

    // The message does not repeat the text, which may hold a password.
    private static Uri ParseIssuer(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url
            is { Query: "", Fragment: "", UserInfo: "" }
                and ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true })
            ? url
            : throw new BadInputException(
                "Write the OpenID Connect issuer as https://login.example.org/school, with no query or user name. "
                    + "Plain http is allowed only for a provider on this machine's loopback address."
            );
}
