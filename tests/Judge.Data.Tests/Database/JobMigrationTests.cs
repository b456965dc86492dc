using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Tests;
using Microsoft.EntityFrameworkCore;

namespace Judge.Data.Tests.Database;

public class JobMigrationTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait("Speed", "Slow")]
    public async Task Draft_jobs_of_the_first_release_keep_their_ids_and_reports_and_the_running_one_is_queued_again(
        bool onPostgres
    )
    {
        using var folder = new TemporaryFolder();
        await using var postgres = onPostgres ? await Postgres.NewDatabaseAsync() : null;
        var database = JudgeDatabase.For(new DataFolder(folder.Path), postgres?.ConnectionString);
        await using var db = database.Open();
        await db.Database.MigrateAsync("Initial");
        await db.Database.ExecuteSqlRawAsync(
            """
            INSERT INTO "DraftJobs" ("Id", "Kind", "Key", "Status", "Progress", "Attempts", "TouchedAt", "Fault", "ReportJson")
            VALUES (1, 0, '', 2, 1, 0, 10, NULL, 'a'), (2, 1, '7', 1, 0.5, 1, 20, NULL, 'b'), (5, 2, 'k', 3, 0, 0, 30, 'No', 'c')
            """
        );

        await database.MigrateAsync(db);
        db.GeneralJobs.Add(new GeneralJob { Kind = "new" });
        await db.SaveChangesAsync();
        var jobs = await db.GeneralJobs.AsNoTracking().OrderBy(job => job.Id).ToListAsync();
        Assert.Equal(
            [
                (1, "upload", "", JobStatus.Done, 1, 0, null, "a"),
                (2, "completion", "7", JobStatus.Queued, 0.5, 1, null, "b"),
                (5, "solutions", "k", JobStatus.Failed, 0, 0, "No", "c"),
                (6, "new", "", JobStatus.Queued, 0, 0, null, "{}"),
            ],
            jobs.Select(job =>
                (job.Id, job.Kind, job.Key, job.Status, job.Progress, job.Attempts, job.Fault, job.ReportJson)
            )
        );
    }
}
