using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Tests;
using Microsoft.EntityFrameworkCore;

namespace Judge.Data.Tests.Database;

public sealed class QuickLookTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly DataFolder data;
    private readonly JudgeDatabase database;

    public QuickLookTests() => database = JudgeDatabase.For(data = new DataFolder(folder.Path), null);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_missing_database_gets_no_answer_and_is_not_created()
    {
        Assert.False(QuickLook.IsAsShipped(database, data, "coffee"));
        Assert.False(File.Exists(data.Database));
    }

    [Fact]
    public async Task A_problem_is_as_shipped_until_a_user_publishes_it()
    {
        await using var db = database.Open();
        await database.MigrateAsync(db);
        Assert.True(QuickLook.IsAsShipped(database, data, "coffee"));

        var (user, problem) = (new User { UserName = "ana" }, new Problem { Slug = "coffee", Title = "Coffee" });
        db.AddRange(user, problem);
        await db.SaveChangesAsync();
        await PublishAsync(number: 1, author: null);
        Assert.True(QuickLook.IsAsShipped(database, data, "coffee"));

        await PublishAsync(number: 2, user.Id);
        Assert.False(QuickLook.IsAsShipped(database, data, "coffee"));
        Assert.True(QuickLook.IsAsShipped(database, data, "bridges"));

        Task PublishAsync(int number, int? author)
        {
            problem.Revision = new Revision
            {
                ProblemId = problem.Id,
                Number = number,
                AuthorId = author,
                DefinitionJson = "{}",
                JudgingKey = "",
            };
            return db.SaveChangesAsync();
        }
    }

    [Fact]
    public async Task A_problem_in_a_contest_gets_no_answer()
    {
        await using var db = database.Open();
        await database.MigrateAsync(db);
        var problem = new Problem { Slug = "coffee", Title = "Coffee" };
        db.Add(
            new ContestProblem
            {
                Problem = problem,
                Contest = new Contest { Slug = "cup", Title = "Cup" },
            }
        );
        await db.SaveChangesAsync();
        Assert.False(QuickLook.IsAsShipped(database, data, "coffee"));
        Assert.True(QuickLook.IsAsShipped(database, data, "bridges"));
    }

    [Theory]
    [InlineData("INSERT INTO __EFMigrationsHistory VALUES ('99990101000000_Later', '')")]
    [InlineData("DELETE FROM __EFMigrationsHistory WHERE MigrationId NOT LIKE '%_Initial'")]
    [InlineData("DROP TABLE __EFMigrationsHistory")]
    public async Task A_database_of_another_release_gets_no_answer(string change)
    {
        await using var db = database.Open();
        await database.MigrateAsync(db);
        await db.Database.ExecuteSqlRawAsync(change);
        Assert.False(QuickLook.IsAsShipped(database, data, "coffee"));
    }

    [Fact]
    public async Task An_empty_database_in_a_folder_that_has_been_served_gets_no_answer()
    {
        await using var db = database.Open();
        await database.MigrateAsync(db);
        await File.WriteAllTextAsync(data.MarkerFile, "1\n");
        Assert.False(QuickLook.IsAsShipped(database, data, "coffee"));
    }
}
