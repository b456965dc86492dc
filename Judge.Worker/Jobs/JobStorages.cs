using Hangfire;
using Hangfire.InMemory;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Judge.Data.Database;
using Npgsql;

namespace Judge.Worker.Jobs;

/// <summary>
/// Where Hangfire keeps its jobs: in memory beside SQLite, and otherwise in the same PostgreSQL database.
/// </summary>
internal static class JobStorages
{
    public static JobStorage For(JudgeDatabase database, int workers) =>
        database is PostgresDatabase postgres ? Open(postgres, workers) : InMemory();

    /// <summary>It holds each finished job until it expires.</summary>
    private static InMemoryStorage InMemory() =>
        new(new InMemoryStorageOptions { MaxExpirationTime = TimeSpan.FromSeconds(10) });

    private static PostgreSqlStorage Open(PostgresDatabase database, int workers)
    {
        var address = new NpgsqlConnectionStringBuilder(database.ConnectionString)
        {
            MaxPoolSize = workers + 5,
            ConnectionIdleLifetime = 30,
        };
        var options = new PostgreSqlStorageOptions
        {
            // Only for a wake-up that was missed.
            QueuePollInterval = TimeSpan.FromSeconds(2),

            // A shift lasts for as long as there is work, and must not be handed out again meanwhile.
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = TimeSpan.FromMinutes(5),
            StartupConnectionMaxRetries = 0,

            // A lock is a row, which outlives a killed process, and nothing interrupts a wait for one. It guards only a
            // doorbell.
            DistributedLockTimeout = TimeSpan.FromSeconds(5),
        };

        // A doorbell need not outlive a power cut, so its commits do not wait for the disk.
        address.Options = $"{address.Options} -c synchronous_commit=off".Trim();

        // Two processes that install Hangfire's tables at once would collide.
        var installing = database.LockAsync("hangfire").GetAwaiter().GetResult();
        try
        {
            return new PostgreSqlStorage(new NpgsqlConnectionFactory(address.ConnectionString, options), options);
        }
        finally
        {
            installing.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }
}
