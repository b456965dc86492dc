using Judge.Cli.Tests.Backups;
using Judge.Core;
using Judge.Tests;

namespace Judge.Cli.Tests.Faults;

/// <summary>A right program that failed on a damaged file must end up accepted, with no admin's rejudge.</summary>
[Trait("Speed", "Slow")]
public class DamageTests
{
    /// <summary>The tests' answers are their inputs. This is right on each, and its output is a copy of none.</summary>
    private const string Right =
        "#include <stdio.h>\nint main() { int n; scanf(\"%d\", &n); printf(\"%d\", n == 70009 ? 70003 : n); }";

    [Fact]
    public async Task Damage_that_a_backup_finds_is_rejudged_after_a_restart_and_a_restore()
    {
        await using var judge = new ProcessSite("c");
        await judge.InstallAsync();
        (await judge.RunAsync("backup", judge.Folder["good.zip"])).Succeeded();
        var server = await judge.ServeAsync();
        var wronged = await WrongAsync(judge, judge.Data);

        Assert.Contains("Warning", (await judge.RunAsync("backup", judge.Folder["later.zip"])).Out);
        await server.SignalAsync("KILL");
        await judge.ServeAsync();
        await Wait.UntilAsync(() => judge.Log.Any(line => line.Contains("cannot be rejudged yet")));
        Assert.Equal("WA", await judge.TrueVerdictAsync(wronged));

        (await judge.RunAsync("restore", judge.Folder["good.zip"], "--files-only")).Succeeded();
        await Wait.UntilAsync(async () => await judge.TrueVerdictAsync(wronged) == "AC");
    }

    [Fact]
    public async Task Damage_in_a_remote_workers_copy_is_rejudged_once_it_has_fetched_the_file_again()
    {
        await using var postgres = await Postgres.NewDatabaseAsync();
        await using var judge = new ProcessSite("c");
        judge.Variables["JUDGE_DATABASE"] = postgres.ConnectionString;
        await judge.InstallAsync();
        await judge.ServeAsync(workers: 0);
        await judge.StartAsync("worker", "--site", judge.Url, "--workers", "1", "--data", judge.Folder["worker"]);
        var wronged = await WrongAsync(judge, judge.Folder["worker"]);

        // A new time makes the worker check its copy at the next use, as it does every hour.
        File.SetLastWriteTimeUtc(TestIn(judge.Folder["worker"]), DateTime.UtcNow);
        Assert.Equal("AC", await judge.TrueVerdictAsync(await judge.SubmitAsync(Right)));
        await Wait.UntilAsync(async () => await judge.TrueVerdictAsync(wronged) == "AC");
    }

    private static string TestIn(string data) =>
        Assert.Single(Directory.GetFiles(data, ContentHash.Of("70003\n"u8), SearchOption.AllDirectories));

    /// <summary>Damages a test that the judge has checked, and returns a submission that fails because of it.</summary>
    private static async Task<long> WrongAsync(ProcessSite judge, string data)
    {
        Assert.Equal("AC", await judge.TrueVerdictAsync(await judge.SubmitAsync(Right)));
        Rot.Silently(TestIn(data), "70003", "70009");
        var id = await judge.SubmitAsync(Right);
        Assert.Equal("WA", await judge.TrueVerdictAsync(id));
        return id;
    }
}
