using System.Data;
using System.Data.Common;
using System.Runtime.CompilerServices;
using Judge.Core;
using Judge.Data.Database;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Judge.Data.Backups;

/// <summary>A consistent view of all rows at one moment. It does not block writers.</summary>
internal sealed class Snapshot(JudgeDb db, DbTransaction transaction, Schema schema) : IAsyncDisposable
{
    public Schema Schema => schema;

    public static async Task<Snapshot> TakeAsync(JudgeDb db, CancellationToken cancellation)
    {
        // Opening an SQLite file that is not there would create it.
        if (await Schema.AppliedAsync(db, cancellation) is [])
        {
            throw new BadInputException(
                $"There is no database with a site in it at {db.Database.GetDbConnection().DataSource}. "
                    + "Check --data and --database."
            );
        }

        await db.Database.OpenConnectionAsync(cancellation);
        var connection = db.Database.GetDbConnection();
        DbTransaction? transaction = null;
        try
        {
            // The transaction is deferred because SQLite's default kind would take the write lock. On both providers,
            // the snapshot is fixed by the first read.
            transaction = connection is SqliteConnection sqlite
                ? sqlite.BeginTransaction(deferred: true)
                : await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
            await db.Database.UseTransactionAsync(transaction, cancellation);
            if (connection is not SqliteConnection)
            {
                // Writing the rows to a slow disk can leave this transaction idle for long. It blocks no writer, so the
                // idle time-out is turned off.
                await using var noTimeout = connection.CreateCommand();
                noTimeout.CommandText = "SET LOCAL idle_in_transaction_session_timeout = 0";
                await noTimeout.ExecuteNonQueryAsync(cancellation);
            }

            return new Snapshot(
                db,
                transaction,
                Schema.Find(db, Schema.NameOf((await Schema.AppliedAsync(db, cancellation))[^1]))!
            );
        }
        catch
        {
            await EndAsync(db, transaction);
            throw;
        }
    }

    /// <summary>
    /// The rows in the order of their keys, each with a <see cref="PortableValues">portable</see> value for every
    /// column.
    /// </summary>
    public async IAsyncEnumerable<object?[]> ReadAsync(
        ITable table,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        List<IColumn> columns = [.. table.Columns];
        List<Type> types = [.. columns.Select(PortableValues.TypeOf)];
        await using var command = transaction.Connection!.CreateCommand();
        (command.Transaction, command.CommandTimeout) = (transaction, 0);
        command.CommandText =
            $"SELECT {ListOf(columns)} FROM {Schema.Quote(table.Name)}"
            + (table.PrimaryKey is { } key ? $" ORDER BY {ListOf(key.Columns)}" : "");
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        while (await reader.ReadAsync(cancellation))
        {
            yield return [.. types.Select((type, at) => PortableValues.FromDatabase(reader.GetValue(at), type))];
        }
    }

    public ValueTask DisposeAsync() => EndAsync(db, transaction);

    internal static string ListOf(IEnumerable<IColumn> columns) =>
        string.Join(", ", columns.Select(column => Schema.Quote(column.Name)));

    private static async ValueTask EndAsync(JudgeDb db, DbTransaction? transaction)
    {
        await db.Database.UseTransactionAsync(null);
        await (transaction?.DisposeAsync() ?? ValueTask.CompletedTask);
        await db.Database.CloseConnectionAsync();
    }
}
