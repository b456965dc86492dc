using Judge.Data.Backups;
using Judge.Tests;

namespace Judge.Cli.Tests.Backups;

/// <summary>
/// Every later release must open the data that an earlier one stored. <c>scripts/keep-release.sh</c> adds a release's
/// data.
/// </summary>
[Collection(nameof(SampleSite))]
[Trait("Speed", "Slow")]
public sealed class KeptReleaseTests(SampleSite sample) : IDisposable
{
    private static readonly string Kept = Path.Join(AppContext.BaseDirectory, "Releases");

    private readonly Shell shell = new();

    public static TheoryData<string> Releases =>
        [.. Directory.GetDirectories(Kept).Select(folder => Path.GetFileName(folder))];

    public void Dispose() => shell.Dispose();

    [Fact]
    public void This_release_is_among_those_kept() =>
        Assert.True(Directory.Exists(Path.Join(Kept, BackupManifest.ThisRelease)), "Run scripts/keep-release.sh.");

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task The_data_folder_of_a_release_opens_whole(string release)
    {
        SampleSite.Copy(Path.Join(Kept, release, "data"), shell.Data);
        await SampleSiteAssertions.AssertAsync(shell.Data, TokenOf(release));

        // Its built-in tests were never generated. If the judge knows them all, it can still make them.
        var backup = await shell.RunAsync("backup", shell.Folder["again.zip"], "--json");
        Assert.Equal("[]", backup.Text("lacking"));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task The_backup_of_a_release_restores_whole(string release)
    {
        (await shell.RunAsync("restore", Path.Join(Kept, release, "backup.zip"))).Succeeded();
        await SampleSiteAssertions.AssertAsync(shell.Data, TokenOf(release));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task The_backup_of_a_release_restores_whole_on_PostgreSQL(string release)
    {
        await using var postgres = await Postgres.NewDatabaseAsync();
        var backup = Path.Join(Kept, release, "backup.zip");
        (await shell.RunAsync("restore", backup, "--database", postgres.ConnectionString)).Succeeded();
        await SampleSiteAssertions.AssertAsync(shell.Data, TokenOf(release), postgres.ConnectionString);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task The_backup_of_a_release_replaces_a_data_folder_that_was_never_upgraded(string release)
    {
        SampleSite.Copy(Path.Join(Kept, release, "data"), shell.Data);
        (await shell.RunAsync("restore", Path.Join(Kept, release, "backup.zip"), "--replace")).Succeeded();
        await SampleSiteAssertions.AssertAsync(shell.Data, TokenOf(release));
    }

    [Fact]
    public async Task A_fixture_of_this_release_can_be_made_and_is_small()
    {
        var fixture = Path.Join(
            Environment.GetEnvironmentVariable("JUDGE_KEEP_RELEASE_IN") ?? shell.Folder.Path,
            BackupManifest.ThisRelease
        );
        SampleSite.Copy(sample.Data, shell.Data);

        // No key is committed to the repository, not even one that protects nothing.
        Directory.Delete(Path.Join(shell.Data, "keys"), recursive: true);
        if (Directory.Exists(fixture))
        {
            Directory.Delete(fixture, recursive: true);
        }

        var data = Directory.CreateDirectory(Path.Join(fixture, "data")).FullName;
        (await shell.RunAsync("backup", Path.Join(fixture, "backup.zip"))).Succeeded();
        SampleSite.Copy(Path.Join(shell.Data, "blobs"), Path.Join(data, "blobs"));
        File.Copy(Path.Join(shell.Data, "site"), Path.Join(data, "site"));
        await File.WriteAllTextAsync(Path.Join(fixture, "token.txt"), sample.Token + "\n");

        // Most tables and indexes fill a part of one page, so small pages make a small file.
        SiteServices.Sql(
            Path.Join(shell.Data, "judge.db"),
            $"PRAGMA page_size = 1024; VACUUM INTO '{Path.Join(data, "judge.db")}'"
        );
        SiteServices.Sql(Path.Join(data, "judge.db"), "PRAGMA journal_mode = WAL");
        Assert.All(Directory.GetFiles(fixture, "*", SearchOption.AllDirectories), file =>
            Assert.InRange(new FileInfo(file).Length, 1, 300_000)
        );
    }

    private static string TokenOf(string release) => File.ReadAllText(Path.Join(Kept, release, "token.txt")).Trim();
}
