using Judge.Core;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Judge.Data.Database;

/// <summary>A database that sites and workers on several machines share.</summary>
public sealed class PostgresDatabase : JudgeDatabase
{
    private static readonly PostgresWriteLock WriteLock = new();
    private static readonly StorableText Text = new();

    public PostgresDatabase(string connectionString)
    {
        var address = PostgresAddress.Parse(connectionString) ?? throw new BadInputException(Usage);
        ConnectionString = address.ConnectionString;
        Name = $"'{address.Database ?? address.Username}' on PostgreSQL at {address.Host}:{address.Port}";
    }

    /// <summary>The connection string, including the password. Never show it.</summary>
    public string ConnectionString { get; }

    public override string Name { get; }

    public override bool IsShared => true;

    public override JudgeDb Open() => new PostgresDb(Configure(new DbContextOptionsBuilder<PostgresDb>()).Options);

    public override void Register(IServiceCollection services) =>
        services.AddDbContext<JudgeDb, PostgresDb>(options => Configure(options));

    /// <summary>
    /// Opens a connection outside the pool, so that its locks and subscriptions end when it is closed.
    /// </summary>
    public async Task<NpgsqlConnection> OpenSessionAsync(CancellationToken cancellation)
    {
        var session = new NpgsqlConnection(
            new NpgsqlConnectionStringBuilder(ConnectionString) { Pooling = false, KeepAlive = 10 }.ConnectionString
        );
        try
        {
            await session.OpenAsync(cancellation);
            return session;
        }
        catch
        {
            await session.DisposeAsync();
            throw;
        }
    }

    /// <summary>
    /// Takes a named lock that is shared by all processes on this database. PostgreSQL releases it if the holder dies.
    /// </summary>
    public async Task<IAsyncDisposable> LockAsync(string name)
    {
        var session = await OpenSessionAsync(CancellationToken.None);
        try
        {
            await using var command = new NpgsqlCommand("SELECT pg_advisory_lock(1, hashtext($1))", session)
            {
                CommandTimeout = 0,
                Parameters = { new() { Value = name } },
            };
            await command.ExecuteNonQueryAsync();
            return session;
        }
        catch
        {
            await session.DisposeAsync();
            throw;
        }
    }

    public override async Task MigrateAsync(JudgeDb db)
    {
        try
        {
            await CreateAsync();
            await using var migrating = await LockAsync("migrating");
            if (
                await db
                    .Database.SqlQueryRaw<string>("SELECT current_setting('server_encoding') AS \"Value\"")
                    .SingleAsync()
                is not "UTF8"
                    and var encoding
            )
            {
                throw new JudgeFaultException(
                    $"The database {Name} has the encoding {encoding}, which cannot hold every text. "
                        + "Create one with 'createdb --encoding UTF8 --template template0'."
                );
            }

            // The migration history table is created first, because EF Core logs an error when it is missing.
            await db.GetService<IHistoryRepository>().CreateIfNotExistsAsync();
            if ((await db.Database.GetPendingMigrationsAsync()).Any())
            {
                db.Database.SetCommandTimeout(TimeSpan.Zero);
                await db.Database.MigrateAsync();
            }
        }
        catch (Exception error)
            when (error is NpgsqlException or System.Net.Sockets.SocketException
                || error.InnerException is NpgsqlException
            )
        {
            var cause = error.GetBaseException();
            throw new JudgeFaultException(
                $"Cannot open the database {Name}: {(cause as PostgresException)?.MessageText ?? cause.Message}",
                error
            );
        }
    }

    private DbContextOptionsBuilder Configure(DbContextOptionsBuilder options) =>
        options.UseNpgsql(ConnectionString).AddInterceptors(WriteLock, Text);

    private async Task CreateAsync()
    {
        try
        {
            await using var existing = await OpenSessionAsync(CancellationToken.None);
        }
        catch (PostgresException missing) when (missing.SqlState == PostgresErrorCodes.InvalidCatalogName)
        {
            var address = new NpgsqlConnectionStringBuilder(ConnectionString) { Pooling = false };
            var name = (address.Database ?? address.Username ?? Environment.UserName).Replace("\"", "\"\"");
            address.Database = "postgres";
            try
            {
                await using var server = new NpgsqlConnection(address.ConnectionString);
                await server.OpenAsync();
                await using var create = new NpgsqlCommand(
                    $"CREATE DATABASE \"{name}\" ENCODING 'UTF8' TEMPLATE template0",
                    server
                );
                await create.ExecuteNonQueryAsync();
            }
            catch (PostgresException error)
            {
                // Another process may have created the database at the same time, which is fine.
                if (error.SqlState is not (PostgresErrorCodes.DuplicateDatabase or PostgresErrorCodes.UniqueViolation))
                {
                    throw new JudgeFaultException(
                        $"The database {Name} does not exist, and cannot be created: {error.MessageText}. "
                            + "Create it with createdb.",
                        error
                    );
                }
            }
        }
    }
}
