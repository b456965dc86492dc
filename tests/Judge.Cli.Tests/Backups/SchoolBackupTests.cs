using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Judge.App.Operations;
using Judge.Cli.Hosting;
using Judge.Core.Contests;
using Judge.Data.Entities;
using Judge.Tests;
using Microsoft.EntityFrameworkCore;

namespace Judge.Cli.Tests.Backups;

[Trait("Speed", "Slow")]
public sealed class SchoolBackupTests : IDisposable
{
    private static readonly string Released = Path.Join(AppContext.BaseDirectory, "Releases", "0.1.0");

    private static readonly Pauses Paused = Pauses.None.Begin(DateTimeOffset.UtcNow);

    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task Site_from_before_classes_is_as_open_as_it_was_and_its_school_then_moves_to_PostgreSQL_whole()
    {
        SampleSite.Copy(Path.Join(Released, "data"), shell.Data);
        var gradebook = "";
        await ServeAsync(shell.Data, connection: null, async (site, visitor, admin) =>
        {
            var board = (await visitor.GetFromJsonAsync<JsonNode>("/api/v1/contests/cup/scoreboard"))!["rows"]!;
            Assert.Equal(["ana", "Team Ben"], board.AsArray().Select(row => (string?)row!["participant"]));
            Assert.Equal(4, (int)(await visitor.GetFromJsonAsync<JsonNode>("/api/v1/submissions"))!["total"]!);
            Assert.Contains("Rank", await visitor.GetStringAsync("/users/ben"));
            Assert.Equal("/problems", (await visitor.GetAsync("/")).RequestMessage!.RequestUri!.AbsolutePath);

            await AddSchoolAsync(site);
            gradebook = await admin.GetStringAsync("/api/v1/classes/nine/gradebook");
            Assert.Equal([2.5], JsonNode.Parse(gradebook)!["rows"]!.AsArray().Select(row => (double)row!["total"]!));
        });

        await using var postgres = await Postgres.NewDatabaseAsync();
        using var moved = new Shell();
        (await shell.RunAsync("backup", shell.Folder["school.zip"])).Succeeded();
        (
            await moved.RunAsync("restore", shell.Folder["school.zip"], "--database", postgres.ConnectionString)
        ).Succeeded();
        await ServeAsync(moved.Data, postgres.ConnectionString, async (site, visitor, admin) =>
        {
            Assert.Equal(gradebook, await admin.GetStringAsync("/api/v1/classes/nine/gradebook"));
            Assert.Equal(HttpStatusCode.Unauthorized, (await visitor.GetAsync("/api/v1/submissions")).StatusCode);
            var db = site.Db;
            Assert.True(await db.SimilarityMarks.SingleAsync() is { SecondId: 2, UpTo: 4, State: PairState.Cleared });
            var exam = await db.Contests.SingleAsync(row => row.IsExam);
            Assert.Equal((TimeSpan.FromHours(1), Paused), (exam.Window, exam.Pauses));
            Assert.Equal(
                ("held", ExamEventKind.SecondBrowser, "// Ćao"),
                (
                    (await db.ExamSeats.SingleAsync()).SessionKey,
                    (await db.ExamEvents.SingleAsync()).Kind,
                    (await db.ExamDrafts.SingleAsync()).Source
                )
            );
            Assert.Equal("Why 70003?", await db.UnreadComments.Select(row => row.Comment.Text).SingleAsync());
            Assert.Equal(
                (1, 1, 1),
                (await db.Staff.CountAsync(), await db.Extensions.CountAsync(), await db.ContestClasses.CountAsync())
            );
        });
    }

    private static async Task AddSchoolAsync(SiteServices site)
    {
        // The released site has the admin 1, the learner 3, the problem 1 and the contest 1.
        var (db, now) = (site.Db, DateTimeOffset.UtcNow);
        var homework = new Homework
        {
            Class = new SchoolClass { Slug = "nine", Title = "Nine" },
            Assignment = new Assignment { Title = "Echo", Problems = [new() { ProblemId = 1, Points = 10 }] },
            OpensAt = now.AddDays(-2),
            DueAt = now.AddDays(-1),
            Extensions = [new() { UserId = 3, DueAt = now }],
        };
        var exam = new Contest
        {
            Slug = "exam",
            ClosesAt = now,
            IsExam = true,
            Window = TimeSpan.FromHours(1),
            Pauses = Paused,
        };
        db.AddRange(
            homework,
            exam,
            new Enrolment { Class = homework.Class, UserId = 3 },
            new ContestClass { Class = homework.Class, ContestId = 1 },
            new UnreadComment
            {
                UserId = 3,
                Comment = new()
                {
                    SubmissionId = 2,
                    AuthorId = 1,
                    Text = "Why 70003?",
                },
            }
        );
        await db.SaveChangesAsync();
        db.AddRange(
            new StaffMember
            {
                UserId = 1,
                ClassId = homework.ClassId,
                IsOwner = true,
            },
            new SimilarityMark
            {
                FirstId = 1,
                SecondId = 2,
                UpTo = 4,
                State = PairState.Cleared,
                AuthorId = 1,
            },
            new ExamSeat
            {
                ContestId = exam.Id,
                UserId = 3,
                SessionKey = "held",
            },
            new ExamEvent
            {
                ContestId = exam.Id,
                UserId = 3,
                Kind = ExamEventKind.SecondBrowser,
            },
            new ExamDraft
            {
                ContestId = exam.Id,
                UserId = 3,
                ProblemId = 1,
                Language = "c",
                Source = "// Ćao",
            },
            new MarkOverride
            {
                HomeworkId = homework.Id,
                UserId = 3,
                ProblemId = 1,
                Points = 2.5,
                Reason = "Close",
                AuthorId = 1,
            }
        );
        await db.SaveChangesAsync();
        await site.Get<SitePrivacy>().SetAsync(new(RequiresSignIn: true, HasPrivateResults: true));
    }

    private static async Task ServeAsync(
        string data,
        string? connection,
        Func<SiteServices, HttpClient, HttpClient, Task> use
    )
    {
        await using var app = await Server.StartAsync(
            new ServerOptions(data) { Workers = 0, ConnectionString = connection },
            SampleSite.WithoutCatalogue
        );
        using HttpClient visitor = new() { BaseAddress = new Uri(app.Urls.First()) },
            admin = new() { BaseAddress = visitor.BaseAddress };
        admin.DefaultRequestHeaders.Authorization = new(
            "Bearer",
            File.ReadAllText(Path.Join(Released, "token.txt")).Trim()
        );
        try
        {
            await use(new SiteServices(app.Services), visitor, admin);
        }
        finally
        {
            await app.StopAsync();
        }
    }
}
