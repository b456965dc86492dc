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
internal static class HangfireStorage
{
    /// <param name="threads">How many of Hangfire's workers this process runs.</param>
    public static JobStorage For(JudgeDatabase database, int threads) =>
        database is PostgresDatabase postgres ? Open(postgres, threads) : InMemory();

    private static InMemoryStorage InMemory() =>
        new(new InMemoryStorageOptions { MaxExpirationTime = JobHistory.KeptFor });

    private static PostgreSqlStorage Open(PostgresDatabase database, int threads)
    {
        var address = new NpgsqlConnectionStringBuilder(database.ConnectionString)
        {
            // An idle worker keeps one connection to listen for jobs, and needs another to fetch one.
            MaxPoolSize = (2 * threads) + 5,
            ConnectionIdleLifetime = 30,
        };
        var options = new PostgreSqlStorageOptions
        {
            // A new job wakes the workers of all processes. Polling is only for a wake-up that was missed.
            EnableLongPolling = true,
            QueuePollInterval = TimeSpan.FromSeconds(2),
            JobExpirationCheckInterval = TimeSpan.FromMinutes(1),

            // Without this, Hangfire would deliver a job again when it has run for longer than the timeout.
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = TimeSpan.FromMinutes(5),
            StartupConnectionMaxRetries = 0,

            // Hangfire's locks are rows, which outlive a killed process. Breaking one early is safe, since the worst
            // that can follow is a second delivery.
            DistributedLockTimeout = TimeSpan.FromSeconds(5),
        };

        // Our own rows are the record of the work, so Hangfire's commits need not wait for the disk.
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
