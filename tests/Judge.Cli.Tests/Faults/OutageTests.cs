using System.Text.Json.Nodes;
using Judge.Cli.Tests.Keeping;
using Judge.Core;
using Judge.Data.Outages;
using Judge.Tests;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Judge.Cli.Tests.Faults;

/// <summary>
/// Each fault is named on the page, in the API, on the command line and in the log, and is over when its cause is.
/// </summary>
[Trait("Speed", "Slow")]
public class OutageTests
{
    [Fact]
    public async Task A_full_disk_refuses_submissions_and_gives_no_wrong_verdict()
    {
        await using var rig = new Rig("c");
        using var disk = new SmallDisk(rig.Data);
        await rig.InstallAsync(rig.Folder["seed"]);
        SampleSite.Copy(rig.Folder["seed"], disk.Outside);
        rig.Through = disk.Enter;
        var server = await rig.ServeAsync();

        // There is room for its rows, but not for its output. Cut short, that would be a wrong answer.
        disk.Fill(leaving: 1 << 20);
        var padded = await rig.SubmitAsync(
            "#include <stdio.h>\nint main() { int n; scanf(\"%d\", &n); printf(\"%*d\\n\", n == 70002 ? "
                + "3000000 : 0, n); }"
        );
        await Parts.UntilAsync(async () => (string?)(await rig.ReadAsync(padded))["status"] == "done");
        var failed = await rig.ReadAsync(padded);
        Assert.Equal("JE", (string?)failed["verdict"]);
        Assert.Contains(Outage.DiskFull.Cause, (string?)failed["fault"]);

        disk.Fill();
        await AssertRefusedAsync(rig, Outage.DiskFull);
        (await rig.RunAsync("backup", Path.Join(rig.Data, "backup.zip"))).Failed("The disk is full");
        (await rig.RunAsync("user", "token", "root")).Failed(Outage.DiskFull.Cause);

        disk.MakeRoom();
        Assert.Equal("AC", await rig.TrueVerdictAsync(padded));
        await AssertWellAsync(rig, server);
    }

    [Fact]
    public async Task A_locked_database_and_then_a_missing_one_lose_nothing()
    {
        await using var rig = new Rig("c");
        var file = Path.Join(rig.Data, "judge.db");
        await rig.InstallAsync();
        rig.Variables["JUDGE_DATABASE"] = $"Data Source={file};Default Timeout=1";
        var server = await rig.ServeAsync();
        var before = await rig.SubmitAsync(Rig.Echo("n + 1"));

        using (var other = new SqliteConnection($"Data Source={file};Pooling=false"))
        {
            await other.OpenAsync();
            using var locking = other.BeginTransaction();
            var command = rig.RunAsync("user", "token", "root");
            await AssertRefusedAsync(rig, Outage.DatabaseLocked);
            (await command).Failed(Outage.DatabaseLocked.Cause);
            Assert.Equal(200, (await rig.GetAsync("/problems/echo")).Status);
        }

        var between = await rig.SubmitAsync(Rig.Echo());
        File.Move(file, rig.Folder["away.db"]);
        await AssertRefusedAsync(rig, Outage.DatabaseAbsent);
        var (status, page) = await rig.GetAsync("/problems/echo");
        Assert.Equal(503, status);
        Assert.Contains(Outage.DatabaseAbsent.Cause, page);
        Assert.DoesNotContain(rig.Data, page);
        (await rig.RunAsync("user", "token", "root")).Failed(Outage.DatabaseAbsent.Cause);

        // This fails if anything has made an empty database in its place.
        File.Move(rig.Folder["away.db"], file);
        Assert.Equal(("WA", "AC"), (await rig.TrueVerdictAsync(before), await rig.TrueVerdictAsync(between)));
        await AssertWellAsync(rig, server);
    }

    [Fact]
    public async Task A_site_outlasts_an_outage_of_PostgreSQL()
    {
        await using var postgres = await Postgres.NewDatabaseAsync();
        await using var rig = new Rig("c");
        rig.Variables["JUDGE_DATABASE"] = postgres.ConnectionString;
        await rig.InstallAsync();
        var server = await rig.ServeAsync();
        var before = await rig.SubmitAsync(Rig.Echo("n + 1"));

        await postgres.CutOffAsync();
        await AssertRefusedAsync(rig, Outage.DatabaseOutOfReach);
        Assert.Contains(Outage.DatabaseOutOfReach.Cause, (await rig.GetAsync("/problems/echo")).Body);
        (await rig.RunAsync("user", "token", "root")).Failed(Outage.DatabaseOutOfReach.Cause);

        await postgres.LetInAsync();
        await Parts.UntilAsync(async () => (await rig.GetAsync("/healthz")).Status == 200);
        Assert.Equal("WA", await rig.TrueVerdictAsync(before));
        await AssertWellAsync(rig, server);
    }

    [Fact]
    public async Task A_lock_that_a_killed_process_left_in_the_queue_is_taken_over()
    {
        await using var postgres = await Postgres.NewDatabaseAsync();
        await using var rig = new Rig("c");
        rig.Variables["JUDGE_DATABASE"] = postgres.ConnectionString;
        await rig.InstallAsync();
        await AssertWellAsync(rig, await rig.ServeAsync());

        // Each process takes this one as it starts.
        await using var site = Parts.Open(rig.Data, postgres.ConnectionString);
        await site.Db.Database.ExecuteSqlRawAsync(
            "INSERT INTO hangfire.lock (resource, acquired) VALUES ('locks:expirationmanager', now())"
        );

        var server = await rig.ServeAsync();
        await Parts.UntilAsync(async () =>
            !await site.Db.Database.SqlQueryRaw<int>("SELECT 1 AS \"Value\" FROM hangfire.lock").AnyAsync()
        );
        await AssertWellAsync(rig, server);
    }

    [Fact]
    public async Task A_damaged_test_is_named_and_its_submissions_are_judged_once_a_backup_has_brought_it_back()
    {
        await using var rig = new Rig("c");
        await rig.InstallAsync();
        (await rig.RunAsync("backup", rig.Folder["judge.zip"])).Succeeded();
        var server = await rig.ServeAsync();
        Assert.Equal("AC", await rig.TrueVerdictAsync(await rig.SubmitAsync(Rig.Echo())));

        // The test is its own answer. Were the changed file trusted, this program would pass.
        var path = Assert.Single(
            Directory.GetFiles(rig.Data, ContentHash.Of("70003\n"u8), SearchOption.AllDirectories)
        );
        File.Delete(path);
        await File.WriteAllTextAsync(path, "70009\n");
        var source = Rig.Echo("n == 70003 ? 0 : n");
        var id = await rig.SubmitAsync(source);
        await Parts.UntilAsync(async () => (string?)(await rig.ReadAsync(id))["status"] == "done");

        const string Words = "A file of test '70003' is missing from the data folder, or was damaged.";
        Assert.Contains(Words, (string?)(await rig.ReadAsync(id))["fault"]);
        Assert.Contains(rig.Log, line => line.Contains(Words, StringComparison.Ordinal));
        (await rig.RunAsync("grade", "echo", rig.Folder.Write("a.c", source))).Failed(Words);
        Assert.Contains("judge_verdicts_total{verdict=\"JE\"} 1\n", (await rig.GetAsync("/metrics")).Body);

        (await rig.RunAsync("restore", rig.Folder["judge.zip"], "--files-only")).Succeeded();
        Assert.Equal("WA", await rig.TrueVerdictAsync(id));
        Assert.Contains("judge_errors_open 0\n", (await rig.GetAsync("/metrics")).Body);
        await AssertWellAsync(rig, server);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public async Task A_signal_stops_the_server_cleanly_and_puts_its_judging_back_in_the_queue(string signal)
    {
        await using var rig = new Rig("c");
        var mark = Random.Shared.Next(1 << 20, 1 << 30);
        rig.Through = Family.Marking(mark);
        await rig.InstallAsync();
        var server = await rig.ServeAsync();
        await rig.SubmitAsync("#include <unistd.h>\nint main() { sleep(20); }");
        await Parts.UntilAsync(() => Task.FromResult(Family.DescendantsOf(server.Id).Count > 1));

        await server.StopAsync(signal);
        await Parts.UntilAsync(() => Task.FromResult(Family.Marked(mark) is []));
        Assert.Equal(
            ["sweep"],
            Directory.GetFileSystemEntries(Path.Join(rig.Data, "scratch")).Select(Path.GetFileName)
        );
        Assert.DoesNotContain(rig.Log, line => (string?)JsonNode.Parse(line)!["LogLevel"] != "Information");
        await using var site = Parts.Open(rig.Data);
        Assert.Equal(
            [(Data.Entities.JobStatus.Queued, 0)],
            site.Db.Judgings.AsEnumerable().Select(row => (row.Status, row.Attempts))
        );
    }

    private static async Task AssertRefusedAsync(Rig rig, Outage outage)
    {
        // The health check's last word stands for a moment.
        var health = Parts.UntilAsync(async () => await rig.GetAsync("/healthz") == (503, $"{outage}"));
        using var refusal = await rig.SendAsync(Rig.Echo() + new string('/', 60_000));
        Assert.Equal(
            (503, "application/problem+json"),
            ((int)refusal.StatusCode, refusal.Content.Headers.ContentType?.MediaType)
        );
        Assert.StartsWith(outage.Cause, (string?)JsonNode.Parse(await refusal.Content.ReadAsStringAsync())!["detail"]);
        await health;
        await Parts.UntilAsync(() =>
            Task.FromResult(
                rig.Log.Select(line => JsonNode.Parse(line)!["State"])
                    .Any(state =>
                        (string?)state?["Path"] == "/api/v1/submissions"
                        && ((string)state["Cause"]!).StartsWith(outage.Cause, StringComparison.Ordinal)
                    )
            )
        );
    }

    private static async Task AssertWellAsync(Rig rig, Daemon server)
    {
        await Parts.UntilAsync(async () => await rig.GetAsync("/healthz") == (200, "Healthy"));
        Assert.Equal("AC", await rig.TrueVerdictAsync(await rig.SubmitAsync(Rig.Echo())));
        await server.StopAsync();
    }
}
