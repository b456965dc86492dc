using Judge.App.Permissions;

namespace Judge.Web.Components;

/// <summary>Keeps a table from linking to a profile that its reader cannot open.</summary>
internal sealed class ProfileLinks(Visibility visibility)
{
    /// <summary>Null leaves the attribute out, which makes the link plain text.</summary>
    public string? Of(string? userName) => visibility.CanOpenProfile(userName) ? $"/users/{userName}" : null;
}
