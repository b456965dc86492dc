using System.Text.Json;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.Data.Sqlite;

namespace Judge.Benchmarks;

/// <summary>
/// Fills a data folder with users and judged submissions, by writing rows: judging that many would take an hour. All
/// were made in one contest on public problems, so each counts in both standings. The contest still runs, and its last
/// fifth is frozen.
/// </summary>
internal static class LargeSiteData
{
    public const int Users = 1000;
    public const string Contest = "cup",
        Reader = "reader",
        Rival = "rival";

    /// <returns>The token of <see cref="Rival"/>, a participant who is an admin and so has no rate limit.</returns>
    public static async Task<string> FillAsync(Bench bench, string data, int submissions)
    {
        await (Bench.Password | Commands.JudgeOn(data, "user", "add", Reader, "--password-stdin")).OutputAsync();
        await (
            Bench.Password | Commands.JudgeOn(data, "user", "add", Rival, "--admin", "--password-stdin")
        ).OutputAsync();
        var token = (await Commands.JudgeOn(data, "user", "token", Rival).JsonAsync()).Text("token");

        await using var db = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = new DataFolder(data).Database,
                Pooling = false,
            }.ConnectionString
        );
        db.Open();
        List<string> names = [.. Enumerable.Range(3, Users - 2).Select(number => $"user{number}")];
        Insert(
            db,
            "AspNetUsers",
            ["UserName", "NormalizedUserName"],
            names.Select(name => new object?[] { name, name.ToUpperInvariant() })
        );

        var start = DateTimeOffset.UtcNow.AddHours(-5);
        var slugs = BuiltInTest.All.Select(test => test.Problem).Distinct().Append(Sums.Slug(1));
        var file = bench.NewFile(
            "contest.yaml",
            $$"""
            slug: {{Contest}}
            title: Benchmark Cup
            rules: ioi
            start: {{start:yyyy-MM-ddTHH:mm:00Z}}
            duration: "6:00"
            freeze: "2:00"
            problems: [{{string.Join(
                ", ",
                slugs.Select(slug =>
                    $"{{ problem: {slug}, provisionalTests: off, provisionalCases: off, maxSubmissions: off }}"
                )
            )}}]
            participants: [{{Reader}}, {{Rival}}, {{string.Join(", ", names)}}]
            """
        );
        await Commands.JudgeOn(data, "contest", "add", file).OutputAsync();
        AddSubmissions(db, submissions, start);
        return token;
    }

    private static void AddSubmissions(SqliteConnection db, int count, DateTimeOffset start)
    {
        var random = new Random(1);
        var problems = Select(
            db,
            "SELECT ContestId, r.ProblemId, r.Id, "
                + "DefinitionJson FROM ContestProblems JOIN Revisions r USING (ProblemId)",
            row =>
                (
                    Contest: row.GetInt32(0),
                    Id: row.GetInt32(1),
                    Revision: row.GetInt32(2),
                    Definition: ProblemDefinition.FromJson(row.GetString(3))
                )
        );
        var members = Select(db, "SELECT UserId, ParticipantId FROM Members ORDER BY UserId", row =>
            (User: row.GetInt32(0), Participant: row.GetInt32(1))
        );

        // Users take turns, so the reader too has submitted during the freeze.
        var rows = Enumerable
            .Range(1, count)
            .Select(id =>
                (
                    Id: id,
                    Member: members[id % members.Count],
                    Problem: problems[random.Next(problems.Count)],
                    At: (start + (TimeSpan.FromHours(5) * id / count)).UtcTicks
                )
            )
            .ToList();
        Insert(
            db,
            "Submissions",
            ["Id", "JudgingId", "UserId", "ParticipantId", "ContestId", "ProblemId", "SubmittedAt", "Language"],
            rows.Select(row =>
                new object?[]
                {
                    row.Id,
                    row.Id,
                    row.Member.User,
                    row.Member.Participant,
                    row.Problem.Contest,
                    row.Problem.Id,
                    row.At,
                    "cpp",
                }
            )
        );
        Insert(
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
                "Verdict",
                "Score",
                "MaxScore",
                "Objective",
                "GroupScores",
            ],
            rows.Select(row =>
            {
                var problem = row.Problem.Definition;
                List<GroupScore> groups =
                [
                    .. problem.Groups.Select(group =>
                        random.Next(2) == 0
                            ? new GroupScore(group.Name, Verdict.AC, group.Points, group.Points)
                            : new(group.Name, Verdict.WA, 0, group.Points)
                    ),
                ];

                // MLE is the rare verdict: only the oldest submissions have it, and as many on a site of any size.
                var failure = row.Id <= 500 ? Verdict.MLE : Verdict.WA;
                var verdict = groups.TrueForAll(group => group.Verdict == Verdict.AC) ? Verdict.AC : failure;
                var rawValue =
                    verdict == Verdict.AC ? problem.Objective?.Reference * (0.95 + random.NextDouble()) : null;
                return new object?[]
                {
                    row.Id,
                    row.Id,
                    row.Problem.Revision,
                    (int)JobStatus.Done,
                    row.At,
                    row.At,
                    "[]",
                    (int)verdict,
                    groups.Sum(group => group.Score),
                    problem.MaxScore,
                    rawValue,
                    JsonSerializer.Serialize(groups, JsonSerializerOptions.Web),
                };
            })
        );
    }

    private static List<T> Select<T>(SqliteConnection db, string query, Func<SqliteDataReader, T> read)
    {
        using var command = new SqliteCommand(query, db);
        using var reader = command.ExecuteReader();
        List<T> rows = [];
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>Inserts rows. Any required column that is not listed gets zero or an empty text.</summary>
    public static void Insert(SqliteConnection db, string table, string[] columns, IEnumerable<object?[]> rows)
    {
        var others = Select(
                db,
                $"SELECT name, type FROM pragma_table_info('{table}') WHERE \"notnull\" AND NOT pk",
                row => (Name: row.GetString(0), Type: row.GetString(1))
            )
            .FindAll(column => !columns.Contains(column.Name));

        // Foreign keys are off, because a submission and its judging refer to each other.
        Select(db, "PRAGMA foreign_keys = OFF", _ => 0);
        using var transaction = db.BeginTransaction();
        var values = columns
            .Select(name => $"${name}")
            .Concat(others.Select(column => column.Type == "TEXT" ? "''" : "0"));
        using var command = new SqliteCommand(
            $"INSERT INTO {table} ({string.Join(", ", columns.Concat(others.Select(column => column.Name)))}) "
                + $"VALUES ({string.Join(", ", values)})",
            db,
            transaction
        );
        var parameters = Array.ConvertAll(columns, name => command.Parameters.AddWithValue($"${name}", 0));
        foreach (var row in rows)
        {
            foreach (var (parameter, value) in parameters.Zip(row))
            {
                parameter.Value = value ?? DBNull.Value;
            }

            command.ExecuteNonQuery();
        }

        transaction.Commit();
    }
}
