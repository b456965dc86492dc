using Judge.Data.Outages;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Judge.Data.Database;

/// <summary>
/// Tells SQLite's query planner which indexes have many rows for each value. By default it assumes ten, and picks plans
/// that scan every judging of a status once for each submission. The figures are fixed, not measured, so every site
/// gets the query plans that the tests cover.
/// </summary>
internal static class PlannerStatistics
{
    // Each list of figures gives the table's row count, here SQLite's default guess. Then come the rows for each value
    // of the index's first column, of its first two columns, and so on.
    private const string Rows = """
        VALUES ('Judgings', 'IX_Judgings_Status_Reason_Turn_Id', '1048576 5000 5000 10 1'),
               ('Judgings', 'IX_Judgings_Verdict', '1048576 5000'),
               ('Judgings', 'IX_Judgings_RevisionId_Objective', '1048576 1000 10')
        """;

    private const string HasTable = "SELECT 1 AS Value FROM sqlite_schema WHERE name = 'sqlite_stat1'";
    private const string Lacking = $"SELECT 1 AS Value FROM ({Rows} EXCEPT SELECT * FROM sqlite_stat1)";

    // The first ANALYZE creates sqlite_stat1, and the second makes the planner load the new figures.
    private const string Write =
        $"ANALYZE sqlite_schema; DELETE FROM sqlite_stat1; INSERT INTO sqlite_stat1 {Rows}; ANALYZE sqlite_schema";

    /// <summary>
    /// Writes the figures if any are missing. They are lost when a migration or a restore recreates a table.
    /// </summary>
    public static async Task EnsureAsync(JudgeDb db)
    {
        if (
            !await db.Database.SqlQueryRaw<int>(HasTable).AnyAsync()
            || await db.Database.SqlQueryRaw<int>(Lacking).AnyAsync()
        )
        {
            try
            {
                await db.InTransactionAsync(() => db.Database.ExecuteSqlRawAsync(Write));
            }
            catch (SqliteException error) when (Outage.Of(error) == Outage.DiskFull)
            {
                // Queries are right without the figures, so they can wait for the next start.
            }
        }
    }
}
