using System.Diagnostics;
using Judge.Cli.Tests.Faults;
using Judge.Data.Storage;
using Judge.Tests;

namespace Judge.Cli.Tests.Backups;

[Collection(nameof(SampleSite))]
public sealed class UnfinishedRestoreTests(SampleSite sample) : IAsyncLifetime, IDisposable
{
    private const string Unfinished = "is unfinished. If it is no longer running, run 'judge restore' again";

    private readonly Shell source = new(),
        target = new();

    private string Backup => source.Folder["judge.zip"];

    private string Marker => Path.Join(target.Data, "restoring");

    public async Task InitializeAsync()
    {
        SampleSite.Copy(sample.Data, source.Data);
        (await source.RunAsync("backup", Backup)).Succeeded();
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        source.Dispose();
        target.Dispose();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait("Speed", "Slow")]
    public async Task After_a_kill_at_each_step_no_empty_site_is_made_and_the_next_restore_goes_on(bool onPostgres)
    {
        await using var postgres = onPostgres ? await Postgres.NewDatabaseAsync() : null;
        await using var judge = new ProcessSite("c");
        string[] there = postgres is null ? [] : ["--database", postgres.ConnectionString + ";Pooling=false"];
        var data = new DataFolder(target.Data);

        // While it verifies: a pipe with no writer keeps it there.
        await Process.Start("mkfifo", [source.Folder["pipe"]]).WaitForExitAsync();
        await KillAsync(source.Folder["pipe"], () => File.Exists(Marker));

        // Before the first file: the collector's lock keeps it there.
        using (FileLock.Take(data.LockOf("collecting")))
        {
            await KillAsync(Backup, () => new FileInfo(Marker).Length > 0);
        }

        // Among the files, the migrations or the rows. It cannot end before the kill, since a folder is in a key's way.
        var key = Path.GetFileName(Directory.GetFiles(Path.Join(source.Data, "keys"))[0]);
        var obstacle = Directory.CreateDirectory(Path.Join(data.Keys, key));
        await KillAsync(Backup, () => Directory.GetFiles(data.Blobs, "*", SearchOption.AllDirectories).Length > 0);

        // After the rows have been committed.
        (await target.RunAsync(["restore", Backup, .. there])).Failed("");
        await AssertRefusedAsync();
        obstacle.Delete();

        (await target.RunAsync(["restore", Backup, .. there])).Succeeded();
        (await target.RunAsync(["restore", Backup, .. there])).Refused("already holds data");
        Assert.True(File.Exists(obstacle.FullName));
        await SampleSiteAssertions.AssertAsync(target.Data, sample.Token, postgres?.ConnectionString);

        async Task KillAsync(string backup, Func<bool> isThere)
        {
            var restore = judge.Launch(["restore", backup, "--data", target.Data, .. there]);
            await Wait.UntilAsync(isThere);
            await restore.KillAsync();
            await AssertRefusedAsync();
        }

        async Task AssertRefusedAsync()
        {
            (await target.RunAsync(["serve", "--urls", "http://127.0.0.1:0", "--workers", "0", .. there])).Failed(
                Unfinished
            );
            (await target.RunAsync(["user", "token", "ana", .. there])).Failed(Unfinished);
            (await target.RunAsync(["restore", source.Folder["absent.zip"], .. there])).Refused("Cannot read");
            Assert.True(File.Exists(Marker));
        }
    }

    [Fact]
    public async Task An_unfinished_restore_lets_no_other_database_be_replaced()
    {
        var key = Path.GetFileName(Directory.GetFiles(Path.Join(source.Data, "keys"))[0]);
        Directory.CreateDirectory(Path.Join(new DataFolder(target.Data).Keys, key));
        (await target.RunAsync("restore", Backup)).Failed("");

        (await target.RunAsync("restore", Backup, "--database", $"Data Source={source.Data}/judge.db")).Refused(
            "already holds data"
        );
    }
}
