using Judge.Core;
using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;
using Judge.Worker.Judgings;
using Judge.Worker.Tests.Jobs;
using Judge.Worker.Upkeep;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.Upkeep;

public class JudgeErrorRetryTests
{
    /// <summary>No built-in test has this as its answer, so a file that holds it cannot be generated again.</summary>
    private const int Unique = 902_145_378;

    [Fact]
    public async Task A_damaged_test_gives_JE_and_is_tried_ever_more_seldom_until_it_is_mended()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        var problem = worker.EchoProblem(Unique);
        await worker.PublishAsync(problem);

        // Input and answer are one file, so a judge that trusted it would say WA.
        Damage(worker, problem.Tests[0].Input, "13\n");
        var submission = await worker.SubmitAsync();
        await SpendAttemptsAsync(worker, submission.JudgingId, JudgingHandler.Attempts - 1);
        var failed = await worker.SettleAsync(submission);
        Assert.Equal(Verdict.JE, failed.Verdict);
        Assert.Contains("or was damaged", failed.Fault);

        Assert.Equal(0, await QueueDueAsync(worker, after: -JudgeErrorRetry.ShortestPause));
        for (var round = 0; round < 2; round++)
        {
            Assert.Equal(1, await QueueDueAsync(worker, after: JudgeErrorRetry.ShortestPause * 100));
            Assert.Equal(0, await QueueDueAsync(worker, after: JudgeErrorRetry.LongestPause));
            Assert.Equal(failed.Id, (await worker.SettleAsync(submission)).Id);
        }

        Assert.Equal(2, await worker.Get<JudgeDb>().Judgings.CountAsync());
        await worker
            .Get<JudgeDb>()
            .Judgings.Where(row => row.Id == failed.Id)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.FinishedAt, DateTimeOffset.UtcNow.AddDays(-1)));
        Assert.Equal(0, await QueueDueAsync(worker, after: JudgeErrorRetry.ShortestPause));

        worker.EchoProblem(Unique);
        Assert.Equal(1, await QueueDueAsync(worker, after: JudgeErrorRetry.LongestPause));
        Assert.Equal(Verdict.AC, (await worker.SettleAsync(submission)).Verdict);
        Assert.Equal(0, await QueueDueAsync(worker, after: TimeSpan.FromDays(1)));
    }

    [Theory]
    [InlineData(false, Verdict.AC)]
    [InlineData(true, Verdict.JE)]
    public async Task A_submission_that_its_workers_died_on_runs_once_more_when_nothing_else_does(
        bool isPoison,
        Verdict last
    )
    {
        await using var worker = await WorkerFixture.OpenAsync();
        await worker.PublishAsync(worker.EchoProblem(1));
        var suspect = await worker.SubmitAsync();
        await SpendAttemptsAsync(worker, suspect.JudgingId, JudgingHandler.Attempts);
        Assert.Equal(Verdict.JE, (await worker.SettleAsync(suspect)).Verdict);

        var other = await worker.SubmitAsync("oops");
        Assert.Equal(0, await QueueDueAsync(worker, after: JudgeErrorRetry.LongestPause));
        await worker.SettleAsync(other);
        Assert.Equal(1, await QueueDueAsync(worker, after: JudgeErrorRetry.LongestPause));
        if (isPoison)
        {
            await SpendAttemptsAsync(worker, Assert.Single(await worker.QueuedAsync()), JudgingHandler.Attempts);
        }

        Assert.Equal(last, (await worker.SettleAsync(suspect)).Verdict);
        Assert.Equal(0, await QueueDueAsync(worker, after: TimeSpan.FromDays(1)));
    }

    [Fact]
    public async Task A_checkers_complaint_about_the_jury_is_not_tried_again()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        await worker.PublishAsync(worker.EchoProblem(1));
        await worker.SubmitAsync();
        var db = worker.Get<JudgeDb>();
        var judging = await db.Judgings.SingleAsync();
        (judging.Status, judging.Verdict, judging.Attempts, judging.FinishedAt) = (
            JobStatus.Done,
            Verdict.JE,
            JudgingHandler.Attempts,
            DateTimeOffset.UtcNow
        );
        judging.Tests.Add(new TestResult { Test = "1", Verdict = Verdict.JE });
        await db.SaveChangesAsync();
        Assert.Equal(0, await QueueDueAsync(worker, after: TimeSpan.FromDays(1)));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_damaged_built_in_test_is_made_again_on_the_first_attempt()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        var test = worker.Get<Catalogue>().Find("peykan")!.Pins[0].Test;
        await worker.Get<TestBuilder>().EnsureAsync(test, default);
        var answer = await File.ReadAllTextAsync(worker.Get<BlobStore>().PathOf(test.Answer));
        var problem = worker.EchoProblem(1);
        await worker.PublishAsync(problem with { Tests = [test with { Name = "1" }] });
        Damage(worker, test.Input, "");
        Damage(worker, test.Answer, "-1\n");

        var judging = await worker.SettleAsync(
            await worker.SubmitAsync($"#include <stdio.h>\nint main() {{ puts(\"{answer.Trim()}\"); }}")
        );
        Assert.Equal((Verdict.AC, 1), (judging.Verdict, judging.Attempts));
    }

    private static void Damage(WorkerFixture worker, string blob, string text)
    {
        var path = worker.Get<BlobStore>().PathOf(blob);
        File.Delete(path);
        File.WriteAllText(path, text);
    }

    private static Task<int> SpendAttemptsAsync(WorkerFixture worker, long? judgingId, int attempts) =>
        worker
            .Get<JudgeDb>()
            .Judgings.Where(row => row.Id == judgingId)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Attempts, attempts));

    private static async Task<int> QueueDueAsync(WorkerFixture worker, TimeSpan after)
    {
        var latest = await worker
            .Get<JudgeDb>()
            .Judgings.Where(row => row.FinishedAt != null)
            .OrderByDescending(row => row.Id)
            .Select(row => row.FinishedAt)
            .FirstAsync();
        return await worker.Get<JudgeErrorRetry>(new Stopped(latest!.Value + after)).QueueDueAsync();
    }

    private sealed class Stopped(DateTimeOffset now) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => now;
    }
}
