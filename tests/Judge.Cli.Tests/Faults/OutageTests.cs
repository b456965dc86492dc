using System.Text.Json.Nodes;
using Judge.Cli.Tests.Backups;
using Judge.Core;
using Judge.Data.Outages;
using Judge.Tests;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Judge.Cli.Tests.Faults;

/// <summary>
/// Each fault must be reported on the page, in the API, on the command line and in the log, and must end when its cause
/// is removed.
/// </summary>
[Trait("Speed", "Slow")]
public class OutageTests
{
    [Fact]
    public async Task A_full_disk_refuses_submissions_and_gives_no_wrong_verdict()
    {
        await using var judge = new ProcessSite("c");
        using var disk = new SmallDisk(judge.Data);
        await judge.InstallAsync(judge.Folder["seed"]);
        SampleSite.Copy(judge.Folder["seed"], disk.Outside);
        judge.Through = disk.Enter;
        var server = await judge.ServeAsync();

        // There is room for the submission's rows, but not for its output. A truncated output must not be judged as a
        // wrong answer.
        disk.Fill(leaving: 1 << 20);
        var padded = await judge.SubmitAsync(
            "#include <stdio.h>\nint main() { int n; scanf(\"%d\", &n); printf(\"%*d\\n\", n == 70002 ? "
                + "3000000 : 0, n); }"
        );
        await SiteServices.UntilAsync(async () => (string?)(await judge.ReadAsync(padded))["status"] == "done");
        var failed = await judge.ReadAsync(padded);
        Assert.Equal("JE", (string?)failed["verdict"]);
        Assert.Contains(Outage.DiskFull.Cause, (string?)failed["fault"]);

        disk.Fill();
        await AssertRefusedAsync(judge, Outage.DiskFull);
        (await judge.RunAsync("backup", Path.Join(judge.Data, "backup.zip"))).Failed("The disk is full");
        (await judge.RunAsync("user", "token", "root")).Failed(Outage.DiskFull.Cause);

        disk.MakeRoom();
        Assert.Equal("AC", await judge.TrueVerdictAsync(padded));
        await AssertWellAsync(judge, server);
    }

    [Fact]
    public async Task A_locked_database_and_then_a_missing_one_lose_nothing()
    {
        await using var judge = new ProcessSite("c");
        var file = Path.Join(judge.Data, "judge.db");
        await judge.InstallAsync();
        judge.Variables["JUDGE_DATABASE"] = $"Data Source={file};Default Timeout=1";
        var server = await judge.ServeAsync();
        var before = await judge.SubmitAsync(ProcessSite.Echo("n + 1"));

        using (var other = new SqliteConnection($"Data Source={file};Pooling=false"))
        {
            await other.OpenAsync();
            using var locking = other.BeginTransaction();
            var command = judge.RunAsync("user", "token", "root");
            await AssertRefusedAsync(judge, Outage.DatabaseLocked);
            (await command).Failed(Outage.DatabaseLocked.Cause);
            Assert.Equal(200, (await judge.GetAsync("/problems/echo")).Status);
        }

        var between = await judge.SubmitAsync(ProcessSite.Echo());
        File.Move(file, judge.Folder["away.db"]);
        await AssertRefusedAsync(judge, Outage.DatabaseAbsent);
        var (status, page) = await judge.GetAsync("/problems/echo");
        Assert.Equal(503, status);
        Assert.Contains(Outage.DatabaseAbsent.Cause, page);
        Assert.DoesNotContain(judge.Data, page);
        (await judge.RunAsync("user", "token", "root")).Failed(Outage.DatabaseAbsent.Cause);

        // This fails if anything has made an empty database in its place.
        File.Move(judge.Folder["away.db"], file);
        Assert.Equal(("WA", "AC"), (await judge.TrueVerdictAsync(before), await judge.TrueVerdictAsync(between)));
        await AssertWellAsync(judge, server);
    }

    [Fact]
    public async Task A_site_outlasts_an_outage_of_PostgreSQL()
    {
        await using var postgres = await Postgres.NewDatabaseAsync();
        await using var judge = new ProcessSite("c");
        judge.Variables["JUDGE_DATABASE"] = postgres.ConnectionString;
        await judge.InstallAsync();
        var server = await judge.ServeAsync();
        var before = await judge.SubmitAsync(ProcessSite.Echo("n + 1"));

        await postgres.CutOffAsync();
        await AssertRefusedAsync(judge, Outage.DatabaseOutOfReach);
        Assert.Contains(Outage.DatabaseOutOfReach.Cause, (await judge.GetAsync("/problems/echo")).Body);
        (await judge.RunAsync("user", "token", "root")).Failed(Outage.DatabaseOutOfReach.Cause);

        await postgres.LetInAsync();
        await SiteServices.UntilAsync(async () => (await judge.GetAsync("/healthz")).Status == 200);
        Assert.Equal("WA", await judge.TrueVerdictAsync(before));
        await AssertWellAsync(judge, server);
    }

    [Fact]
    public async Task A_lock_that_a_killed_process_left_in_the_queue_is_taken_over()
    {
        await using var postgres = await Postgres.NewDatabaseAsync();
        await using var judge = new ProcessSite("c");
        judge.Variables["JUDGE_DATABASE"] = postgres.ConnectionString;
        await judge.InstallAsync();
        await AssertWellAsync(judge, await judge.ServeAsync());

        // Each process takes this Hangfire lock when it starts.
        await using var site = SiteServices.Open(judge.Data, postgres.ConnectionString);
        await site.Db.Database.ExecuteSqlRawAsync(
            "INSERT INTO hangfire.lock (resource, acquired) VALUES ('locks:expirationmanager', now())"
        );

        var server = await judge.ServeAsync();
        await SiteServices.UntilAsync(async () =>
            !await site.Db.Database.SqlQueryRaw<int>("SELECT 1 AS \"Value\" FROM hangfire.lock").AnyAsync()
        );
        await AssertWellAsync(judge, server);
    }

    [Fact]
    public async Task A_damaged_test_is_named_and_its_submissions_are_judged_once_a_backup_has_brought_it_back()
    {
        await using var judge = new ProcessSite("c");
        await judge.InstallAsync();
        (await judge.RunAsync("backup", judge.Folder["judge.zip"])).Succeeded();
        var server = await judge.ServeAsync();
        Assert.Equal("AC", await judge.TrueVerdictAsync(await judge.SubmitAsync(ProcessSite.Echo())));

        // The test's input is also its answer. If the judge trusted the changed file, this program would pass.
        var path = Assert.Single(
            Directory.GetFiles(judge.Data, ContentHash.Of("70003\n"u8), SearchOption.AllDirectories)
        );
        File.Delete(path);
        await File.WriteAllTextAsync(path, "70009\n");
        var source = ProcessSite.Echo("n == 70003 ? 0 : n");
        var id = await judge.SubmitAsync(source);
        await SiteServices.UntilAsync(async () => (string?)(await judge.ReadAsync(id))["status"] == "done");

        const string Words = "A file of test '70003' is missing from the data folder, or was damaged.";
        Assert.Contains(Words, (string?)(await judge.ReadAsync(id))["fault"]);
        Assert.Contains(judge.Log, line => line.Contains(Words, StringComparison.Ordinal));
        (await judge.RunAsync("grade", "echo", judge.Folder.Write("a.c", source))).Failed(Words);
        Assert.Contains("judge_verdicts_total{verdict=\"JE\"} 1\n", (await judge.GetAsync("/metrics")).Body);

        (await judge.RunAsync("restore", judge.Folder["judge.zip"], "--files-only")).Succeeded();
        Assert.Equal("WA", await judge.TrueVerdictAsync(id));
        Assert.Contains("judge_errors_open 0\n", (await judge.GetAsync("/metrics")).Body);
        await AssertWellAsync(judge, server);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public async Task A_signal_stops_the_server_cleanly_and_puts_its_judging_back_in_the_queue(string signal)
    {
        await using var judge = new ProcessSite("c");
        var mark = Random.Shared.Next(1 << 20, 1 << 30);
        judge.Through = ProcessTree.Marking(mark);
        await judge.InstallAsync();
        var server = await judge.ServeAsync();
        await judge.SubmitAsync("#include <unistd.h>\nint main() { sleep(20); }");
        await SiteServices.UntilAsync(() => Task.FromResult(ProcessTree.DescendantsOf(server.Id).Count > 1));

        await server.StopAsync(signal);
        await SiteServices.UntilAsync(() => Task.FromResult(ProcessTree.Marked(mark) is []));
        Assert.Equal(
            ["sweep"],
            Directory.GetFileSystemEntries(Path.Join(judge.Data, "scratch")).Select(Path.GetFileName)
        );
        Assert.DoesNotContain(judge.Log, line => (string?)JsonNode.Parse(line)!["LogLevel"] != "Information");
        await using var site = SiteServices.Open(judge.Data);
        Assert.Equal(
            [(Data.Entities.JobStatus.Queued, 0)],
            site.Db.Judgings.AsEnumerable().Select(row => (row.Status, row.Attempts))
        );
    }

    private static async Task AssertRefusedAsync(ProcessSite judge, Outage outage)
    {
        // The health check caches its result for a moment, so it is polled.
        var health = SiteServices.UntilAsync(async () => await judge.GetAsync("/healthz") == (503, $"{outage}"));
        using var refusal = await judge.SendAsync(ProcessSite.Echo() + new string('/', 60_000));
        Assert.Equal(
            (503, "application/problem+json"),
            ((int)refusal.StatusCode, refusal.Content.Headers.ContentType?.MediaType)
        );
        Assert.StartsWith(outage.Cause, (string?)JsonNode.Parse(await refusal.Content.ReadAsStringAsync())!["detail"]);
        await health;
        await SiteServices.UntilAsync(() =>
            Task.FromResult(
                judge
                    .Log.Select(line => JsonNode.Parse(line)!["State"])
                    .Any(state =>
                        (string?)state?["Path"] == "/api/v1/submissions"
                        && ((string)state["Cause"]!).StartsWith(outage.Cause, StringComparison.Ordinal)
                    )
            )
        );
    }

    private static async Task AssertWellAsync(ProcessSite judge, Daemon server)
    {
        await SiteServices.UntilAsync(async () => await judge.GetAsync("/healthz") == (200, "Healthy"));
        Assert.Equal("AC", await judge.TrueVerdictAsync(await judge.SubmitAsync(ProcessSite.Echo())));
        await server.StopAsync();
    }
}
