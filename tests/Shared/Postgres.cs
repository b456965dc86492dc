using System.Diagnostics;

namespace Judge.Tests;

/// <summary>
/// A database for one test, on a throwaway PostgreSQL server that this process starts on first use. The server listens
/// only on a socket in its own folder. It is stopped and deleted when this process ends, even by a kill.
/// </summary>
internal sealed class Postgres : IAsyncDisposable
{
    // The script stops the server when its standard input closes, which happens when the test process is gone.
    private const string Script = """
        set -e
        folder=$(mktemp -d /tmp/judge-postgres-XXXXXX)
        trap 'cd /; rm -rf "$folder"' EXIT
        cd "$folder"
        "$0/initdb" --pgdata data --username judge --auth trust --encoding UTF8 --locale C --locale-provider icu --icu-locale en --no-sync >log 2>&1 ||
          "$0/initdb" --pgdata data --username judge --auth trust --encoding UTF8 --locale C --no-sync >log 2>&1 || { cat log; exit 1; }
        "$0/pg_ctl" start --pgdata data --log log --silent --options "-p 5432 -k $folder -h '' -F -N 300 -B 32MB -c jit=off" </dev/null || { cat log; exit 1; }
        echo "$folder"
        read -r _ || "$0/pg_ctl" stop --pgdata data --mode immediate --silent
        """;

    private static readonly Lazy<string> Programs = new(FindPrograms);
    private static readonly Lazy<Task<(Process Keeper, string Folder)>> Server = new(StartAsync);
    private static int count;

    private readonly string name = $"test{Interlocked.Increment(ref count)}";

    private Postgres(string folder) => Folder = folder;

    /// <summary>With <c>JUDGE_TEST_POSTGRES=1</c>, the fixtures that would use SQLite use PostgreSQL.</summary>
    public static bool IsEverywhere => Environment.GetEnvironmentVariable("JUDGE_TEST_POSTGRES") == "1";

    /// <summary>Where the server's socket is.</summary>
    public string Folder { get; }

    public string ConnectionString => $"Host={Folder};Username=judge;Database={name}";

    /// <summary>Reserves a new database name. The judge creates the database when it first opens it.</summary>
    public static async Task<Postgres> NewDatabaseAsync() => new((await Server.Value).Folder);

    /// <summary>Null unless <see cref="IsEverywhere"/>.</summary>
    public static async Task<Postgres?> IfEverywhereAsync() => IsEverywhere ? await NewDatabaseAsync() : null;

    /// <summary>Ends every connection to the database and refuses new ones, as an outage would.</summary>
    public Task CutOffAsync() =>
        RunAsync(
            $"ALTER DATABASE {name} ALLOW_CONNECTIONS false",
            $"SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = '{name}'"
        );

    public Task LetInAsync() => RunAsync($"ALTER DATABASE {name} ALLOW_CONNECTIONS true");

    public async ValueTask DisposeAsync() => await RunAsync($"DROP DATABASE IF EXISTS {name} WITH (FORCE)");

    private static string FindPrograms()
    {
        // Debian does not put the server's programs on the PATH.
        var packaged = Directory.Exists("/usr/lib/postgresql")
            ? Directory
                .GetDirectories("/usr/lib/postgresql")
                .OrderDescending()
                .Select(version => Path.Join(version, "bin"))
            : [];
        return packaged
            .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(':'))
            .FirstOrDefault(folder => File.Exists(Path.Join(folder, "initdb")))
            ?? throw new InvalidOperationException("PostgreSQL's server is not installed. ./run-tests installs it.");
    }

    private static async Task<(Process, string)> StartAsync()
    {
        // PostgreSQL refuses to run as root.
        string[] asNobody = Environment.IsPrivilegedProcess
            ? ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"]
            : [];

        // The script gets a session of its own, so that Ctrl+C cannot end it before it has stopped the server.
        var keeper = Process.Start(
            new ProcessStartInfo("setsid", [.. asNobody, "sh", "-c", Script, Programs.Value])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                WorkingDirectory = "/",
            }
        )!;
        var line = await keeper.StandardOutput.ReadLineAsync();
        return Directory.Exists(line)
            ? (keeper, line)
            : throw new InvalidOperationException(
                $"PostgreSQL did not start: {line}\n{await keeper.StandardOutput.ReadToEndAsync()}"
            );
    }

    private async Task RunAsync(params string[] statements)
    {
        string[] arguments =
        [
            "--no-psqlrc",
            "--host",
            Folder,
            "--port",
            "5432",
            "--username",
            "judge",
            "--output",
            "/dev/null",
            .. statements.Select(sql => $"--command={sql}"),
            "postgres",
        ];
        using var psql = Process.Start(
            new ProcessStartInfo(Path.Join(Programs.Value, "psql"), arguments) { RedirectStandardError = true }
        )!;
        var complaint = await psql.StandardError.ReadToEndAsync();
        await psql.WaitForExitAsync();
        Assert.True(psql.ExitCode == 0, complaint);
    }
}
