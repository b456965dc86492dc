using System.Data.Common;
using System.Net.Sockets;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Outages;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Judge.Data.Backups;

/// <summary>
/// Runs before any use of the database. It refuses a database that is too new or has vanished, and backs up an old one
/// before migrating it.
/// </summary>
internal sealed partial class Upgrade(
    JudgeDatabase database,
    JudgeDb db,
    DataFolder data,
    ExclusiveUse exclusiveUse,
    IServiceProvider services,
    ILogger<Upgrade> logger
)
{
    public async Task RunAsync()
    {
        if (await IsOldAsync())
        {
            using var here = await FileLock.TakeAsync(data.LockOf("upgrading"));
            await using var everywhere = database is PostgresDatabase shared
                ? await shared.LockAsync("upgrading")
                : null;
            if (await IsOldAsync())
            {
                using var exclusive = exclusiveUse.KeepServersOut(
                    "A server of an earlier release is using this database. "
                        + "Stop it, and this release will upgrade the data."
                );
                var backup = await BackUpAsync();
                LogUpgrading(BackupManifest.ThisRelease, backup.Path);
                await database.MigrateAsync(db);
            }
        }
        else
        {
            await database.MigrateAsync(db);
        }

        (database as SqliteDatabase)?.MissingFileGuard.IsOn = true;
    }

    private async Task<bool> IsOldAsync()
    {
        try
        {
            var (applied, known) = (
                (await Schema.AppliedAsync(db, CancellationToken.None)).Count,
                db.Database.GetMigrations().Count()
            );
            if (File.Exists(data.MarkerFile) && (applied == 0 || (applied == known && !await db.Revisions.AnyAsync())))
            {
                throw Outage.DatabaseAbsent.ToFault(
                    $"The data folder has been served before, but {database.Name} holds nothing. "
                        + "If the site's database is another, name it with --database. "
                        + $"To start an empty site here, delete {data.MarkerFile}."
                );
            }

            return applied > 0 && applied < known;
        }
        catch (Exception error) when (error is DbException or SocketException || error.InnerException is DbException)
        {
            throw new JudgeFaultException(
                $"Cannot open the database {database.Name}: {error.GetBaseException().Message}",
                error
            );
        }
    }

    private async Task<WrittenBackup> BackUpAsync()
    {
        try
        {
            // The writer is resolved here and not injected, because it creates scratch space that most commands never
            // need.
            return await services
                .GetRequiredService<BackupWriter>()
                .WriteBeforeAsync(BackupManifest.ThisRelease, CancellationToken.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new JudgeFaultException(
                $"The data was not upgraded, because it could not first be backed up in {data.Backups}. "
                    + $"{Outage.Explain(error)}"
            );
        }
    }

    [LoggerMessage(LogLevel.Information, "Upgrading the data to release {Release}. It is backed up in {Path}.")]
    private partial void LogUpgrading(string release, string path);
}
