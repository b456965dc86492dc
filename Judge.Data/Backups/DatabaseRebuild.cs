using System.Data.Common;
using System.Text.Json;
using Judge.Data.Database;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Judge.Data.Backups;

/// <summary>
/// Replaces a database's content with a backup's rows, in one transaction. It drops the tables, migrates up to the
/// backup's schema, loads the rows, and then migrates on to this release's schema.
/// </summary>
internal sealed class DatabaseRebuild(JudgeDb db, BackupFile backup, Schema schema, CancellationToken cancellation)
{
    private readonly bool isSqlite = db.Database.IsSqlite();
    private readonly DbConnection connection = db.Database.GetDbConnection();
    private DbTransaction? transaction;

    /// <param name="current">
    /// The judge's tables as they are now. Any other tables in the database are left alone.
    /// </param>
    public async Task RunAsync(Schema current)
    {
        await db.Database.OpenConnectionAsync(cancellation);
        try
        {
            // Foreign keys are off while loading. Problems and revisions refer to each other, as do submissions and
            // judgings, so no order of loading would satisfy them.
            await ExecuteAsync(isSqlite ? "PRAGMA foreign_keys = OFF" : "");
            await using (transaction = await connection.BeginTransactionAsync(cancellation))
            {
                await DropTablesAsync(current);
                await MigrateAsync(Migration.InitialDatabase, schema.Id);
                await (isSqlite ? LoadAsync() : LoadIntoPostgresAsync());
                await MigrateAsync(schema.Id, db.Database.GetMigrations().Last());
                if (
                    isSqlite && await ListAsync("SELECT \"table\" FROM pragma_foreign_key_check LIMIT 1") is [var table]
                )
                {
                    throw backup.Damaged($"a row of {table} points at one that is not there");
                }

                await transaction.CommitAsync(cancellation);
            }
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or FormatException
                        or DbException { SqlState: ['2', '2' or '3', ..] }
                        or SqliteException { SqliteErrorCode: 19 }
            )
        {
            throw backup.Damaged($"its rows do not fit their tables. {error.Message}");
        }
        finally
        {
            transaction = null;
            await db.Database.CloseConnectionAsync();

            // This connection has its foreign keys turned off, so it must not go back into the pool.
            if (connection is SqliteConnection sqlite)
            {
                SqliteConnection.ClearPool(sqlite);
            }
        }
    }

    private async Task DropTablesAsync(Schema current)
    {
        foreach (var table in current.Tables.Select(table => table.Name).Append(HistoryRepository.DefaultTableName))
        {
            await ExecuteAsync($"DROP TABLE IF EXISTS {Schema.Quote(table)}{(isSqlite ? "" : " CASCADE")}");
        }
    }

    private Task MigrateAsync(string from, string to) =>
        ExecuteAsync(
            from == to
                ? ""
                : db.GetService<IMigrator>().GenerateScript(from, to, MigrationsSqlGenerationOptions.NoTransactions)
        );

    private async Task LoadIntoPostgresAsync()
    {
        var ours = string.Join(", ", schema.Tables.Select(table => $"'{Schema.Quote(table.Name)}'::regclass"));
        var foreignKeys = $"FROM pg_constraint WHERE contype = 'f' AND conrelid IN ({ours})";
        var drops = await ListAsync(
            $"SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) {foreignKeys}"
        );
        var adds = await ListAsync(
            "SELECT format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, "
                + $"pg_get_constraintdef(oid)) {foreignKeys}"
        );
        var sequences = await ListAsync(
            $"""
            SELECT format('SELECT setval(pg_get_serial_sequence(%L, %L), max(%I)) FROM %s HAVING max(%I) > 0', attrelid::regclass, attname, attname, attrelid::regclass, attname)
            FROM pg_attribute WHERE attidentity <> '' AND attrelid IN ({ours})
            """
        );
        await ExecuteAsync(string.Join(";\n", drops));
        await LoadAsync();
        await ExecuteAsync(
            string.Join(
                ";\n",
                [.. adds, .. sequences, .. schema.Tables.Select(table => $"ANALYZE {Schema.Quote(table.Name)}")]
            )
        );
    }

    private async Task LoadAsync()
    {
        foreach (var saved in backup.Manifest.Tables)
        {
            var table = schema.Tables.Single(table => table.Name == saved.Name);
            List<IColumn> columns = [.. saved.Columns.Select(name => table.FindColumn(name)!)];

            // A migration may have seeded this table, and the backup has those rows too.
            await ExecuteAsync($"DELETE FROM {Schema.Quote(table.Name)}");
            using var lines = new StreamReader(backup.Open(BackupManifest.TableEntry(saved.Name)));
            await using var insert = Command("");
            var count = 0L;

            // On PostgreSQL, batches save round trips. On SQLite the cost is in preparing a statement, so one
            // single-row statement is reused.
            foreach (var rows in RowsOf(lines, columns).Chunk(isSqlite ? 1 : 100))
            {
                if (insert.Parameters.Count != rows.Length * columns.Count)
                {
                    Prepare(insert, table, columns, rows.Length);
                }

                foreach (var (at, value) in rows.SelectMany(row => row).Index())
                {
                    insert.Parameters[at].Value = value;
                }

                count += await insert.ExecuteNonQueryAsync(cancellation);
            }

            if (count != saved.Rows)
            {
                throw backup.Damaged($"{saved.Name} has {count} rows, not {saved.Rows}");
            }
        }
    }

    private IEnumerable<object[]> RowsOf(StreamReader lines, List<IColumn> columns)
    {
        while (lines.ReadLine() is { } line)
        {
            yield return JsonSerializer.Deserialize<JsonElement[]>(line) is { } cells && cells.Length == columns.Count
                ? [.. cells.Zip(columns, (cell, column) => PortableValues.ToDatabase(cell, column, isSqlite))]
                : throw new FormatException($"A row of {columns[0].Table.Name} does not have {columns.Count} values.");
        }
    }

    private void Prepare(DbCommand insert, ITable table, List<IColumn> columns, int rows)
    {
        // The cast leaves out the column's length. With it, PostgreSQL would silently cut a text that is too long
        // instead of refusing it.
        string Place(IColumn column, int number) =>
            isSqlite ? $"@p{number}" : $"CAST(@p{number} AS {column.StoreType.Split('(')[0]})";
        var values = Enumerable
            .Range(0, rows)
            .Select(row =>
                $"({string.Join(", ", columns.Select((column, at) => Place(column, (row * columns.Count) + at)))})"
            );
        insert.CommandText =
            $"INSERT INTO {Schema.Quote(table.Name)} ({Snapshot.ListOf(columns)}) VALUES {string.Join(", ", values)}";
        insert.Parameters.Clear();
        for (var number = 0; number < rows * columns.Count; number++)
        {
            var parameter = insert.CreateParameter();
            parameter.ParameterName = $"@p{number}";
            insert.Parameters.Add(parameter);
        }
    }

    private DbCommand Command(string sql)
    {
        var command = connection.CreateCommand();

        // On PostgreSQL the time-out limits a statement's run time, so it is turned off. On SQLite it only limits the
        // wait for a lock, so it is kept.
        (command.CommandText, command.Transaction, command.CommandTimeout) = (
            sql,
            transaction,
            isSqlite ? command.CommandTimeout : 0
        );
        return command;
    }

    private async Task ExecuteAsync(string sql)
    {
        if (sql != "")
        {
            await using var command = Command(sql);
            await command.ExecuteNonQueryAsync(cancellation);
        }
    }

    private async Task<List<string>> ListAsync(string sql)
    {
        await using var command = Command(sql);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        List<string> values = [];
        while (await reader.ReadAsync(cancellation))
        {
            values.Add(reader.GetString(0));
        }

        return values;
    }
}
