using System.Reflection;
using Judge.Data.Storage;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Judge.Data.Database;

/// <summary>
/// Reads an SQLite database without EF Core, which takes about a second to start. It answers only for the usual case,
/// and leaves every other, with its errors, to the full way of opening the database.
/// </summary>
public static class QuickLook
{
    private const string Query = """
        SELECT (SELECT group_concat(MigrationId, ' ' ORDER BY MigrationId) FROM __EFMigrationsHistory) = $migrations
           AND (NOT $served OR EXISTS (SELECT 1 FROM Revisions))
           AND NOT EXISTS (SELECT 1 FROM Problems JOIN Revisions ON Revisions.Id = Problems.RevisionId
                           WHERE Slug = $slug AND (AuthorId IS NOT NULL OR HasSecretSeeds))
           AND NOT EXISTS (SELECT 1 FROM Problems JOIN ContestProblems ON ProblemId = Problems.Id WHERE Slug = $slug)
        """;

    private static IEnumerable<string> Migrations =>
        from type in typeof(JudgeDb).Assembly.GetTypes()
        where type.Namespace == typeof(Migrations.Initial).Namespace
        let id = type.GetCustomAttribute<MigrationAttribute>()?.Id
        where id is not null
        select id;

    /// <summary>
    /// True if the database has exactly this release's migrations, has not been emptied, and holds no user's edit of
    /// the problem and no contest with it, which could hold back its update. False if any of that is untrue or cannot
    /// be told, as on PostgreSQL.
    /// </summary>
    public static bool IsAsShipped(JudgeDatabase database, DataFolder data, string slug)
    {
        if (database is not SqliteDatabase sqlite)
        {
            return false;
        }

        try
        {
            using var connection = new SqliteConnection(
                new SqliteConnectionStringBuilder
                {
                    DataSource = sqlite.Path,
                    Mode = SqliteOpenMode.ReadWrite,
                    Pooling = false,
                }.ConnectionString
            );
            connection.Open();
            using var command = new SqliteCommand(Query, connection);
            command.Parameters.AddWithValue("$migrations", string.Join(' ', Migrations.Order(StringComparer.Ordinal)));
            command.Parameters.AddWithValue("$served", File.Exists(data.MarkerFile));
            command.Parameters.AddWithValue("$slug", slug);
            return command.ExecuteScalar() is 1L;
        }
        catch (SqliteException)
        {
            return false;
        }
    }
}
