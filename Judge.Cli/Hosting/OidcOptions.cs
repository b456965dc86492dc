using System.CommandLine;
using Judge.Cli.Execution;
using Judge.Web.Accounts;

namespace Judge.Cli.Hosting;

/// <summary>
/// The settings for OpenID Connect. The secret has no option, which would show in the list of processes.
/// </summary>
internal static class OidcOptions
{
    public static readonly Option<string> Issuer = new("--oidc-issuer")
    {
        Description = "An OpenID Connect provider that users may sign in through. By default JUDGE_OIDC_ISSUER.",
        HelpName = "URL",
    };

    public static readonly Option<string> Client = new("--oidc-client")
    {
        Description = "The site's client ID there. By default JUDGE_OIDC_CLIENT. Its secret is JUDGE_OIDC_SECRET.",
        HelpName = "ID",
    };

    public static readonly Option<string> Name = new("--oidc-name")
    {
        Description = "What pages call the provider. By default JUDGE_OIDC_NAME, or else its host.",
        HelpName = "TEXT",
    };

    public static readonly Option<string> SignUp = new("--oidc-sign-up")
    {
        Description =
            "When its users may create accounts: while registration is 'open', or 'always'. "
            + "By default JUDGE_OIDC_SIGN_UP, or else open.",
        HelpName = "WHEN",
    };

    public static OidcSettings? Read(ParseResult arguments) =>
        OidcSettings.Parse(
            arguments.GetValue(Issuer) ?? Settings.FromEnvironment("JUDGE_OIDC_ISSUER"),
            arguments.GetValue(Client) ?? Settings.FromEnvironment("JUDGE_OIDC_CLIENT"),
            Settings.FromEnvironment("JUDGE_OIDC_SECRET"),
            arguments.GetValue(Name) ?? Settings.FromEnvironment("JUDGE_OIDC_NAME"),
            arguments.GetValue(SignUp) ?? Settings.FromEnvironment("JUDGE_OIDC_SIGN_UP")
        );
}
