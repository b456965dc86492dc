using System.Reflection;
using Judge.Core;
using Judge.Data.Backups;
using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Cli.Tests.Backups;

[Collection(nameof(SampleSite))]
public sealed class UpgradeTests : IDisposable
{
    private readonly Shell shell = new();

    public UpgradeTests(SampleSite sample) => SampleSite.Copy(sample.Data, shell.Data);

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task A_later_release_backs_up_before_it_migrates_and_this_one_then_refuses_the_data_but_takes_that_backup()
    {
        await using (var later = OpenLater(shell.Data))
        {
            await later.MigrateAsync();
            await later.MigrateAsync();
            Assert.Equal("The Cup, migrated", await later.Db.Contests.Select(row => row.Title).SingleAsync());
            await later.Get<BackupWriter>().WriteAsync(shell.Folder["later.zip"], replace: false, default);
        }

        var before = Assert.Single(Directory.GetFiles(Path.Join(shell.Data, "backups")));
        (await shell.RunAsync("user", "token", "ana")).Refused("from a newer release");
        (await shell.RunAsync("serve", "--workers", "0", "--urls", "http://127.0.0.1:0")).Refused(
            "from a newer release"
        );
        (await shell.RunAsync("collect")).Refused("from a newer release");
        (await shell.RunAsync("restore", shell.Folder["later.zip"], "--replace")).Refused("from a newer release");

        (await shell.RunAsync("restore", before, "--replace")).Succeeded();
        await using var site = SiteServices.Open(shell.Data);
        Assert.Equal("The Cup", await site.Db.Contests.Select(row => row.Title).SingleAsync());
    }

    [Fact]
    public async Task A_later_release_restores_this_ones_backup_through_its_migrations()
    {
        await shell.RunAsync("backup", shell.Folder["judge.zip"]);
        await using var later = OpenLater(shell.Folder["later"]);
        await later.Get<Restorer>().RestoreAsync(shell.Folder["judge.zip"], replace: false, default);
        Assert.Equal("The Cup, migrated", await later.Db.Contests.Select(row => row.Title).SingleAsync());
        Assert.Empty(await later.Db.Database.GetPendingMigrationsAsync());
    }

    [Fact]
    public async Task Nothing_is_migrated_under_a_running_server_or_without_a_backup()
    {
        await using var later = OpenLater(shell.Data);
        await using (var server = SiteServices.Open(shell.Data))
        {
            server.Get<ExclusiveUse>().Serve();
            Assert.Contains(
                "A server of an earlier release",
                (await Assert.ThrowsAsync<BadInputException>(later.MigrateAsync)).Message
            );
        }

        shell.Folder.Write("data/backups", "a file where the folder should be");
        Assert.Contains(
            "could not first be backed up",
            (await Assert.ThrowsAsync<JudgeFaultException>(later.MigrateAsync)).Message
        );
        Assert.Single(await later.Db.Database.GetPendingMigrationsAsync());
    }

    private static SiteServices OpenLater(string data) =>
        SiteServices.Open(data, configure: services =>
            services.ConfigureDbContext<JudgeDb>(options => options.ReplaceService<IMigrationsAssembly, LaterRelease>())
        );

#pragma warning disable EF1001 // The only way to give EF Core a migration that the release does not have.
    /// <summary>This release's migrations, and one more that changes rows.</summary>
    private sealed class LaterRelease(
        ICurrentDbContext context,
        IDbContextOptions options,
        IMigrationsIdGenerator ids,
        Microsoft.EntityFrameworkCore.Diagnostics.IDiagnosticsLogger<DbLoggerCategory.Migrations> logger
    ) : Microsoft.EntityFrameworkCore.Migrations.Internal.MigrationsAssembly(context, options, ids, logger)
    {
        public override IReadOnlyDictionary<string, TypeInfo> Migrations =>
            new SortedList<string, TypeInfo>(base.Migrations.ToDictionary(), StringComparer.Ordinal)
            {
                [Later.Id] = typeof(Later).GetTypeInfo(),
            };

        public override Migration CreateMigration(TypeInfo migrationClass, string activeProvider) =>
            migrationClass == typeof(Later)
                ? new Later(base.CreateMigration(base.Migrations.Last().Value, activeProvider))
                {
                    ActiveProvider = activeProvider,
                }
                : base.CreateMigration(migrationClass, activeProvider);
    }
#pragma warning restore EF1001

    [Migration(Id)]
    private sealed class Later(Migration previous) : Migration
    {
        public const string Id = "99990101000000_Later";

        public override Microsoft.EntityFrameworkCore.Metadata.IModel TargetModel => previous.TargetModel;

        protected override void Up(MigrationBuilder migrationBuilder) =>
            migrationBuilder.Sql("UPDATE \"Contests\" SET \"Title\" = \"Title\" || ', migrated';");
    }
}
