using System.Net.Sockets;
using Judge.Core;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Judge.Data.Outages;

/// <summary>
/// A fault of the disk or the database that an operator can fix. Its texts hold no path or address, so they may be
/// shown to anyone.
/// </summary>
public sealed record Outage(string Cause, string Cure)
{
    private const int NoSpace = 28,
        OverQuota = 122;
    private const int SqliteBusy = 5,
        SqliteLocked = 6,
        SqliteReadOnly = 8,
        SqliteIoError = 10,
        SqliteCorrupt = 11,
        SqliteFull = 13,
        SqliteCannotOpen = 14,
        SqliteNotADatabase = 26,
        SqliteCannotGrowSharedMemory = 4874;

    public static Outage DiskFull { get; } = new("The judge's disk is full.", "Make room on it.");

    public static Outage DatabaseLocked { get; } =
        new("The judge's database is locked by another program.", "End that program's transaction.");

    public static Outage DatabaseAbsent { get; } =
        new("The judge's database is missing.", "Put it back, or restore a backup with 'judge restore'.");

    public static Outage DatabaseOutOfReach { get; } =
        new("The judge cannot reach its database.", "See that PostgreSQL is running, and lets the judge in.");

    public static Outage DatabaseUnwritable { get; } =
        new(
            "The judge's database cannot be read or written.",
            "See that its disk has room and works, and that the judge's user may write there."
        );

    public static Outage DatabaseDamaged { get; } =
        new("The judge's database is damaged.", "Restore a backup with 'judge restore'.");

    public static Outage LostFile(string hash) =>
        new(
            $"The stored file {hash[..12]} is missing or damaged.",
            "Upload it again, or bring it back with 'judge restore --files-only'."
        );

    /// <summary>The outage behind an error, however deeply wrapped, or null if it is of another kind.</summary>
    public static Outage? Of(Exception? error) =>
        error switch
        {
            null => null,
            _ when error.Data[typeof(Outage)] is Outage known => known,
            IOException { HResult: NoSpace or OverQuota } => DiskFull,

            // The launcher is another process and reports its errors as text, so there is no error number to check.
            JudgeFaultException when error.Message.Contains("No space left on device", StringComparison.Ordinal) =>
                DiskFull,

            // SQLite reports this as a general I/O error. It is what opening the database on a full disk gives.
            SqliteException { SqliteExtendedErrorCode: SqliteCannotGrowSharedMemory } => DiskFull,
            SqliteException sqlite => sqlite.SqliteErrorCode switch
            {
                SqliteFull => DiskFull,
                SqliteBusy or SqliteLocked => DatabaseLocked,
                SqliteReadOnly or SqliteIoError or SqliteCannotOpen => DatabaseUnwritable,
                SqliteCorrupt or SqliteNotADatabase => DatabaseDamaged,
                _ => null,
            },
            PostgresException { SqlState: PostgresErrorCodes.DiskFull } => DiskFull,
            PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable } => DatabaseLocked,
            PostgresException { SqlState: PostgresErrorCodes.InvalidCatalogName } => DatabaseAbsent,

            // PostgreSQL ended or refused the connection: it is starting or stopping, has too many clients, or rejects
            // the login.
            PostgresException { InvariantSeverity: "FATAL" or "PANIC" } => DatabaseOutOfReach,
            NpgsqlException { InnerException: SocketException or IOException or TimeoutException } =>
                DatabaseOutOfReach,
            _ => Of(error.InnerException),
        };

    /// <summary>
    /// Describes an error for an operator. An outage is given with its cure and the system's message, and any other
    /// error by its own message.
    /// </summary>
    public static string Explain(Exception error) =>
        Of(error) is { } outage && !error.Message.StartsWith(outage.Cause, StringComparison.Ordinal)
            ? $"{outage} ({(error is JudgeFaultException ? error : error.GetBaseException()).Message.TrimEnd('.')})"
            : error.Message;

    public JudgeFaultException ToFault(string detail = "") =>
        new($"{this} {detail}".TrimEnd()) { Data = { [typeof(Outage)] = this } };

    public override string ToString() => $"{Cause} {Cure}";
}
