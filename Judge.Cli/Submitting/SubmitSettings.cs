using Judge.Core;
using Judge.Packages.Files;

namespace Judge.Cli.Submitting;

/// <summary>The site to which <c>judge submit</c> sends, and the user's token for it.</summary>
internal sealed record SubmitSettings(Uri Site, string Token)
{
    private static string UsualPath =>
        Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.ApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            "judge",
            "submit.yaml"
        );

    /// <param name="site">Null to use the settings file's site. The same goes for <paramref name="token"/>.</param>
    /// <param name="path">Null to use the default settings file, which need not exist.</param>
    public static SubmitSettings Find(string? site, string? token, string? path)
    {
        var file =
            (site is null || token is null) && (path is not null || File.Exists(UsualPath))
                ? UserFile.ReadYaml(path ?? UsualPath).WithKeys("site", "token")
                : null;
        var saved = file is null ? null : ParseSite(file["site"].AsText());
        var chosen = (site is null ? saved : ParseSite(site))
            ?? throw new BadInputException(
                $"Give --site URL, or save the settings file from your account page as {UsualPath}."
            );

        // The saved token is used only for the saved site, so that a typo in --site cannot send it to a stranger.
        token = token?.Trim()
            ?? (chosen == saved ? file!["token"].AsText() : null)
            ?? throw new BadInputException(
                $"There is no token for {chosen}{(saved is null ? "" : $": the saved one is for {saved}")}. "
                    + $"Set JUDGE_TOKEN, or save the settings file from {chosen}account as {UsualPath}."
            );
        return token.Length > 0 && token.All(c => c is > ' ' and <= '~')
            ? new SubmitSettings(chosen, token)
            : throw new BadInputException("The token is empty, or has a character that no token has. Copy it again.");
    }

    private static Uri ParseSite(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            ? url
            : throw new BadInputException(
                $"'{text}' is not a site's address. Write it as https://judge.example.org, with no path."
            );
}
