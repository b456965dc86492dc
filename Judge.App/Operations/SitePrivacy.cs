using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Operations;

/// <inheritdoc cref="SiteSettings"/>
public sealed record PrivacySettings(bool RequiresSignIn, bool HasPrivateResults);

/// <summary>Reads and changes what the site shows to visitors and to other learners.</summary>
public sealed class SitePrivacy(JudgeDb db, ChangeFeed changes)
{
    private bool? requiresSignIn;

    public async Task<bool> RequiresSignInAsync() =>
        requiresSignIn ??= await db.SiteSettings.AnyAsync(settings => settings.RequiresSignIn);

    public async Task<PrivacySettings> ReadAsync() =>
        await db
            .SiteSettings.Select(settings => new PrivacySettings(settings.RequiresSignIn, settings.HasPrivateResults))
            .SingleOrDefaultAsync()
        ?? new(false, false);

    public async Task SetAsync(PrivacySettings chosen)
    {
        await db.ChangeSettingsAsync(settings => (settings.RequiresSignIn, settings.HasPrivateResults) = chosen);
        changes.Announce(Topic.Privacy);
    }
}
