using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Tests;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Judge.Data.Tests.Database;

public sealed class DatabaseTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Both_sets_of_migrations_have_the_same_names_and_match_the_model()
    {
        using JudgeDb sqlite = For(null).Open(),
            postgres = For($"Host={folder.Path}").Open();
        Assert.False(
            sqlite.Database.HasPendingModelChanges(),
            "SQLite's migrations lag the model. See docs/development.md."
        );
        Assert.False(
            postgres.Database.HasPendingModelChanges(),
            "PostgreSQL's migrations lag the model. See docs/development.md."
        );
        Assert.NotEmpty(sqlite.Database.GetMigrations());
        Assert.Equal(sqlite.Database.GetMigrations(), postgres.Database.GetMigrations());
    }

    [Theory]
    [InlineData("postgres://ana:s3cret@db.example:6000/school", "db.example", 6000, "s3cret")]
    [InlineData(
        " postgresql://ana:p%40ss%3B@[::1]/school?sslmode=verify-full&connect_timeout=5\n",
        "::1",
        5432,
        "p@ss;"
    )]
    [InlineData("postgres://ana:p@s/s#@db.example/school", "db.example", 5432, "p@s/s#")]
    [InlineData("postgres:///school?host=/run/postgresql&user=ana", "/run/postgresql", 5432, null)]
    [InlineData("Server=db.example; User Id=ana; Password='a;b'; Database=school", "db.example", 5432, "a;b")]
    public void PostgreSQL_is_named_by_a_URL_or_by_pairs(string given, string host, int port, string? password)
    {
        var database = Assert.IsType<PostgresDatabase>(For(given));
        var address = new NpgsqlConnectionStringBuilder(database.ConnectionString);
        Assert.Equal(
            (host, port, "school", "ana", password),
            (address.Host, address.Port, address.Database, address.Username, address.Password)
        );
        Assert.Equal($"'school' on PostgreSQL at {host}:{port}", database.Name);
    }

    [Theory]
    [InlineData("postgres://ana:s3cret@db.example:port/school")]
    [InlineData("postgres://ana:s3cret/school")]
    [InlineData("postgres://db.example/school?s3cret")]
    [InlineData("Host=db.example;Password=a;s3cret=b")]
    [InlineData("host=db.example password=s3cret")]
    [InlineData("mysql://ana:s3cret@db.example/school")]
    public void An_unreadable_address_is_refused_without_its_password(string given)
    {
        var refusal = Assert.Throws<BadInputException>(() => For(given));
        Assert.StartsWith("--database takes", refusal.Message);
        Assert.DoesNotContain("s3cret", refusal.Message);
    }

    [Fact]
    public async Task An_absent_server_is_named_without_the_password()
    {
        var database = For($"Host={folder.Path};Database=school;Password=s3cret");
        await using var db = database.Open();
        var fault = await Assert.ThrowsAsync<JudgeFaultException>(() => database.MigrateAsync(db));
        Assert.StartsWith($"Cannot open the database 'school' on PostgreSQL at {folder.Path}", fault.Message);
        Assert.DoesNotContain("s3cret", fault.ToString());
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task PostgreSQL_keeps_the_promises_that_SQLite_makes()
    {
        await using var server = await Postgres.NewDatabaseAsync();
        var database = For(server.ConnectionString);
        await AtOnceAsync(database, 3, database.MigrateAsync);

        // What a transaction has read holds until it commits.
        await AtOnceAsync(database, 12, db => db.InTransactionAsync(async () =>
            {
                db.Users.Add(new User { UserName = $"{await db.Users.CountAsync()}" });
                await db.SaveChangesAsync();
            }));
        await using var db = database.Open();
        Assert.Equal(
            Enumerable.Range(0, 12).Select(number => $"{number}"),
            await db.Users.OrderBy(user => user.Id).Select(user => user.UserName).ToListAsync()
        );

        // A write outside any transaction waits for one that is open.
        await using var other = database.Open();
        var deleting = await db.InTransactionAsync(async () =>
        {
            var waiting = other.Users.ExecuteDeleteAsync();
            while (
                !waiting.IsCompleted
                && !await db
                    .Database.SqlQueryRaw<int>("SELECT 1 AS \"Value\" FROM pg_locks WHERE NOT granted")
                    .AnyAsync()
            )
            {
                await Task.Delay(10);
            }

            Assert.Equal(12, await db.Users.CountAsync());
            return waiting;
        });
        Assert.Equal(12, await deleting);

        // Any text is stored and found, and sorts by its bytes.
        List<string> names = ["B", "_", "a\0b", "c\uD83D", "é😀"];
        db.Users.AddRange(names.Select((name, index) => new User { Id = 100 - index, UserName = name }));
        await db.SaveChangesAsync();
        Assert.Equal(
            ["B", "_", "a\uFFFDb", "c\uFFFD", "é😀"],
            await db
                .Users.Where(user => names.Contains(user.UserName!))
                .OrderBy(user => user.UserName)
                .Select(user => user.UserName)
                .ToListAsync()
        );
    }

    private static Task AtOnceAsync(JudgeDatabase database, int count, Func<JudgeDb, Task> work) =>
        Task.WhenAll(
            Enumerable
                .Range(0, count)
                .Select(_ =>
                    Task.Run(async () =>
                    {
                        await using var db = database.Open();
                        await work(db);
                    })
                )
        );

    private JudgeDatabase For(string? connectionString) =>
        JudgeDatabase.For(new DataFolder(folder.Path), connectionString);
}
