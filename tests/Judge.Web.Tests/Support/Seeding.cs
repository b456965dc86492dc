using System.Text;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Support;

/// <summary>Rows for tests in which judging is not the point.</summary>
public static class Seeding
{
    /// <summary>Solves the seeded problem, in C.</summary>
    public const string RightSum = """
        #include <stdio.h>
        int main(void) { long long a, b; if (scanf("%lld %lld", &a, &b) == 2) printf("%lld\n", a + b); }
        """;

    public static string AddBlob(this RunningSite site, string text) =>
        site.App.Services.GetRequiredService<BlobStore>().Add(Encoding.UTF8.GetBytes(text));

    /// <summary>
    /// Publishes A + B: the test "sample", then "small" in group "1" for 40 points, and "large", past 32 bits, in group
    /// "2" for 60.
    /// </summary>
    public static Task<Problem> AddProblemAsync(
        this RunningSite site,
        Func<ProblemDefinition, ProblemDefinition>? change = null,
        bool isPublic = true
    ) =>
        site.InScopeAsync(async services =>
        {
            var slug = RunningSite.Unique("sum");
            var definition = new ProblemDefinition
            {
                Title = $"Problem {slug}",
                Statements = [new Statement("en", "Print $a + b$.")],
                Tests =
                [
                    Test("sample", 1, 2) with
                    {
                        IsSample = true,
                    },
                    Test("small", 31_337, 4),
                    Test("large", 4_000_000_000, 5),
                ],
                Groups =
                [
                    new Group
                    {
                        Name = "1",
                        Points = 40,
                        Tests = ["small"],
                    },
                    new Group
                    {
                        Name = "2",
                        Points = 60,
                        Tests = ["large"],
                    },
                ],
            };
            var problem = new Problem
            {
                Slug = slug,
                Title = "",
                IsPublic = isPublic,
            };
            await services
                .GetRequiredService<Publisher>()
                .PublishAsync(problem, change?.Invoke(definition) ?? definition, authorId: null, "Seeded");
            return problem;

            TestCase Test(string name, long a, long b) =>
                new(name, site.AddBlob($"{a} {b}\n"), site.AddBlob($"{a + b}\n"));
        });

    /// <summary>Stores a finished submission, scored from its tests' results as a worker would.</summary>
    /// <param name="result">Changes each test's result, which starts as AC. Null skips the test.</param>
    /// <param name="change">Runs last, on the submission and its judging.</param>
    public static Task<Submission> AddSubmissionAsync(
        this RunningSite site,
        User author,
        Problem problem,
        Func<TestResult, TestResult?>? result = null,
        Action<Submission, Judging>? change = null
    ) =>
        site.InScopeAsync(async services =>
        {
            var db = services.GetRequiredService<JudgeDb>();
            var now = services.GetRequiredService<TimeProvider>().GetUtcNow();
            var revisionId = await db
                .Problems.Where(row => row.Id == problem.Id)
                .Select(row => row.RevisionId!.Value)
                .SingleAsync();
            var judging = Judged(
                await services.GetRequiredService<DefinitionCache>().OfRevisionAsync(revisionId),
                result ?? (passed => passed)
            );
            var submission = new Submission
            {
                UserId = author.Id,
                ProblemId = problem.Id,
                Language = "c",
                SubmittedAt = now,
                Source = new SubmissionSource { Text = RightSum },
            };
            (judging.RevisionId, judging.QueuedAt, judging.FinishedAt) = (revisionId, now, now);
            change?.Invoke(submission, judging);
            await db.InTransactionAsync(async () =>
            {
                db.Submissions.Add(submission);
                await db.SaveChangesAsync();
                (judging.SubmissionId, submission.Judging) = (submission.Id, judging);
                await db.SaveChangesAsync();
            });
            services.GetRequiredService<ChangeFeed>().Announce(Topic.Results, Topic.Submission(submission.Id));
            return submission;
        });

    /// <summary>Gives a submission a new judging that counts, and returns its id.</summary>
    public static Task<long> RejudgeAsync(
        this RunningSite site,
        Submission submission,
        Func<TestResult, TestResult?> result,
        JobStatus status = JobStatus.Done
    ) =>
        site.InScopeAsync(async services =>
        {
            var db = services.GetRequiredService<JudgeDb>();
            var (now, revisionId) = (
                services.GetRequiredService<TimeProvider>().GetUtcNow(),
                submission.Judging!.RevisionId
            );
            var judging = Judged(
                await services.GetRequiredService<DefinitionCache>().OfRevisionAsync(revisionId),
                result
            );
            (judging.SubmissionId, judging.RevisionId, judging.QueuedAt, judging.FinishedAt) = (
                submission.Id,
                revisionId,
                now,
                now
            );
            (judging.Status, judging.Reason) = (status, JudgingReason.Rejudge);
            await db.InTransactionAsync(async () =>
            {
                await db
                    .Judgings.Where(row => row.SubmissionId == submission.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.Status, JobStatus.Done));
                db.Judgings.Add(judging);
                await db.SaveChangesAsync();
                await db
                    .Submissions.Where(row => row.Id == submission.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.JudgingId, judging.Id));
            });
            services.GetRequiredService<ChangeFeed>().Announce(Topic.Results, Topic.Submission(submission.Id));
            return judging.Id;
        });

    /// <summary>For <see cref="AddSubmissionAsync"/>: these tests get WA.</summary>
    public static Func<TestResult, TestResult?> Failing(params string[] tests) =>
        result => tests.Contains(result.Test) ? result with { Verdict = Verdict.WA } : result;

    /// <summary>Waits for a worker to finish a submission.</summary>
    public static async Task<Judging> JudgedAsync(this RunningSite site, long submissionId)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        using var listener = site.App.Services.GetRequiredService<ChangeFeed>().Listen(Topic.Results);
        while (true)
        {
            var judging = await site.WithDbAsync(db =>
                db.Submissions.AsNoTracking()
                    .Where(row => row.Id == submissionId)
                    .Select(row => row.Judging!)
                    .SingleAsync()
            );
            if (judging.Status == JobStatus.Done)
            {
                return judging;
            }

            await listener.WaitAsync(TimeSpan.FromSeconds(1), timeout.Token);
        }
    }

    private static Judging Judged(ProblemDefinition problem, Func<TestResult, TestResult?> result)
    {
        var (cpu, memory) = (TimeSpan.FromMilliseconds(12), ByteSize.FromMegabytes(3));
        List<TestResult> tests =
        [
            .. problem
                .Tests.Select(test =>
                    result(
                        new TestResult
                        {
                            Test = test.Name,
                            Key = problem.ResultKey(test),
                            Verdict = Verdict.AC,
                            Cpu = cpu,
                            Wall = cpu,
                            Memory = memory,
                        }
                    )
                )
                .OfType<TestResult>(),
        ];
        var card = Scorecard.Of(problem, tests);
        return new Judging
        {
            Status = JobStatus.Done,
            Verdict = card.Verdict,
            Score = card.Score,
            MaxScore = card.MaxScore,
            Objective = card.Objective,
            GroupScores = [.. card.Groups.Where(group => group.Name != Group.SamplesName)],
            Cpu = tests.Select(test => test.Cpu).DefaultIfEmpty().Max(),
            Memory = new ByteSize(tests.Select(test => test.Memory.Bytes).DefaultIfEmpty().Max()),
            Tests = tests,
        };
    }
}
