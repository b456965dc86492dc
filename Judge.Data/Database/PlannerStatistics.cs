using Microsoft.EntityFrameworkCore;

namespace Judge.Data.Database;

/// <summary>
/// Tells SQLite which indexes have many rows for one value. It would otherwise expect ten, and go through every judging
/// of a status once for each submission. The figures are fixed and not measured, so a site gets the plans that the
/// tests have seen.
/// </summary>
internal static class PlannerStatistics
{
    // The table's rows, as SQLite assumes them anyway, and then the rows that share the index's first column, its first
    // two, and so on.
    private const string Rows = """
        VALUES ('Judgings', 'IX_Judgings_Status_Reason_Turn_Id', '1048576 5000 5000 10 1'),
               ('Judgings', 'IX_Judgings_Verdict', '1048576 5000'),
               ('Judgings', 'IX_Judgings_RevisionId_Objective', '1048576 1000 10')
        """;

    private const string HasTable = "SELECT 1 AS Value FROM sqlite_schema WHERE name = 'sqlite_stat1'";
    private const string Lacking = $"SELECT 1 AS Value FROM ({Rows} EXCEPT SELECT * FROM sqlite_stat1)";

    // The first ANALYZE makes the table, and the second reads it.
    private const string Write =
        $"ANALYZE sqlite_schema; DELETE FROM sqlite_stat1; INSERT INTO sqlite_stat1 {Rows}; ANALYZE sqlite_schema";

    /// <summary>A table that a migration or a restore makes anew has lost its figures.</summary>
    public static async Task EnsureAsync(JudgeDb db)
    {
        if (
            !await db.Database.SqlQueryRaw<int>(HasTable).AnyAsync()
            || await db.Database.SqlQueryRaw<int>(Lacking).AnyAsync()
        )
        {
            await db.InTransactionAsync(() => db.Database.ExecuteSqlRawAsync(Write));
        }
    }
}
