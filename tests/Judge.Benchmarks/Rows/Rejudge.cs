using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Benchmarks.Rows;

/// <summary>Judges many submissions, and then again under a new time limit, so that every test runs.</summary>
internal static class Rejudge
{
    private const int Tests = 10;

    /// <summary>The compiler prints the time of day, so a source that was compiled again has another log.</summary>
    private static readonly Solution Dated = Sums.C with { Source = $"{Sums.C.Source}\n#pragma message __TIME__" };

    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var (data, count) = (await bench.NewDataAsync(), bench.Size(1000, 100));
        var server = await bench.ServeAsync(workers: 2, data);
        await server.JudgeManyAsync(count / 20, Sums.Slug(1), Sums.C);
        var first = await Samples.TimeAsync(() => server.JudgeManyAsync(count, Sums.Slug(Tests), Dated));
        await Task.Delay(TimeSpan.FromSeconds(1));
        var revision = await SiteSetUp.PublishAsync(data, Sums.Slug(Tests), problem =>
            problem with
            {
                Limits = problem.Limits with { Time = problem.Limits.Time * 2 },
            }
        );
        var judgings = await SiteSetUp.InScopeAsync(data, async services =>
        {
            var all = services.GetRequiredService<JudgeDb>().Judgings.AsNoTracking();
            await Server.AwaitAsync(
                "the rejudge",
                TimeSpan.FromMilliseconds(500),
                async () => !await all.AnyAsync(row => row.Status < JobStatus.Done),
                TimeSpan.FromMinutes(10)
            );
            return await all.Where(row => row.Revision.ProblemId == revision.ProblemId).ToListAsync();
        });

        var again = judgings.FindAll(row => row.RevisionId == revision.Id);
        MeasurementException.Require(
            again.Count(row => row is { Verdict: Verdict.AC, Runs: Tests, CompileLog: not "" }) == count,
            "The rejudge did not run and accept every test of every submission."
        );
        var compiles = judgings.DistinctBy(row => (row.SubmissionId, row.CompileLog)).Count() - count;
        var time = again.Max(row => row.FinishedAt!.Value) - again[0].QueuedAt;
        return
        [
            new(
                $"A rejudge of {count:N0} submissions under a new time limit",
                time.TotalSeconds,
                "Their first judging",
                first / 1000,
                Target.None,
                "s"
            ),
            new("Compiles in that rejudge", compiles, "In the first judging", count, Target.AtMost(0), "compiles"),
        ];
    }
}
