using Judge.Core;
using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;
using Judge.Worker.Jobs;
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
        await using var room = await Courtroom.OpenAsync();
        var problem = room.EchoProblem(Unique);
        await room.PublishAsync(problem);

        // Input and answer are one file, so a judge that trusted it would say WA.
        Damage(room, problem.Tests[0].Input, "13\n");
        var submission = await room.SubmitAsync();
        await SpendAttemptsAsync(room, submission.JudgingId, JudgingHandler.Attempts - 1);
        var failed = await room.SettleAsync(submission);
        Assert.Equal(Verdict.JE, failed.Verdict);
        Assert.Contains("or was damaged", failed.Fault);

        Assert.Equal(0, await QueueDueAsync(room, after: -JudgeErrorRetry.ShortestPause));
        for (var round = 0; round < 2; round++)
        {
            Assert.Equal(1, await QueueDueAsync(room, after: JudgeErrorRetry.ShortestPause * 100));
            Assert.Equal(0, await QueueDueAsync(room, after: JudgeErrorRetry.LongestPause));
            Assert.Equal(failed.Id, (await room.SettleAsync(submission)).Id);
        }

        Assert.Equal(2, await room.Get<JudgeDb>().Judgings.CountAsync());
        await room.Get<JudgeDb>()
            .Judgings.Where(row => row.Id == failed.Id)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.FinishedAt, DateTimeOffset.UtcNow.AddDays(-1)));
        Assert.Equal(0, await QueueDueAsync(room, after: JudgeErrorRetry.ShortestPause));

        room.EchoProblem(Unique);
        Assert.Equal(1, await QueueDueAsync(room, after: JudgeErrorRetry.LongestPause));
        Assert.Equal(Verdict.AC, (await room.SettleAsync(submission)).Verdict);
        Assert.Equal(0, await QueueDueAsync(room, after: TimeSpan.FromDays(1)));
    }

    [Theory]
    [InlineData(false, Verdict.AC)]
    [InlineData(true, Verdict.JE)]
    public async Task A_submission_that_its_workers_died_on_runs_once_more_when_nothing_else_does(
        bool isPoison,
        Verdict last
    )
    {
        await using var room = await Courtroom.OpenAsync();
        await room.PublishAsync(room.EchoProblem(1));
        var suspect = await room.SubmitAsync();
        await SpendAttemptsAsync(room, suspect.JudgingId, JudgingHandler.Attempts);
        Assert.Equal(Verdict.JE, (await room.SettleAsync(suspect)).Verdict);

        var other = await room.SubmitAsync("oops");
        Assert.Equal(0, await QueueDueAsync(room, after: JudgeErrorRetry.LongestPause));
        await room.SettleAsync(other);
        Assert.Equal(1, await QueueDueAsync(room, after: JudgeErrorRetry.LongestPause));
        if (isPoison)
        {
            await SpendAttemptsAsync(room, Assert.Single(await room.QueuedAsync()), JudgingHandler.Attempts);
        }

        Assert.Equal(last, (await room.SettleAsync(suspect)).Verdict);
        Assert.Equal(0, await QueueDueAsync(room, after: TimeSpan.FromDays(1)));
    }

    [Fact]
    public async Task A_checkers_complaint_about_the_jury_is_not_tried_again()
    {
        await using var room = await Courtroom.OpenAsync();
        await room.PublishAsync(room.EchoProblem(1));
        await room.SubmitAsync();
        var db = room.Get<JudgeDb>();
        var judging = await db.Judgings.SingleAsync();
        (judging.Status, judging.Verdict, judging.Attempts, judging.FinishedAt) = (
            JobStatus.Done,
            Verdict.JE,
            JudgingHandler.Attempts,
            DateTimeOffset.UtcNow
        );
        judging.Tests.Add(new TestResult { Test = "1", Verdict = Verdict.JE });
        await db.SaveChangesAsync();
        Assert.Equal(0, await QueueDueAsync(room, after: TimeSpan.FromDays(1)));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_damaged_built_in_test_is_made_again_on_the_first_attempt()
    {
        await using var room = await Courtroom.OpenAsync();
        var test = room.Get<Catalogue>().Find("peykan")!.Pins[0].Test;
        await room.Get<TestBuilder>().EnsureAsync(test, default);
        var answer = await File.ReadAllTextAsync(room.Get<BlobStore>().PathOf(test.Answer));
        var problem = room.EchoProblem(1);
        await room.PublishAsync(problem with { Tests = [test with { Name = "1" }] });
        Damage(room, test.Input, "");
        Damage(room, test.Answer, "-1\n");

        var judging = await room.SettleAsync(
            await room.SubmitAsync($"#include <stdio.h>\nint main() {{ puts(\"{answer.Trim()}\"); }}")
        );
        Assert.Equal((Verdict.AC, 1), (judging.Verdict, judging.Attempts));
    }

    private static void Damage(Courtroom room, string blob, string text)
    {
        var path = room.Get<BlobStore>().PathOf(blob);
        File.Delete(path);
        File.WriteAllText(path, text);
    }

    private static Task<int> SpendAttemptsAsync(Courtroom room, long? judgingId, int attempts) =>
        room.Get<JudgeDb>()
            .Judgings.Where(row => row.Id == judgingId)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Attempts, attempts));

    private static async Task<int> QueueDueAsync(Courtroom room, TimeSpan after)
    {
        var latest = await room.Get<JudgeDb>()
            .Judgings.Where(row => row.FinishedAt != null)
            .OrderByDescending(row => row.Id)
            .Select(row => row.FinishedAt)
            .FirstAsync();
        return await room.Get<JudgeErrorRetry>(new Stopped(latest!.Value + after)).QueueDueAsync();
    }

    private sealed class Stopped(DateTimeOffset now) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => now;
    }
}
