using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Judge.Data.Database;

/// <summary>
/// Makes PostgreSQL allow one writer at a time, as SQLite does. So on both databases, what a transaction has read stays
/// true until it commits, ids become visible in order, and writers cannot deadlock. Readers never wait.
/// </summary>
internal sealed class PostgresWriteLock : DbCommandInterceptor, IDbTransactionInterceptor
{
    private const string Take = "SELECT pg_advisory_xact_lock(0, 0);";

    /// <summary>
    /// Ends a transaction that stays idle. Otherwise a process that froze or lost its network would hold the write lock
    /// for ever.
    /// </summary>
    private const string EndIfAbandoned = "SET LOCAL idle_in_transaction_session_timeout = '30s';";

    public DbTransaction TransactionStarted(
        DbConnection connection,
        TransactionEndEventData eventData,
        DbTransaction result
    )
    {
        using var command = Opening(connection, eventData, result);
        command?.ExecuteNonQuery();
        return result;
    }

    public async ValueTask<DbTransaction> TransactionStartedAsync(
        DbConnection connection,
        TransactionEndEventData eventData,
        DbTransaction result,
        CancellationToken cancellationToken = default
    )
    {
        await using var command = Opening(connection, eventData, result);
        try
        {
            await (command?.ExecuteNonQueryAsync(cancellationToken) ?? Task.CompletedTask);
            return result;
        }
        catch
        {
            await result.DisposeAsync();
            throw;
        }
    }

    public override InterceptionResult<int> NonQueryExecuting(
        DbCommand command,
        CommandEventData eventData,
        InterceptionResult<int> result
    )
    {
        // A bulk update or delete outside a transaction takes the lock in the same command. The statements of one
        // command share a transaction, and the added SELECT does not change the count of affected rows.
        if (
            eventData.CommandSource is CommandSource.ExecuteUpdate or CommandSource.ExecuteDelete
            && eventData.Context?.Database.CurrentTransaction is null
        )
        {
            command.CommandText = Take + command.CommandText;
        }

        return result;
    }

    public override ValueTask<InterceptionResult<int>> NonQueryExecutingAsync(
        DbCommand command,
        CommandEventData eventData,
        InterceptionResult<int> result,
        CancellationToken cancellationToken = default
    ) => new(NonQueryExecuting(command, eventData, result));

    /// <summary>
    /// Builds the command that starts every transaction. Returns null for a transaction that only reads a snapshot.
    /// </summary>
    private static DbCommand? Opening(
        DbConnection connection,
        TransactionEndEventData eventData,
        DbTransaction transaction
    )
    {
        if (transaction.IsolationLevel is IsolationLevel.RepeatableRead or IsolationLevel.Snapshot)
        {
            return null;
        }

        var command = connection.CreateCommand();
        command.CommandText = eventData.Context is JudgeDb { SkipsWriteLock: true }
            ? EndIfAbandoned
            : EndIfAbandoned + Take;
        return command;
    }
}
