namespace Judge.Web.Accounts;

/// <summary>Names a browser well enough for its user to recognise a session. The header is not kept.</summary>
internal static class BrowserName
{
    // Each browser also claims to be the ones that it descends from, so the more particular marks come first.
    private static readonly (string Mark, string Name)[] Browsers =
    [
        ("Edg", "Edge"),
        ("OPR/", "Opera"),
        ("Firefox/", "Firefox"),
        ("FxiOS/", "Firefox"),
        ("Chrome/", "Chrome"),
        ("CriOS/", "Chrome"),
        ("Safari/", "Safari"),
    ];

    private static readonly (string Mark, string Name)[] Systems =
    [
        ("Android", "Android"),
        ("iPhone", "iPhone"),
        ("iPad", "iPad"),
        ("CrOS", "ChromeOS"),
        ("Windows", "Windows"),
        ("Macintosh", "macOS"),
        ("Linux", "Linux"),
    ];

    public static string Of(string userAgent)
    {
        string? Find((string Mark, string Name)[] known) =>
            known.FirstOrDefault(one => userAgent.Contains(one.Mark, StringComparison.Ordinal)).Name;

        return (Find(Browsers) ?? "Another program") + (Find(Systems) is { } system ? $" on {system}" : "");
    }
}
