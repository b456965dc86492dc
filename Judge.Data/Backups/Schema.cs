using Judge.Core;
using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Judge.Data.Backups;

/// <summary>
/// The tables as they were after one migration. Every migration carries its own model, so a release can read and write
/// the rows of any earlier release without naming a table in code.
/// </summary>
/// <param name="Id">The migration's id, which may differ between providers.</param>
internal sealed record Schema(string Id, IReadOnlyList<ITable> Tables)
{
    /// <summary>The migration's name without its timestamp, which is the same for every provider.</summary>
    public string Name => NameOf(Id);

    public static string NameOf(string id) => id[(id.IndexOf('_') + 1)..];

    /// <returns>Null for a migration that this release does not have.</returns>
    public static Schema? Find(JudgeDb db, string name)
    {
        var assembly = db.GetService<IMigrationsAssembly>();
        if (
            assembly.Migrations.FirstOrDefault(migration => NameOf(migration.Key) == name)
            is not { Key: { } id, Value: var type }
        )
        {
            return null;
        }

        var model = db.GetService<IModelRuntimeInitializer>()
            .Initialize(assembly.CreateMigration(type, db.Database.ProviderName!).TargetModel);
        return new Schema(
            id,
            [.. model.GetRelationalModel().Tables.OrderBy(table => table.Name, StringComparer.Ordinal)]
        );
    }

    /// <summary>The ids of the migrations that have been applied to the database, oldest first.</summary>
    /// <exception cref="BadInputException">A newer release has migrated the database.</exception>
    public static async Task<List<string>> AppliedAsync(JudgeDb db, CancellationToken cancellation)
    {
        List<string> applied = [.. await db.Database.GetAppliedMigrationsAsync(cancellation)];
        return applied.Except(db.Database.GetMigrations()).FirstOrDefault() is { } unknown
            ? throw new BadInputException(
                $"The database is from a newer release of Judge: {BackupManifest.ThisRelease} does not know "
                    + $"its migration '{NameOf(unknown)}'. Nothing was changed. "
                    + "Run the newer release, "
                    + "or restore the backup that it made in the data folder's backups/ before it upgraded."
            )
            : applied;
    }

    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
