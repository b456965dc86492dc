using System.Data.Common;
using Judge.Data.Outages;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Judge.Data.Database;

/// <summary>
/// Refuses a connection while an SQLite file that was there is gone. A pooled connection would go on taking submissions
/// into the nameless file, and a new one would make an empty database and drop the journal of the real one.
/// </summary>
internal sealed class MissingFileGuard : DbConnectionInterceptor
{
    public bool IsOn { get; set; }

    public override InterceptionResult ConnectionOpening(
        DbConnection connection,
        ConnectionEventData eventData,
        InterceptionResult result
    )
    {
        if (IsOn && connection is SqliteConnection sqlite && !File.Exists(sqlite.DataSource))
        {
            SqliteConnection.ClearPool(sqlite);
            throw Outage.DatabaseAbsent.ToFault($"It was {sqlite.DataSource}.");
        }

        return result;
    }

    public override ValueTask<InterceptionResult> ConnectionOpeningAsync(
        DbConnection connection,
        ConnectionEventData eventData,
        InterceptionResult result,
        CancellationToken cancellationToken = default
    ) => new(ConnectionOpening(connection, eventData, result));
}
