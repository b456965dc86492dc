using Judge.App.Accounts;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Marks;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Benchmarks;

/// <summary>
/// Fills a data folder with one class at the end of its year: homework for every week, of which the last is still
/// open. The judged submissions are written as rows.
/// </summary>
internal sealed class ClassData
{
    public const string Slug = "year",
        Teacher = "teacher";
    public const int Weeks = 40;
    private const int ProblemsAWeek = 4,
        Points = 10;

    /// <summary>The percentage that a failed submission scores, and that a day late costs.</summary>
    private const int Half = 50;

    private readonly List<Homework> homework = [];
    private readonly List<int> userIds = [];

    public List<string> PupilTokens { get; private set; } = [];

    public string TeacherToken { get; private set; } = "";

    public int Submissions { get; private set; }

    /// <summary>The sum of all marks, which the gradebook must give too.</summary>
    public double Total { get; private set; }

    public int OpenHomework => homework[^1].Id;

    /// <summary>A problem of the open homework that nobody has tried, and its points.</summary>
    public (string Slug, double Points) Untried => (homework[^1].Assignment.Problems[^1].Problem.Slug, Points);

    public static async Task<ClassData> FillAsync(string data, int pupils)
    {
        var filled = new ClassData { PupilTokens = await SiteSetUp.AddUsersAsync(data, pupils) };
        filled.TeacherToken = await SiteSetUp.InScopeAsync(data, filled.AddClassAsync);
        filled.AddSubmissions(data);
        return filled;
    }

    private async Task<string> AddClassAsync(IServiceProvider services)
    {
        var (db, now) = (services.GetRequiredService<JudgeDb>(), DateTimeOffset.UtcNow);
        var pupils = await db.Users.Where(user => user.UserName != Bench.Admin).OrderBy(user => user.Id).ToListAsync();
        var teacher = await services.GetRequiredService<UserAccounts>().AddUserAsync(Teacher, Bench.Password, false);
        await db
            .Users.Where(user => user.Id == teacher.Id)
            .ExecuteUpdateAsync(set => set.SetProperty(user => user.IsTeacher, true));
        var given = db.Classes.Add(new SchoolClass { Slug = Slug, Title = "The whole year" }).Entity;
        await db.SaveChangesAsync();
        db.Staff.Add(
            new StaffMember
            {
                UserId = teacher.Id,
                ClassId = given.Id,
                IsOwner = true,
            }
        );
        foreach (var pupil in pupils)
        {
            pupil.FullName = $"Pupil Number {pupil.Id:000}";
            db.Enrolments.Add(new Enrolment { ClassId = given.Id, UserId = pupil.Id });
            userIds.Add(pupil.Id);
        }

        var slug = Sums.Slug(1);
        var sum = await services
            .GetRequiredService<DefinitionCache>()
            .OfAsync(await db.Problems.SingleAsync(row => row.Slug == slug));
        for (var week = 1; week <= Weeks; week++)
        {
            var assignment = new Assignment
            {
                Title = $"Week {week}",
                TimeZone = "Europe/Belgrade",
                LateKind = LateKind.PerDay,
                LatePercent = Half,
            };
            for (var position = 0; position < ProblemsAWeek; position++)
            {
                var problem = new Problem
                {
                    Slug = $"week-{week}-{position}",
                    Title = "",
                    IsPublic = true,
                };
                await services.GetRequiredService<Publisher>().PublishAsync(problem, sum, authorId: null, "");
                assignment.Problems.Add(
                    new AssignmentProblem
                    {
                        Problem = problem,
                        Position = position,
                        Points = Points,
                    }
                );
            }

            var due = now.AddDays(1 - (7 * (Weeks - week)));
            homework.Add(
                db.Homework.Add(
                    new Homework
                    {
                        Assignment = assignment,
                        ClassId = given.Id,
                        OpensAt = due.AddDays(-7),
                        DueAt = due,
                    }
                ).Entity
            );
        }

        await db.SaveChangesAsync();
        return await services.GetRequiredService<ApiTokens>().AddAsync(teacher.Id);
    }

    // A pupil tries nine problems in ten, with one to four submissions. Four in five end accepted, and one in
    // ten is late.
    private void AddSubmissions(string data)
    {
        var random = new Random(1);
        List<(int User, Problem Problem, long At, bool IsRight)> rows = [];
        foreach (var set in homework)
        {
            var tried = set.Assignment.Problems.Where(entry => entry.Problem.Slug != Untried.Slug);
            foreach (
                var (user, entry) in userIds
                    .SelectMany(_ => tried, (user, entry) => (user, entry))
                    .Where(_ => random.Next(10) > 0)
            )
            {
                var (count, isSolved, isLate) = (
                    random.Next(1, 5),
                    random.Next(5) > 0,
                    set != homework[^1] && random.Next(10) == 0
                );
                var start = isLate ? set.DueAt.AddHours(1) : set.OpensAt.AddHours(1);
                rows.AddRange(
                    Enumerable
                        .Range(1, count)
                        .Select(number =>
                            (user, entry.Problem, start.AddMinutes(number).UtcTicks, isSolved && number == count)
                        )
                );
                Total += Points * (isSolved ? 1 : 0.5) * (isLate ? 0.5 : 1);
            }
        }

        Submissions = rows.Count;
        using var db = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = new DataFolder(data).Database,
                Pooling = false,
            }.ConnectionString
        );
        db.Open();
        LargeSiteData.Insert(
            db,
            "Submissions",
            ["Id", "JudgingId", "UserId", "ProblemId", "SubmittedAt", "Language"],
            rows.Select((row, index) => new object?[] { index + 1, index + 1, row.User, row.Problem.Id, row.At, "cpp" })
        );
        LargeSiteData.Insert(
            db,
            "Judgings",
            [
                "Id",
                "SubmissionId",
                "RevisionId",
                "Status",
                "QueuedAt",
                "FinishedAt",
                "Warnings",
                "GroupScores",
                "Verdict",
                "Score",
                "MaxScore",
            ],
            rows.Select(
                (row, index) =>
                    new object?[]
                    {
                        index + 1,
                        index + 1,
                        row.Problem.RevisionId,
                        (int)JobStatus.Done,
                        row.At,
                        row.At,
                        "[]",
                        "[]",
                        (int)(row.IsRight ? Verdict.AC : Verdict.WA),
                        row.IsRight ? 100 : Half,
                        100,
                    }
            )
        );
    }
}
