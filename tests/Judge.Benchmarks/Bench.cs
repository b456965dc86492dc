using System.Collections.Concurrent;
using CliWrap;

namespace Judge.Benchmarks;

internal readonly record struct Timing(double Wall, double Cpu, double PeakKilobytes);

/// <summary>What the rows share: their folders, their servers, and the stopwatch that times a baseline.</summary>
/// <param name="givenData">A data folder that has the built-in tests already.</param>
internal sealed class Bench(bool quick, string? givenData) : IDisposable
{
    public const string Admin = "admin",
        Password = "benchmark password";

    /// <summary>
    /// A data folder that is kept between runs, to reuse its built-in tests and the toolchains' cache.
    /// </summary>
    private readonly string kept = Path.Join(Commands.Root, "artifacts/benchmark/kept");

    /// <summary>
    /// Data folders are on the checkout's disk. The temporary folder may be in memory, where a commit would cost
    /// nothing.
    /// </summary>
    private readonly string dataFolders = Directory
        .CreateDirectory(Path.Join(Commands.Root, $"artifacts/benchmark/run-{Environment.ProcessId}"))
        .FullName;

    /// <summary>
    /// Work folders are outside the checkout, whose settings would change what <c>dotnet build</c> does.
    /// </summary>
    private readonly string workFolders = Directory.CreateTempSubdirectory("judge-benchmark-").FullName;

    private readonly ConcurrentStack<Server> servers = [];
    private readonly ConcurrentStack<string> folders = [];
    private (string Folder, string Token)? template;
    private volatile bool disposed;

    public int Size(int full, int whenQuick) => quick ? whenQuick : full;

    public string NewFolder() => NewFolderIn(workFolders);

    /// <summary>Writes a file into a new folder.</summary>
    public string NewFile(string name, string text)
    {
        var path = Path.Join(NewFolder(), name);
        File.WriteAllText(path, text);
        return path;
    }

    /// <summary>Compiles C as the judge does.</summary>
    public async Task<string> CompileAsync(string source)
    {
        var file = NewFile("main.c", source);
        await Commands.RunAsync("gcc", "-O2", "-s", "-pthread", "-o", file + ".out", file, "-lm");
        return file + ".out";
    }

    /// <summary>
    /// Times several runs of a command. If <paramref name="expected"/> is given, each run must print it.
    /// </summary>
    public async Task<List<Timing>> TimeAsync(
        string[] command,
        int times = 1,
        string input = "",
        string? expected = null,
        string? folder = null
    )
    {
        var stopwatch = Path.Join(workFolders, "stopwatch");
        if (!File.Exists(stopwatch))
        {
            await Commands.RunAsync(
                "gcc",
                "-O2",
                "-o",
                stopwatch,
                Path.Join(Commands.Root, "tests/Judge.Benchmarks/stopwatch.c")
            );
        }

        var inputFile = NewFile("input", input);
        var output = inputFile + ".output";
        var lines = await Cli.Wrap(stopwatch)
            .WithArguments([$"{times}", inputFile, output, .. command])
            .WithWorkingDirectory(folder ?? workFolders)
            .OutputAsync();
        MeasurementException.Require(
            expected is null
                || await File.ReadAllTextAsync(output) == string.Concat(Enumerable.Repeat(expected, times)),
            $"{command[0]} did not print '{expected}'."
        );
        return
        [
            .. lines
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split(' '))
                .Select(parts => new Timing(double.Parse(parts[0]), double.Parse(parts[1]), double.Parse(parts[2]))),
        ];
    }

    /// <summary>
    /// A fresh data folder with the built-in problems and their tests, an admin, and the problems of
    /// <see cref="Sums"/>.
    /// </summary>
    public async Task<string> NewDataAsync()
    {
        template ??= await MakeTemplateAsync();
        var data = NewFolderIn(dataFolders);
        foreach (var file in Directory.GetFiles(template.Value.Folder, "judge.db*"))
        {
            File.Copy(file, Path.Join(data, Path.GetFileName(file)));
        }

        await ShareFilesAsync(template.Value.Folder, data);
        return data;
    }

    /// <summary>Starts a server and waits until its start-up work is done. It is stopped when the row ends.</summary>
    public async Task<Server> ServeAsync(int workers, string? data = null)
    {
        var server = await LaunchAsync(workers, data ?? await NewDataAsync());
        await server.SettleAsync();
        return server;
    }

    /// <summary>Starts a server, and returns as soon as it listens. It is stopped when the row ends.</summary>
    public Task<Server> LaunchAsync(int workers, string data) => StartAsync(data, workers, template!.Value.Token);

    /// <summary>Ends the servers of a row, and deletes its files.</summary>
    public void Clear()
    {
        while (servers.TryPop(out var server))
        {
            server.Dispose();
        }

        while (folders.TryPop(out var folder))
        {
            Delete(folder);
        }
    }

    public void Dispose()
    {
        disposed = true;
        Clear();
        Delete(dataFolders);
        Delete(workFolders);
    }

    // An interrupted row may still be writing there, which must not stop the rest from being cleared.
    private static void Delete(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (IOException error)
        {
            Console.Error.WriteLine($"Cannot delete {folder}: {error.Message}");
        }
    }

    private string NewFolderIn(string parent)
    {
        var folder = Directory.CreateDirectory(Path.Join(parent, Path.GetRandomFileName())).FullName;
        folders.Push(folder);
        return folder;
    }

    private async Task<Server> StartAsync(string data, int workers, string token)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        var server = new Server(data, workers);
        servers.Push(server);
        await server.ConnectAsync(token);
        return server;
    }

    private async Task ShareFilesAsync(string from, string to)
    {
        await Commands.RunAsync("cp", "--archive", "--link", Path.Join(from, "blobs"), to);
        Directory.CreateSymbolicLink(
            Path.Join(to, "cache"),
            Directory.CreateDirectory(Path.Join(kept, "cache")).FullName
        );
    }

    private async Task<(string Folder, string Token)> MakeTemplateAsync()
    {
        await KeepBuiltInTestsAsync();
        var data = Directory.CreateDirectory(Path.Join(dataFolders, "template")).FullName;
        await ShareFilesAsync(kept, data);
        await (Password | Commands.JudgeOn(data, "user", "add", Admin, "--admin", "--password-stdin")).OutputAsync();
        var token = (await Commands.JudgeOn(data, "user", "token", Admin).JsonAsync()).Text("token");
        foreach (var tests in Sums.TestCounts)
        {
            await Commands
                .JudgeOn(data, "import", Sums.WriteTests(NewFolder(), tests), "--slug", Sums.Slug(tests), "--publish")
                .OutputAsync();
        }

        // Prepare the toolchains now. Otherwise a server would do it in the background, a minute into a measurement.
        await Commands.JudgeOn(data, "prepare").OutputAsync();

        // A server installs the built-in problems at its start.
        (await StartAsync(data, workers: 0, token)).Dispose();
        return (data, token);
    }

    // Makes sure that all built-in tests exist. A server would generate a missing one in the background, during a
    // measurement.
    private async Task KeepBuiltInTestsAsync()
    {
        Directory.CreateDirectory(kept);
        if (givenData is not null && !BuiltInTest.AreAllIn(kept))
        {
            string[] parts = [Path.Join(givenData, "blobs"), Path.Join(givenData, "cache")];
            await Commands.RunAsync("cp", ["--archive", "--update", .. parts.Where(Directory.Exists), kept]);
        }

        if (BuiltInTest.AreAllIn(kept))
        {
            return;
        }

        Console.Error.WriteLine("Generating the built-in tests. That takes some minutes, once.");
        Array.ForEach(Directory.GetFiles(kept, "judge.db*"), File.Delete);
        using var server = await StartAsync(kept, workers: 1, token: "");
        await Server.AwaitAsync(
            "the built-in tests",
            TimeSpan.FromSeconds(1),
            () => Task.FromResult(BuiltInTest.AreAllIn(kept)),
            TimeSpan.FromMinutes(30)
        );
    }
}
