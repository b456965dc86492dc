using System.Diagnostics;
using CliWrap;
using CliWrap.Buffered;
using Judge.Tests;

namespace Judge.Cli.Tests.Install;

[CollectionDefinition(nameof(Release))]
public sealed class ReleaseCollection : ICollectionFixture<Release>;

/// <summary>
/// Installs the judge twice: from a clone of the working tree, and from the archive alone. It then deletes the clone
/// and the archive. Both prefixes are in a home folder, and the judge starts with an empty folder as its PATH.
/// </summary>
public sealed class Release : IAsyncLifetime, IDisposable
{
    private readonly Dictionary<string, CommandResult> verified = [];

    internal static string Checkout { get; } = FindCheckout(new DirectoryInfo(AppContext.BaseDirectory));

    internal TemporaryFolder Home { get; } = new();

    internal string FromClone => Home["opt"];

    internal string FromArchive => Home["my tools"];

    internal string Data => Home["data"];

    /// <summary>The one release that is installed under the prefix.</summary>
    internal static string FolderIn(string prefix) =>
        Assert.Single(Directory.GetDirectories(Path.Join(prefix, "lib/judge")));

    internal static async Task<CommandResult> ExecuteAsync(string program, params string[] arguments)
    {
        var result = await CliWrap
            .Cli.Wrap(program)
            .WithArguments(arguments)
            .WithValidation(CommandResultValidation.None)
            .ExecuteBufferedAsync();
        return new CommandResult(result.ExitCode, result.StandardOutput, result.StandardError);
    }

    internal static async Task<CommandResult> SucceedAsync(string program, params string[] arguments)
    {
        var result = await ExecuteAsync(program, arguments);
        Assert.True(result.Status == 0, result.Out + result.Error);
        return result;
    }

    public async Task InitializeAsync()
    {
        using var work = new TemporaryFolder();
        string[] origin =
        [
            "--git-dir",
            work["origin.git"],
            "--work-tree",
            Checkout,
            "-C",
            Checkout,
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@localhost",
            "-c",
            "commit.gpgsign=false",
        ];
        await SucceedAsync("git", "init", "--bare", work["origin.git"]);
        await SucceedAsync("git", [.. origin, "add", "--all"]);
        await SucceedAsync("git", [.. origin, "commit", "--quiet", "--no-verify", "--message", "The working tree"]);
        await SucceedAsync("git", "clone", "file://" + work["origin.git"], work["clone"]);
        await SucceedAsync(work["clone/install"], "--prefix", FromClone);

        await SucceedAsync(
            "tar",
            "-xzf",
            Assert.Single(Directory.GetFiles(work["clone/artifacts"], "judge-*.tar.gz")),
            "-C",
            work.Path
        );
        Directory.Delete(work["clone"], recursive: true);
        await SucceedAsync(
            Path.Join(Assert.Single(Directory.GetDirectories(work.Path, "judge-*")), "install"),
            "--prefix",
            FromArchive
        );
        Directory.CreateDirectory(Home["empty"]);
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => Home.Dispose();

    internal ProcessStartInfo Judge(string prefix, params string[] arguments)
    {
        var start = new ProcessStartInfo(Path.Join(prefix, "bin/judge"), [.. arguments, "--data", Data])
        {
            WorkingDirectory = Home["empty"],
        };
        start.Environment.Clear();
        (start.Environment["HOME"], start.Environment["PATH"]) = (Home.Path, Home["empty"]);
        return start;
    }

    internal async Task<CommandResult> RunAsync(string prefix, params string[] arguments)
    {
        var start = Judge(prefix, arguments);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        if (arguments.Contains("--password-stdin"))
        {
            await process.StandardInput.WriteLineAsync("a long enough password");
        }

        process.StandardInput.Close();
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new CommandResult(process.ExitCode, await output, await error);
    }

    /// <summary>Runs <c>judge verify</c> on these problems, or gives the result of the earlier such run.</summary>
    internal async Task<CommandResult> VerifyOnceAsync(string[] slugs)
    {
        var key = string.Join(' ', slugs);
        return verified.GetValueOrDefault(key) ?? (verified[key] = await RunAsync(FromArchive, ["verify", .. slugs]));
    }

    private static string FindCheckout(DirectoryInfo folder) =>
        File.Exists(Path.Join(folder.FullName, "Judge.sln")) ? folder.FullName : FindCheckout(folder.Parent!);
}
