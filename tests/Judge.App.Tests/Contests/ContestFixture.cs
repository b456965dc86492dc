using Judge.App.Contests;
using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Standings;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Standings;
using Judge.Core.Text;
using Judge.Data;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Judge.App.Tests.Contests;

/// <summary>
/// A real database with a few users and problems, on a clock that the test moves. Each step has a scope of its own, as
/// a request has.
/// </summary>
public abstract class ContestFixture : IAsyncLifetime
{
    protected static readonly DateTimeOffset Start = new(2027, 3, 1, 9, 0, 0, TimeSpan.Zero);

    private static readonly string[] Names = ["ana", "ben", "cy", "dee", "jury"];
    private static readonly Lazy<Task<byte[]>> Seeded = new(SeedAsync);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("judge-contest-");
    private readonly FakeTimeProvider clock = new(Start.AddHours(-1));
    private ServiceProvider services = null!;

    /// <summary>Two all-or-nothing groups of 40 and 60 points, of one test each.</summary>
    protected static ProblemDefinition Exact { get; } =
        Define(
            null,
            new Group
            {
                Name = "1",
                Points = 40,
                Tests = ["a"],
            },
            new Group
            {
                Name = "2",
                Points = 60,
                Tests = ["b"],
            }
        );

    public async Task InitializeAsync()
    {
        await File.WriteAllBytesAsync(new DataFolder(folder.FullName).Database, await Seeded.Value);
        services = Wire(folder, clock);
    }

    public async Task DisposeAsync()
    {
        await CloseAsync(services);
        folder.Delete(recursive: true);
    }

    protected static ProblemDefinition Define(Objective? objective, params Group[] groups) =>
        new()
        {
            Title = "Task",
            Objective = objective,
            Checker = objective is null ? new() : new() { Kind = CheckerKind.BuiltIn, Name = "cluster" },
            Groups = groups,
            Tests = [.. groups.SelectMany(group => group.Tests).Select(name => new TestCase(name, name, name))],
        };

    /// <param name="user">Null for a visitor who is not signed in.</param>
    protected static Viewer ViewerOf(string? user) =>
        user is null
            ? Viewer.Anonymous
            : Viewer.Of(new User { Id = Array.IndexOf(Names, user) + 1, IsAdmin = user == "jury" });

    protected static TestResult Passed(string test, params double[] cases) =>
        new()
        {
            Test = test,
            Verdict = Verdict.AC,
            CaseObjectives = cases.Length == 0 ? null : cases,
            Cpu = TimeSpan.FromMilliseconds(70),
            Message = "the checker's words",
        };

    protected static TestResult Failed(string test) =>
        new()
        {
            Test = test,
            Verdict = Verdict.WA,
            Summary = "Wrong answer",
        };

    protected static async Task RefusedAsync(string words, Func<Task> step) =>
        Assert.Contains(words, (await Assert.ThrowsAsync<BadInputException>(step)).Message);

    protected void GoToMinute(double minute) => clock.SetUtcNow(Start.AddMinutes(minute));

    protected async Task<TResult> AsAsync<TPart, TResult>(string? user, Func<TPart, Visibility, Task<TResult>> step)
        where TPart : notnull
    {
        await using var scope = services.CreateAsyncScope();
        return await step(
            scope.ServiceProvider.GetRequiredService<TPart>(),
            new Visibility(scope.ServiceProvider.GetRequiredService<JudgeDb>(), ViewerOf(user))
        );
    }

    protected Task UseAsync<TPart>(Func<TPart, Task> step)
        where TPart : notnull => AsAsync<TPart, bool>(null, async (part, _) =>
        {
            await step(part);
            return true;
        });

    protected Task<List<T>> SeenAsync<T>(string? user, Func<Visibility, IQueryable<T>> query) =>
        AsAsync<JudgeDb, List<T>>(user, (_, visibility) => query(visibility).ToListAsync());

    protected Task<Contest> AddFileAsync(string yaml) =>
        AsAsync<ContestFile, Contest>(null, (file, _) => file.AddAsync(YamlValue.Parse(yaml, "cup.yaml")));

    /// <summary>A contest of five hours from <see cref="Start"/>.</summary>
    protected Task<Contest> AddContestAsync(string rules, string problems, string more = "", string slug = "cup") =>
        AddFileAsync(
            $"slug: {slug}\ntitle: Cup\nrules: {rules}\nstart: 2027-03-01T09:00:00Z\nduration: \"5:00\"\n"
                + $"problems: [{problems}]\n{more}"
        );

    protected async Task<Contest> ContestAsync(string slug = "cup") =>
        await AsAsync<JudgeDb, Contest>(null, (db, _) => db.Contests.SingleAsync(row => row.Slug == slug));

    protected async Task StartVirtualAsync(string user, string slug = "cup")
    {
        var contest = await ContestAsync(slug);
        await AsAsync<Roster, Participant>(user, (roster, visibility) =>
            roster.StartVirtualAsync(visibility, contest.Id)
        );
    }

    /// <param name="name">Of a participant in the contest "cup".</param>
    protected async Task RuleAsync(string name, ParticipantStatus status)
    {
        var participant = await AsAsync<JudgeDb, Participant>(null, (db, _) =>
            db.Participants.SingleAsync(row => row.Name == name && row.Contest.Slug == "cup")
        );
        await UseAsync<Rulings>(rulings => rulings.SetStatusAsync(participant.ContestId, participant.Id, status));
    }

    protected async Task SetAsideAsync(long id, bool isSetAside = true)
    {
        var contest = await ContestAsync();
        await UseAsync<Rulings>(rulings => rulings.SetAsideAsync(contest.Id, id, isSetAside));
    }

    protected async Task<long> SubmitAsync(string user, string problem, string? contest = "cup") =>
        (
            await AsAsync<SubmissionIntake, Submission>(user, (intake, author) =>
                intake.ReceiveAsync(author, problem, "c", "int main() {}", contest)
            )
        ).Id;

    protected async Task<long> PlayAsync(double minute, string user, string problem, params TestResult[] results)
    {
        GoToMinute(minute);
        var id = await SubmitAsync(user, problem);
        await FinishAsync(id, results);
        return id;
    }

    protected Task<long> SolveAsync(double minute, string user, string problem = "sum") =>
        PlayAsync(minute, user, problem, Passed("a"), Passed("b"));

    /// <summary>Ends a submission's first judging.</summary>
    protected Task FinishAsync(long submissionId, params TestResult[] results) => FinishAsync(submissionId, 0, results);

    /// <summary>
    /// Claims and records one of a submission's judgings through the worker's own steps. With no results its verdict is
    /// CE.
    /// </summary>
    /// <param name="index">
    /// Which of the submission's judgings, counted from 0 in the order in which they were queued.
    /// </param>
    protected Task FinishAsync(long submissionId, int index, TestResult[] results) =>
        UseAsync<IServiceProvider>(async scope =>
        {
            var claims = scope.GetRequiredService<JobClaims<Judging>>();
            var ids = await scope
                .GetRequiredService<JudgeDb>()
                .Judgings.Where(row => row.SubmissionId == submissionId)
                .Select(row => row.Id)
                .OrderBy(id => id)
                .ToListAsync();
            var judging = (await claims.ClaimAsync(ids[index]))!;
            var problem = await scope.GetRequiredService<DefinitionCache>().OfRevisionAsync(judging.RevisionId);
            var card = results.Length == 0 ? Scorecard.Unrun(problem, Verdict.CE) : Scorecard.Of(problem, results);
            (judging.Status, judging.Verdict, judging.Score, judging.Objective, judging.GroupScores) = (
                JobStatus.Done,
                card.Verdict,
                card.Score,
                card.Objective,
                card.Groups
            );
            (judging.Tests, judging.Cpu) = (
                [.. results.Select(result => result with { })],
                results.Select(result => result.Cpu).DefaultIfEmpty().Max()
            );
            await claims.RecordAsync(judging, JobStatus.Done, scope.GetRequiredService<JudgingRecorder>().RecordAsync);
        });

    protected Task RepublishAsync(string slug, ProblemDefinition definition) =>
        UseAsync<IServiceProvider>(async scope =>
            await scope
                .GetRequiredService<Publisher>()
                .PublishAsync(
                    await scope.GetRequiredService<JudgeDb>().Problems.SingleAsync(row => row.Slug == slug),
                    definition,
                    null,
                    ""
                )
        );

    protected async Task<Scoreboard> BoardAsync(
        string? user,
        StandingsKind kind = StandingsKind.Official,
        string slug = "cup"
    )
    {
        var contest = await ContestAsync(slug);
        return await AsAsync<ScoreboardReader, Scoreboard>(user, (boards, visibility) =>
            boards.ReadAsync(visibility, contest, kind)
        );
    }

    /// <summary>Each row as its rank, name and score, with a question mark for every pending submission.</summary>
    protected async Task<string> TableAsync(string? user, StandingsKind kind = StandingsKind.Official) =>
        string.Join(
            ", ",
            (await BoardAsync(user, kind)).Rows.Select(row =>
                $"{row.Rank?.ToString() ?? "-"} {row.Entrant.Name} {row.Score:0.##}{new string('?', row.Cells.Sum(cell => cell.Pending))}"
            )
        );

    protected Task<(ResultSummary Summary, GradeReport Report)> ReportAsync(string? user, long id) =>
        AsAsync<ResultReader, (ResultSummary, GradeReport)>(user, (reader, visibility) =>
            reader.ReportAsync(visibility, id)
        );

    private static ServiceProvider Wire(DirectoryInfo folder, TimeProvider clock) =>
        new ServiceCollection()
            .AddSingleton(clock)
            .AddSingleton(new OfferedLanguages([new Language("c", "C", "1", [".c"], "", 1, default)]))
            .AddJudgeApp(new DataFolder(folder.FullName))
            .BuildServiceProvider();

    private static async Task CloseAsync(ServiceProvider services)
    {
        await using (var scope = services.CreateAsyncScope())
        {
            SqliteConnection.ClearPool(
                (SqliteConnection)scope.ServiceProvider.GetRequiredService<JudgeDb>().Database.GetDbConnection()
            );
        }

        await services.DisposeAsync();
    }

    private static async Task<byte[]> SeedAsync()
    {
        var folder = Directory.CreateTempSubdirectory("judge-contest-");
        var services = Wire(folder, TimeProvider.System);
        await services.MigrateAsync();
        await using (var scope = services.CreateAsyncScope())
        {
            var db = scope.ServiceProvider.GetRequiredService<JudgeDb>();
            db.Users.AddRange(
                Names.Select(
                    (name, index) =>
                        new User
                        {
                            Id = index + 1,
                            UserName = name,
                            NormalizedUserName = name.ToUpperInvariant(),
                            IsAdmin = name == "jury",
                        }
                )
            );
            var cover = Define(
                new Objective(Better.Higher, ObjectivePoints.Fraction, "covered"),
                Shared("1", 40, "a", "b"),
                Shared("2", 60, "c", "d")
            );
            var cost = Define(
                new Objective(Better.Lower, ObjectivePoints.Relative, "cost") { Reference = 50 },
                Shared("1", 100, "a", "b")
            );
            foreach (
                var (slug, definition) in new[]
                {
                    ("sum", Exact),
                    ("secret", Exact),
                    ("cover", cover with { ContestTerms = new() { ProvisionalTests = 1 } }),
                    (
                        "cost",
                        cost with
                        {
                            ContestTerms = new() { ProvisionalCases = 1, MaxSubmissions = 3 },
                        }
                    ),
                }
            )
            {
                await scope
                    .ServiceProvider.GetRequiredService<Publisher>()
                    .PublishAsync(
                        new Problem
                        {
                            Slug = slug,
                            Title = slug,
                            IsPublic = slug != "secret",
                        },
                        definition,
                        null,
                        ""
                    );
            }
        }

        await CloseAsync(services);
        var bytes = await File.ReadAllBytesAsync(new DataFolder(folder.FullName).Database);
        folder.Delete(recursive: true);
        return bytes;

        static Group Shared(string name, double points, params string[] tests) =>
            new()
            {
                Name = name,
                Points = points,
                Tests = tests,
                Rule = GroupRule.Share,
                Feedback = Feedback.Full,
            };
    }
}
