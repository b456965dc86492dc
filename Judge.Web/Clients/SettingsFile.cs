namespace Judge.Web.Clients;

/// <summary>A submit client's file of settings, ready to use.</summary>
/// <param name="Write">Its text, from the site's address with no final slash, a user's name and a token.</param>
internal sealed record SettingsFile(string Name, Func<string, string, string, string> Write)
{
    public static IReadOnlyList<SettingsFile> All { get; } =
    [
        new("submit.yaml", (site, user, token) => $"""
                # For 'judge submit', as {user}. Save it as ~/.config/judge/submit.yaml, and keep it secret.
                site: "{site}"
                token: {token}

                """),
        new("kattisrc", (site, user, token) => $"""
                # For Kattis's submit.py. Save it as ~/.kattisrc, and keep it secret.
                [user]
                username: {user}
                token: {token}

                [kattis]
                hostname: {new Uri(site).Authority}
                loginurl: {site}{KattisRoutes.Root}/login
                submissionurl: {site}{KattisRoutes.Root}/submit
                submissionsurl: {site}{KattisRoutes.Root}/submissions

                """),
        // The netrc file has no comment line, since some versions of Python refuse one that follows another entry.
        new("netrc", (site, user, token) => $"machine {new Uri(site).IdnHost} login {user} password {token}\n"),
    ];
}
