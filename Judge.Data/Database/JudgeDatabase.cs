using Judge.Data.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Data.Database;

/// <summary>Where the database is, and how it is opened and brought up to date.</summary>
public abstract class JudgeDatabase
{
    /// <summary>
    /// The error for a bad connection string. It does not quote the string, which may hold a password.
    /// </summary>
    private protected const string Usage =
        "--database takes \"Data Source=FILE\" for SQLite, "
        + "and \"Host=HOST;Database=NAME;Username=USER;Password=WORD\" or postgres://USER:WORD@HOST/NAME for "
        + "PostgreSQL.";

    /// <summary>Names the database in messages, without any password.</summary>
    public abstract string Name { get; }

    /// <summary>Whether several sites and workers may use it at once.</summary>
    public abstract bool IsShared { get; }

    /// <summary>Whether the database is open only for reading, until its disk has room again.</summary>
    public virtual bool IsReadOnly => false;

    /// <param name="connectionString">Null for the data folder's own database.</param>
    public static JudgeDatabase For(DataFolder data, string? connectionString) =>
        connectionString is not null && PostgresAddress.Matches(connectionString)
            ? new PostgresDatabase(connectionString)
            : new SqliteDatabase(data, connectionString);

    /// <summary>Creates a context outside any scope. The caller must dispose of it.</summary>
    public abstract JudgeDb Open();

    public abstract void Register(IServiceCollection services);

    /// <summary>
    /// A server calls this before its first query. If a full disk keeps the database from opening, it is then open for
    /// reading until there is room.
    /// </summary>
    public virtual void ReadOnlyIfDiskIsFull() { }

    /// <summary>
    /// Creates the database or applies its missing migrations. Several processes may call this at once.
    /// </summary>
    public abstract Task MigrateAsync(JudgeDb db);
}
