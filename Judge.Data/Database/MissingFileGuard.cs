using System.Data.Common;
using Judge.Data.Outages;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Judge.Data.Database;

/// <summary>
/// Refuses to open a connection while the SQLite file is missing, once it has existed. A pooled connection would keep
/// writing submissions to the deleted file. A new connection would create an empty database and discard the real one's
/// journal.
/// </summary>
internal sealed class MissingFileGuard(string path) : DbConnectionInterceptor
{
    public bool IsOn { get; set; }

    public override InterceptionResult ConnectionOpening(
        DbConnection connection,
        ConnectionEventData eventData,
        InterceptionResult result
    )
    {
        if (IsOn && connection is SqliteConnection sqlite && !File.Exists(path))
        {
            SqliteConnection.ClearPool(sqlite);
            throw Outage.DatabaseAbsent.ToFault($"It was {path}.");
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
