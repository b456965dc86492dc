using System.Collections.Concurrent;
using System.Data.Common;
using System.Net;
using Judge.App.Contests;
using Judge.Core;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Http;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using SQLitePCL;

namespace Judge.Web.Tests.Standings;

/// <summary>
/// Checks how the queries of the busiest pages grow with the data. It counts SQLite's steps, so timing plays no part.
/// </summary>
public sealed class GrowthTests
{
    private readonly QueryLog log = new();

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Pages_use_their_indexes_and_read_no_more_from_ten_times_the_submissions()
    {
        await using var site = await StartAsync();
        using var reader = await site.LearnerAsync();
        var (rival, plain, scored) = (
            await site.AddUserAsync(),
            await site.AddProblemAsync(),
            await site.AddScoredProblemAsync()
        );
        var contest = await AddContestAsync(site, [plain, scored], [reader.User, rival]);
        (string Path, string Index)[] pages =
        [
            ("/standings", "IX_Submissions_JudgingId"),
            ($"/users/{reader.User.UserName}", "IX_Submissions_UserId_ProblemId"),
            ("/contests/cup/standings", "IX_Submissions_ContestId_JudgingId"),
            ("/contests/cup/submissions", "IX_Submissions_ContestId_Id"),
            ("/submissions", "INTEGER PRIMARY KEY (rowid>? AND rowid<?)"),
            ($"/submissions?problem={plain.Slug}", "IX_Submissions_ProblemId_Id"),
            ($"/problems/{plain.Slug}", "IX_Submissions_UserId_ProblemId"),
            ($"/problems/{scored.Slug}", "IX_Judgings_RevisionId_Objective"),
            ($"/contests/cup/problems/{plain.Slug}", "IX_Submissions_ParticipantId_ProblemId"),
        ];

        await AddAsync(site, contest, reader.User, [plain, scored], count: 4, isFrozen: true);
        var few = await CostsAsync(adding: 200);
        var many = await CostsAsync(adding: 1800);

        Assert.All(pages.Index(), page =>
        {
            var (before, after) = (few[page.Index], many[page.Index]);
            Assert.True(after.Plan.Contains(page.Item.Index, StringComparison.Ordinal), after.Plan);
            Assert.True(
                after.Steps <= before.Steps * 1.1,
                $"From {before.Steps} steps to {after.Steps}:\n{after.Plan}"
            );
        });

        // Each page is read once, and then again after two more results. The second reading counts.
        async Task<List<(long Steps, string Plan)>> CostsAsync(int adding)
        {
            await AddAsync(site, contest, rival, [plain, scored], adding);
            List<(long, string)> costs = [];
            foreach (var (path, _) in pages)
            {
                await reader.GetAsync(path);
                await AddAsync(site, contest, rival, [plain, scored], count: 2);
                log.Queries.Clear();
                Assert.Equal(HttpStatusCode.OK, await reader.StatusOfAsync(path));
                costs.Add(await site.WithDbAsync(db => ReplayAsync(db, [.. log.Queries])));
            }

            return costs;
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Lists_by_verdict_and_the_operators_figures_read_no_more_from_ten_times_the_submissions()
    {
        await using var site = await StartAsync();
        using Visitor reader = await site.LearnerAsync(),
            admin = await site.AdminAsync();
        using var collector = await site.ApiAsync(admin.User);
        var (rival, plain, scored) = (
            await site.AddUserAsync(),
            await site.AddProblemAsync(),
            await site.AddScoredProblemAsync()
        );
        var contest = await AddContestAsync(site, [plain, scored], [reader.User, rival]);
        await site.AddSubmissionAsync(rival, plain, test => test with { Verdict = Verdict.MLE });
        await site.AddSubmissionAsync(rival, plain, test => test with { Verdict = Verdict.JE });
        await AddAsync(site, contest, reader.User, [plain, scored], count: 4, isFrozen: true);
        string[] filters =
        [
            "AC",
            "MLE",
            "TLE",
            "AC&page=2",
            $"AC&problem={plain.Slug}",
            $"MLE&problem={plain.Slug}&language=c",
            $"AC&user={reader.User.UserName}",
            $"AC&user={reader.User.UserName}&problem={plain.Slug}",
        ];
        (HttpClient Client, string Path)[] pages =
        [
            .. from client in new[] { reader.Http, admin.Http }
            from filter in filters
            select (client, $"/submissions?verdict={filter}"),
            (reader.Http, $"/contests/cup/submissions?problem={plain.Slug}"),
            (admin.Http, "/admin/rejudge?verdict=AC"),
            (admin.Http, "/admin"),
            (collector, "/metrics"),
        ];

        var few = await CostsAsync(adding: 200);
        var many = await CostsAsync(adding: 1800);

        Assert.All(few.Zip(many, pages), page =>
            Assert.True(
                page.First.Steps > 0 && page.Second.Steps <= page.First.Steps * 1.1,
                $"{page.Third.Path}: from {page.First.Steps} steps to {page.Second.Steps}:\n{page.Second.Plan}"
            )
        );

        // The newest half is frozen, so the reader's list begins far from the end of the table.
        async Task<List<(long Steps, string Plan)>> CostsAsync(int adding)
        {
            await AddAsync(site, contest, rival, [plain, scored], adding);
            await AddAsync(site, contest, rival, [plain, scored], adding, isFrozen: true);
            List<(long, string)> costs = [];
            foreach (var (client, path) in pages)
            {
                await client.GetStringAsync(path);
                await AddAsync(site, contest, rival, [plain, scored], count: 2, isFrozen: true);
                log.Queries.Clear();
                await client.GetStringAsync(path);
                costs.Add(await site.WithDbAsync(db => ReplayAsync(db, [.. log.Queries])));
            }

            return costs;
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Pages_that_read_every_submission_do_not_go_through_all_others_for_each()
    {
        const int Count = 1000;
        await using var site = await StartAsync();
        using var admin = await site.AdminAsync();
        var (author, plain, scored) = (
            await site.AddUserAsync(),
            await site.AddProblemAsync(),
            await site.AddScoredProblemAsync()
        );
        await AddAsync(site, await AddContestAsync(site, [plain, scored], [author]), author, [plain, scored], Count);

        foreach (
            var path in new[]
            {
                "/standings",
                "/contests/cup/standings",
                "/submissions?verdict=AC",
                "/admin/rejudge?verdict=AC",
                $"/problems/{scored.Slug}/stats",
                "/admin",
            }
        )
        {
            log.Queries.Clear();
            Assert.Equal(HttpStatusCode.OK, await admin.StatusOfAsync(path));
            var (steps, plan) = await site.WithDbAsync(db => ReplayAsync(db, [.. log.Queries]));
            Assert.True(steps < Count * Count / 2, $"{path} took {steps} steps:\n{plan}");
        }
    }

    private Task<RunningSite> StartAsync() =>
        RunningSite.StartAsync(
            configure: services => services.ConfigureDbContext<JudgeDb>(options => options.AddInterceptors(log)),
            onSqlite: true
        );

    private static Task<Contest> AddContestAsync(RunningSite site, Problem[] problems, User[] participants) =>
        site.InScopeAsync(services =>
            services
                .GetRequiredService<ContestFile>()
                .AddAsync(
                    YamlValue.Parse(
                        $"slug: cup\ntitle: Cup\nrules: ioi\nstart: {DateTime.UtcNow.AddHours(-2):s}Z\n"
                            + "duration: '5:00'\nfreeze: '4:00'\n"
                            + $"problems: [{string.Join(", ", problems.Select(problem => problem.Slug))}]\n"
                            + $"participants: [{string.Join(", ", participants.Select(user => user.UserName))}]",
                        "cup.yaml"
                    )
                )
        );

    private static Task<int> AddAsync(
        RunningSite site,
        Contest contest,
        User author,
        Problem[] problems,
        int count,
        bool isFrozen = false
    ) =>
        site.WithDbAsync(async db =>
        {
            var participant = await db
                .Members.Where(member => member.UserId == author.Id)
                .Select(member => member.ParticipantId)
                .SingleAsync();
            List<Submission> submissions =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(number => new Submission
                    {
                        UserId = author.Id,
                        ProblemId = problems[number % 2].Id,
                        ContestId = contest.Id,
                        ParticipantId = participant,
                        Language = "c",
                        SubmittedAt = isFrozen ? contest.FreezeAt!.Value : contest.Start,
                    }),
            ];
            db.Submissions.AddRange(submissions);
            await db.SaveChangesAsync();
            foreach (var (number, submission) in submissions.Index())
            {
                submission.Judging = new Judging
                {
                    SubmissionId = submission.Id,
                    RevisionId = problems[number % 2].RevisionId!.Value,
                    Status = JobStatus.Done,
                    Verdict = Verdict.AC,
                    Objective = number % 2 == 1 ? 100 + submission.Id : null,
                };
            }

            return await db.SaveChangesAsync();
        });

    private static async Task<(long Steps, string Plan)> ReplayAsync(
        JudgeDb db,
        List<(string Text, SqliteParameter[] Parameters)> queries
    )
    {
        await db.Database.OpenConnectionAsync();
        var connection = (SqliteConnection)db.Database.GetDbConnection();
        var (total, plans) = (0L, new List<string>());
        foreach (var (text, parameters) in queries)
        {
            var steps = 0L;
            var plan = Run($"EXPLAIN QUERY PLAN {text}", parameters);
            raw.sqlite3_progress_handler(
                connection.Handle,
                1,
                _ =>
                {
                    steps++;
                    return 0;
                },
                null
            );
            Run(text, parameters);
            raw.sqlite3_progress_handler(connection.Handle, 0, null, null);
            total += steps;
            plans.Add($"{steps} steps: {string.Join("; ", plan)}");
        }

        return (total, string.Join('\n', plans));

        List<object> Run(string text, SqliteParameter[] parameters)
        {
            using var command = new SqliteCommand(text, connection);
            command.Parameters.AddRange(parameters);
            using var rows = command.ExecuteReader();
            return [.. rows.Cast<DbDataRecord>().Select(row => row[row.FieldCount - 1])];
        }
    }

    private sealed class QueryLog : DbCommandInterceptor
    {
        public ConcurrentQueue<(string Text, SqliteParameter[] Parameters)> Queries { get; } = [];

        public override DbDataReader ReaderExecuted(
            DbCommand command,
            CommandExecutedEventData eventData,
            DbDataReader result
        )
        {
            // The server's own timers query too, outside any request.
            if (new HttpContextAccessor().HttpContext is not null)
            {
                Queries.Enqueue(
                    (
                        command.CommandText,
                        [
                            .. command
                                .Parameters.Cast<DbParameter>()
                                .Select(parameter => new SqliteParameter(parameter.ParameterName, parameter.Value)),
                        ]
                    )
                );
            }

            return result;
        }

        public override ValueTask<DbDataReader> ReaderExecutedAsync(
            DbCommand command,
            CommandExecutedEventData eventData,
            DbDataReader result,
            CancellationToken cancellationToken = default
        ) => new(ReaderExecuted(command, eventData, result));
    }
}
