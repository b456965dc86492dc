using System.Data;
using System.Data.Common;
using System.Runtime.CompilerServices;
using Judge.Core;
using Judge.Data.Database;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Judge.Data.Backups;

/// <summary>Every row as it was at one moment. It holds up no writer.</summary>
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
            // SQLite's usual transaction would take the write lock. The moment is that of the first read, on either
            // provider.
            transaction = connection is SqliteConnection sqlite
                ? sqlite.BeginTransaction(deferred: true)
                : await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
            await db.Database.UseTransactionAsync(transaction, cancellation);
            if (connection is not SqliteConnection)
            {
                // The rows may go to a slow disk, and a reader holds no lock that the time-out would have to free.
                await using var patient = connection.CreateCommand();
                patient.CommandText = "SET LOCAL idle_in_transaction_session_timeout = 0";
                await patient.ExecuteNonQueryAsync(cancellation);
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
