using System.Text;
using Judge.App.Jobs;
using Judge.Core;
using Judge.Data.Backups;
using Judge.Data.Entities;
using Judge.Data.Storage;

namespace Judge.Cli.Tests.Backups;

[Collection(nameof(SampleSite))]
public sealed class CollectTests : IAsyncLifetime, IDisposable
{
    private readonly Shell shell = new();
    private readonly SiteServices site;

    public CollectTests(SampleSite sample)
    {
        SampleSite.Copy(sample.Data, shell.Data);
        site = SiteServices.Open(shell.Data);
    }

    private BlobStore Blobs => site.Get<BlobStore>();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await site.DisposeAsync();

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task Only_old_files_that_nothing_names_are_removed()
    {
        // Each of these blobs is named in only one place: a revision, the draft, a kept output, submitted outputs and a
        // job's report.
        string[] texts = ["attached", "70004\n", "555001\n", "70001   \n", "reported"];
        var db = site.Db;
        db.GeneralJobs.Add(
            new GeneralJob
            {
                Kind = JobKinds.DraftCompletion,
                Status = JobStatus.Done,
                ReportJson = $$"""{"warnings":["{{Blobs.Add("reported"u8.ToArray())}}"]}""",
            }
        );
        await db.SaveChangesAsync();
        var used = Files();
        Assert.Subset(used, texts.Select(text => ContentHash.Of(Encoding.UTF8.GetBytes(text))).ToHashSet());
        Blobs.Add("unused"u8.ToArray());
        Age();
        var young = Blobs.Add("young"u8.ToArray());

        Assert.StartsWith(
            "Would remove 1 unused files, of 6 bytes.",
            (await shell.RunAsync("collect", "--dry-run")).Out
        );
        Assert.Equal(used.Count + 2, Files().Count);
        var collected = (await shell.RunAsync("collect", "--json")).Succeeded();
        Assert.Equal(("1", "1"), (collected.Text("removed"), collected.Text("waiting")));
        Assert.Equal(used.Append(young).Order(), Files().Order());
    }

    [Fact]
    public async Task An_upload_keeps_its_files_though_old_unused_copies_of_them_are_collected_meanwhile()
    {
        var (stored, pending) = (Blobs.Add([1]), Blobs.Add([2]));
        using var upload = new StagedBlobs(site.Get<ScratchSpace>(), Blobs);
        upload.Add([2]);
        Age();
        File.SetLastWriteTimeUtc(upload.UncheckedPathOf(pending), DateTime.UtcNow.AddDays(-2));
        Blobs.Add([1]);
        Assert.Equal("1", (await shell.RunAsync("collect", "--json")).Text("removed"));

        upload.Store();
        Assert.Equal("0", (await shell.RunAsync("collect", "--json")).Text("removed"));
        Assert.True(Blobs.IsIntact(stored) && Blobs.IsIntact(pending));
    }

    [Fact]
    public async Task A_file_stored_again_during_a_collection_is_there_afterwards()
    {
        List<byte[]> contents = [.. Enumerable.Range(0, 60).Select(BitConverter.GetBytes)];
        var hashes = contents.ConvertAll(Blobs.Add);
        Age();
        var collecting = Task.Run(() => site.Get<BlobCollector>().CollectAsync([], dryRun: false, default));
        SpinWait.SpinUntil(() => collecting.IsCompleted || !hashes.All(Blobs.Contains));
        contents.ForEach(content => Blobs.Add(content));
        await collecting;
        Assert.All(hashes, hash => Assert.True(Blobs.IsIntact(hash)));
    }

    [Fact]
    public async Task The_collector_waits_for_backups()
    {
        var unused = Blobs.Add([1]);
        Age();
        using (await BlobCollector.HoldOffAsync(site.Get<DataFolder>(), default))
        {
            (await shell.RunAsync("backup", shell.Folder["beside-another.zip"])).Succeeded();
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(0.5));
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
                site.Get<BlobCollector>().CollectAsync([], dryRun: false, patience.Token)
            );
            Assert.True(Blobs.Contains(unused));
        }

        Assert.Equal(1, (await site.Get<BlobCollector>().CollectAsync([], dryRun: false, default)).Removed);
    }

    [Fact]
    public async Task Nothing_is_removed_on_the_word_of_another_sites_database()
    {
        using var other = new Shell();
        Array.ForEach(["tests/1.in", "tests/1.out"], name => other.Folder.Write(name, "1"));
        (await other.RunAsync("import", other.Folder["tests"])).Succeeded();
        var before = Files();
        Age();

        (await shell.RunAsync("collect", "--database", $"Data Source={other.Data}/judge.db")).Refused(
            "belong to another database"
        );
        (await shell.RunAsync("collect", "--database", $"Data Source={other.Folder["new.db"]}")).Failed(
            "database is missing"
        );
        Assert.Equal(before, Files());
    }

    private HashSet<string> Files() =>
        [
            .. Directory
                .GetFiles(Path.Join(shell.Data, "blobs"), "*", SearchOption.AllDirectories)
                .Select(file => Path.GetFileName(file)),
        ];

    private void Age()
    {
        foreach (var hash in Files())
        {
            File.SetLastWriteTimeUtc(
                Blobs.UncheckedPathOf(hash),
                DateTime.UtcNow - BlobCollector.Grace - TimeSpan.FromMinutes(1)
            );
        }
    }
}
