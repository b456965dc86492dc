using Judge.Cli.Hosting;
using Judge.Core;
using Judge.Core.Scoring;
using Judge.Data.Backups;
using Judge.Data.Entities;
using Judge.Tests;
using Microsoft.EntityFrameworkCore;

namespace Judge.Cli.Tests.Backups;

[Collection(nameof(SampleSite))]
public sealed class BackupTests : IDisposable
{
    private readonly Shell source = new(),
        target = new();
    private readonly SampleSite sample;

    public BackupTests(SampleSite sample) => SampleSite.Copy((this.sample = sample).Data, source.Data);

    private string Backup => source.Folder["judge.zip"];

    public void Dispose()
    {
        source.Dispose();
        target.Dispose();
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_backup_goes_from_SQLite_to_PostgreSQL_and_back_with_every_row_as_it_was()
    {
        await using var postgres = await Postgres.NewDatabaseAsync();
        await using (var site = SiteServices.Open(source.Data))
        {
            var db = site.Db;
            db.TestResults.Add(
                new TestResult
                {
                    JudgingId = 1,
                    Test = "odd",
                    Verdict = Verdict.PC,
                    Credit = 1.0 / 3,
                    CaseObjectives = [0.1, 1e300, -2],
                    Stderr = "a\r\n\t\u2028'\\",
                }
            );
            await db.SaveChangesAsync();
            await db
                .Judgings.Where(row => row.Id == 1)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(row => row.Claim, Guid.NewGuid())
                        .SetProperty(row => row.Objective, double.PositiveInfinity)
                );
        }

        using var home = new Shell();
        (await source.RunAsync("backup", Backup)).Succeeded();
        (await target.RunAsync("restore", Backup, "--database", postgres.ConnectionString)).Succeeded();
        (
            await target.RunAsync("backup", target.Folder["shared.zip"], "--database", postgres.ConnectionString)
        ).Succeeded();
        (await home.RunAsync("restore", target.Folder["shared.zip"])).Succeeded();
        (await home.RunAsync("backup", home.Folder["home.zip"])).Succeeded();

        Assert.Equal(BackupZip.Contents(Backup), BackupZip.Contents(target.Folder["shared.zip"]));
        Assert.Equal(BackupZip.Contents(Backup), BackupZip.Contents(home.Folder["home.zip"]));
        Assert.Equal(Keys(source), Keys(home));
        Assert.NotEmpty(Keys(home));
        await SampleSiteAssertions.AssertAsync(target.Data, sample.Token, postgres.ConnectionString);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task PostgreSQL_is_replaced_only_on_request_and_never_under_a_running_program()
    {
        await using var postgres = await Postgres.NewDatabaseAsync();
        string[] there = ["--database", postgres.ConnectionString + ";Pooling=false"];
        (
            await target.RunWithInputAsync(SampleSite.Password, ["user", "add", "zed", "--password-stdin", .. there])
        ).Succeeded();
        await source.RunAsync("backup", Backup);
        (await target.RunAsync(["restore", Backup, .. there])).Refused("already holds data");

        await using (var other = SiteServices.Open(target.Data, there[1]))
        {
            await using var db = other.Db;
            await db.Database.OpenConnectionAsync();
            (await target.RunAsync(["restore", Backup, "--replace", .. there])).Refused("is using this database");
        }

        // The rows are loaded before their foreign keys fail, so this shows that all is rolled back.
        File.Copy(Backup, source.Folder["good.zip"]);
        BackupZip.Rewrite(Backup, "tables/Contests.jsonl", text => "[9" + text[1..], mendsChecksum: true);
        (await target.RunAsync(["restore", Backup, "--replace", .. there])).Refused("is damaged");
        (await target.RunAsync(["user", "token", "zed", .. there])).Succeeded();

        (await target.RunAsync(["restore", source.Folder["good.zip"], "--replace", .. there])).Succeeded();
        (await target.RunAsync(["user", "token", "zed", .. there])).Refused("no user named 'zed'");
        (await target.RunAsync(["user", "token", "ana", .. there])).Succeeded();
    }

    [Fact]
    public async Task A_backup_taken_among_writes_holds_each_transaction_whole_or_not_at_all()
    {
        await using var site = SiteServices.Open(source.Data);
        using var stop = new CancellationTokenSource();
        var writing = Task.Run(async () =>
        {
            // The users' table is read before the tokens', and the two grow together.
            for (var db = site.Db; !stop.IsCancellationRequested; db.ChangeTracker.Clear())
            {
                db.ApiTokens.Add(
                    new ApiToken
                    {
                        User = new User { UserName = $"{Guid.NewGuid()}" },
                        Hash = $"{Guid.NewGuid()}",
                    }
                );
                await db.SaveChangesAsync();
            }
        });
        HashSet<long> seen = [];
        while (seen.Count < 4 && !writing.IsCompleted)
        {
            var rows = (
                await site.Get<BackupWriter>().WriteAsync(Backup, replace: true, default)
            ).Manifest.Tables.ToDictionary(table => table.Name, table => table.Rows);
            Assert.Equal(2, rows["AspNetUsers"] - rows["ApiTokens"]);
            seen.Add(rows["ApiTokens"]);
        }

        await stop.CancelAsync();
        await writing;
        (await target.RunAsync("restore", Backup)).Succeeded();
    }

    [Fact]
    public async Task Every_table_is_in_a_backup_and_every_column_is_of_a_kind_that_it_can_hold()
    {
        await using var site = SiteServices.Open(source.Data);
        var manifest = (await site.Get<BackupWriter>().WriteAsync(Backup, replace: false, default)).Manifest;
        var tables = await site
            .Db.Database.SqlQueryRaw<string>(
                "SELECT name AS Value FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*' "
                    + "AND name NOT GLOB '__EF*'"
            )
            .ToListAsync();
        Assert.Equal(tables.Order(StringComparer.Ordinal), manifest.Tables.Select(table => table.Name));

        Type[] kinds =
        [
            typeof(bool),
            typeof(short),
            typeof(int),
            typeof(long),
            typeof(double),
            typeof(string),
            typeof(Guid),
            typeof(byte[]),
        ];
        var columns = Microsoft
            .EntityFrameworkCore.RelationalModelExtensions.GetRelationalModel(site.Db.Model)
            .Tables.SelectMany(table => table.Columns);
        Assert.All(columns, column =>
            Assert.Contains(Nullable.GetUnderlyingType(column.ProviderClrType) ?? column.ProviderClrType, kinds)
        );
    }

    [Fact]
    public async Task A_backup_is_private_and_replaces_a_file_only_on_request()
    {
        source.Folder.Write("judge.zip", "older");
        (await source.RunAsync("backup", Backup)).Refused("give --replace");
        Assert.Equal("older", await File.ReadAllTextAsync(Backup));

        Assert.Empty(
            (await source.RunAsync("backup", Backup, "--replace", "--json"))
                .Succeeded()
                .Json.GetProperty("lacking")
                .EnumerateArray()
        );
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Backup));
        Assert.Equal([Backup], Directory.GetFiles(source.Folder.Path));
        Assert.StartsWith("Verified", (await target.RunAsync("restore", Backup, "--check")).Succeeded().Out);
        Assert.False(File.Exists(Path.Join(target.Data, "judge.db")));
    }

    [Fact]
    public async Task A_folder_with_no_site_gives_no_backup()
    {
        (await target.RunAsync("backup", Backup)).Refused("There is no data folder");
        Directory.CreateDirectory(target.Data);
        (await target.RunAsync("backup", Backup)).Refused("There is no database");
        Assert.Empty(Directory.GetFiles(source.Folder.Path).Concat(Directory.GetFiles(target.Data, "judge.db*")));
    }

    [Fact]
    public async Task Data_is_replaced_only_on_request_and_is_saved_first()
    {
        await source.RunAsync("backup", Backup);
        await target.RunWithInputAsync(SampleSite.Password, "user", "add", "zed", "--password-stdin");
        (await target.RunAsync("restore", Backup)).Refused("already holds data");
        (await target.RunAsync("user", "token", "ana")).Refused("no user named 'ana'");

        var saved = (await target.RunAsync("restore", Backup, "--replace", "--json")).Succeeded().Text("replaced");
        (await target.RunAsync("user", "token", "zed")).Refused("no user named 'zed'");
        (await target.RunAsync("restore", saved, "--replace")).Succeeded();
        (await target.RunAsync("user", "token", "zed")).Succeeded();
    }

    [Fact]
    public async Task A_served_database_is_backed_up_but_not_replaced()
    {
        await using var app = await Server.StartAsync(
            new ServerOptions(source.Data) { Workers = 0 },
            SampleSite.WithoutCatalogue
        );
        (await source.RunAsync("backup", Backup)).Succeeded();
        (await source.RunAsync("restore", Backup, "--replace")).Refused("is using this database");
        await app.StopAsync();
    }

    [Fact]
    public async Task A_damaged_database_is_kept_aside_and_replaced()
    {
        await source.RunAsync("backup", Backup);
        var garbage = new string('x', 5000);
        target.Folder.Write("data/judge.db", garbage);
        (await target.RunAsync("user", "token", "ana")).Failed("database is damaged");
        (await target.RunAsync("restore", Backup)).Refused("give --replace");

        Assert.Equal(
            garbage,
            await File.ReadAllTextAsync(
                (await target.RunAsync("restore", Backup, "--replace", "--json")).Succeeded().Text("replaced")
            )
        );
        (await target.RunAsync("user", "token", "ana")).Succeeded();
    }

    [Theory]
    [InlineData("cut short", "damaged or cut short")]
    [InlineData("no zip", "is no backup")]
    [InlineData("absent", "Cannot read the backup")]
    [InlineData("changed row", "tables/AspNetUsers.jsonl does not have its checksum")]
    [InlineData("changed blob", "does not have its checksum")]
    [InlineData("lost table", "It lacks tables/Judgings.jsonl")]
    [InlineData("key outside its folder", "is not valid")]
    [InlineData("other columns", "its tables are not those of the migration")]
    [InlineData("dangling row", "points at one that is not there")]
    [InlineData("short row", "do not fit their tables")]
    [InlineData("newer format", "from a newer release")]
    [InlineData("newer schema", "from a newer release")]
    public async Task A_backup_that_cannot_be_trusted_changes_nothing(string harm, string words)
    {
        await source.RunAsync("backup", Backup);
        BackupZip.Spoil(Backup, harm);
        await using (var site = SiteServices.Open(target.Data))
        {
            await site.MigrateAsync();
            var db = site.Db;
            db.Users.Add(new User { UserName = "zed", NormalizedUserName = "ZED" });
            await db.SaveChangesAsync();
        }

        (await target.RunAsync("restore", Backup, "--replace")).Refused(words);
        (await target.RunAsync("user", "token", "zed")).Succeeded();
        Assert.Empty(
            Directory.GetFiles(Path.Join(target.Data, "blobs"), "*", SearchOption.AllDirectories).Concat(Keys(target))
        );
    }

    [Fact]
    public async Task A_lost_file_is_reported_by_the_next_backup_and_brought_back_from_an_earlier_one()
    {
        await source.RunAsync("backup", Backup);
        var hash = ContentHash.Of("70002\n"u8);
        File.Delete(Assert.Single(Directory.GetFiles(source.Data, hash, SearchOption.AllDirectories)));
        Assert.Contains($"such as {hash[..12]}", (await source.RunAsync("backup", source.Folder["later.zip"])).Out);

        Assert.Equal(
            "1",
            (await source.RunAsync("restore", Backup, "--files-only", "--json")).Succeeded().Text("files")
        );
        Assert.DoesNotContain(
            "Warning",
            (await source.RunAsync("backup", source.Folder["latest.zip"])).Succeeded().Out
        );
    }

    private static List<string> Keys(Shell shell) =>
        [
            .. Directory
                .GetFiles(Path.Join(shell.Data, "keys"))
                .Order()
                .Select(file => Path.GetFileName(file) + File.ReadAllText(file)),
        ];
}
