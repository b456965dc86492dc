using Judge.Core.Data;
using Judge.Core.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Judge.Core.Backups;

/// <summary>What comes before any use of the database: refuse one that is too new or has vanished, and back up one that is about to be migrated.</summary>
internal sealed partial class Upgrade(JudgeDb db, DataFolder data, Tenancy tenancy, DatabaseWatch watch, IServiceProvider services, ILogger<Upgrade> logger)
{
    /// <param name="migrate">Creates the database, or applies its missing migrations.</param>
    public async Task RunAsync(Func<Task> migrate)
    {
        if (await IsOldAsync())
        {
            using var upgrading = await FileLock.TakeAsync(data.LockOf("upgrading"));
            if (await IsOldAsync())
            {
                using var alone = tenancy.KeepServersOut(db, "A server of an earlier release is using this database. Stop it, and this release will upgrade the data.");
                var backup = await BackUpAsync();
                LogUpgrading(BackupManifest.ThisRelease, backup.Path);
                await migrate();
            }
        }
        else
        {
            await migrate();
        }

        watch.IsOn = true;
    }

    private async Task<bool> IsOldAsync()
    {
        var applied = await Schema.AppliedAsync(db, CancellationToken.None);
        if (applied is [] && File.Exists(data.Mark))
        {
            throw Outage.DatabaseAbsent.ToFault(
                $"The data folder has been served before, but {Tenancy.SqliteFileOf(db) ?? "this database"} holds nothing. "
                + $"If the site's database is another, name it with --database. To start an empty site here, delete {data.Mark}.");
        }

        return applied.Count > 0 && applied.Count < db.Database.GetMigrations().Count();
    }

    private async Task<WrittenBackup> BackUpAsync()
    {
        try
        {
            // Asked for late, since most commands would otherwise have no use for scratch space.
            return await services.GetRequiredService<BackupWriter>().WriteBeforeAsync(BackupManifest.ThisRelease, CancellationToken.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new JudgeFaultException($"The data was not upgraded, because it could not first be backed up in {data.Backups}. {Outage.Explain(error)}");
        }
    }

    [LoggerMessage(LogLevel.Information, "Upgrading the data to release {Release}. It is backed up in {Path}.")]
    private partial void LogUpgrading(string release, string path);
}
