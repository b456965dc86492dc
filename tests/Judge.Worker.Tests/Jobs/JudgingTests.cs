using Judge.App.Jobs;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.Judgings;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.Jobs;

public class JudgingTests
{
    /// <summary>No built-in test has this as its answer, so a file that holds it cannot be generated again.</summary>
    private const int Unique = 902_145_377;

    [Fact]
    public async Task A_job_delivered_many_times_at_once_judges_once()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        await worker.PublishAsync(worker.EchoProblem(1, 13, 2, 3));
        var submission = await worker.SubmitAsync();
        await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => Task.Run(() => worker.DeliverAsync(submission.JudgingId)))
        );
        await worker.DeliverAsync(submission.JudgingId);
        var judging = await worker.CountingAsync(submission);
        Assert.Equal(
            (Verdict.WA, 75, 1, 4, 4),
            (judging.Verdict, judging.Score, judging.Attempts, judging.Runs, judging.Tests.Count)
        );
    }

    [Fact]
    public async Task A_rejudge_runs_only_what_changed()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        var problem = worker.EchoProblem(1, 2, 3);
        await worker.PublishAsync(problem);
        var submission = await worker.SubmitAsync();
        var first = await worker.SettleAsync(submission);
        Assert.Equal((100, 3), (first.Score, first.Runs));

        await worker.PublishAsync(problem with { Title = "New words" });
        Assert.Equal(first.Id, (await worker.SettleAsync(submission)).Id);

        await worker.PublishAsync(problem with { Groups = [problem.Groups[0] with { Points = 60 }] });
        Assert.Equal((60, 0), ScoreAndRuns(await worker.SettleAsync(submission)));

        await worker.PublishAsync(worker.EchoProblem(1, 13, 2, 3));
        Assert.Equal((75, 1), ScoreAndRuns(await worker.SettleAsync(submission)));

        await worker.PublishAsync(problem with { Limits = new Limits { Time = TimeSpan.FromSeconds(5) } });
        Assert.Equal((100, 3), ScoreAndRuns(await worker.SettleAsync(submission)));
    }

    [Fact]
    public async Task A_rejudge_takes_the_compiled_program_again_but_another_user_with_the_same_source_does_not()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        var problem = worker.EchoProblem(1);
        await worker.PublishAsync(problem);
        var submission = await worker.SubmitAsync();
        await worker.SettleAsync(submission);
        var program = Assert.Single(Programs());

        await worker.PublishAsync(problem with { Limits = new Limits { Time = TimeSpan.FromSeconds(5) } });
        Assert.Equal((100, 1), ScoreAndRuns(await worker.SettleAsync(submission)));
        Assert.Equal([program], Programs());

        await worker.SettleAsync(await worker.SubmitAsync(user: 2));
        Assert.Equal(2, Programs().Length);

        string[] Programs() => Directory.GetDirectories(worker.Get<ScratchSpace>().Folder, "program-*");
    }

    [Fact]
    public async Task Whatever_order_judgings_finish_in_the_current_revisions_result_counts()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        await worker.PublishAsync(worker.EchoProblem(1));
        var submission = await worker.SubmitAsync();
        await worker.PublishAsync(worker.EchoProblem(13));
        await worker.PublishAsync(worker.EchoProblem(1, 13));
        foreach (var id in (await worker.QueuedAsync()).OrderDescending())
        {
            await worker.DeliverAsync(id);
            Assert.Equal(50, (await worker.CountingAsync(submission)).Score);
        }
    }

    [Fact]
    public async Task A_fault_is_tried_again_and_leaves_no_trace_once_its_cause_is_gone()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        var problem = worker.EchoProblem(1, Unique);
        await worker.PublishAsync(problem);
        File.Delete(worker.Get<BlobStore>().PathOf(problem.Tests[1].Input));
        var submission = await worker.SubmitAsync();
        await worker.DeliverAsync(submission.JudgingId);
        Assert.Equal(JobStatus.Queued, (await worker.CountingAsync(submission)).Status);

        worker.EchoProblem(Unique);
        var judging = await worker.SettleAsync(submission);
        Assert.Equal((Verdict.AC, 2, null), (judging.Verdict, judging.Tests.Count, judging.Fault));
    }

    [Fact]
    public async Task A_lasting_fault_ends_as_JE_and_takes_no_earlier_result_away()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        await worker.PublishAsync(worker.EchoProblem(1));
        var earlier = await worker.SubmitAsync();
        await worker.SettleAsync(earlier);
        var broken = worker.EchoProblem(1, Unique);
        File.Delete(worker.Get<BlobStore>().PathOf(broken.Tests[1].Input));
        await worker.PublishAsync(broken);

        var later = await worker.SettleAsync(await worker.SubmitAsync());
        Assert.Equal((Verdict.JE, 0), (later.Verdict, later.Score));
        Assert.Contains($"A file of test '{Unique}' is missing", later.Fault);
        Assert.Equal(Verdict.AC, (await worker.CountingAsync(earlier)).Verdict);
    }

    [Fact]
    public async Task A_submission_that_every_worker_died_on_becomes_JE_without_another_run()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        await worker.PublishAsync(worker.EchoProblem(1));
        var submission = await worker.SubmitAsync();
        await worker
            .Get<JudgeDb>()
            .Judgings.ExecuteUpdateAsync(set => set.SetProperty(row => row.Attempts, JudgingHandler.Attempts));
        var judging = await worker.SettleAsync(submission);
        Assert.Equal((Verdict.JE, 0), (judging.Verdict, judging.Runs));
    }

    [Fact]
    public async Task The_late_result_of_a_worker_that_lost_its_claim_is_refused()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        await worker.PublishAsync(worker.EchoProblem(1));
        var submission = await worker.SubmitAsync();
        var slowWorker = worker.Get<JobClaims<Judging>>();
        var stale = (await slowWorker.ClaimAsync(submission.JudgingId!.Value))!;
        await worker.Get<JobClaims<Judging>>().ReleaseAsync(stale, countsAsAttempt: true);
        await worker.SettleAsync(submission);

        (stale.Status, stale.Verdict) = (JobStatus.Done, Verdict.WA);
        await Assert.ThrowsAsync<DbUpdateConcurrencyException>(() => slowWorker.RecordAsync(stale, JobStatus.Done));
        Assert.Equal(Verdict.AC, (await worker.CountingAsync(submission)).Verdict);
    }

    private static (double, int) ScoreAndRuns(Judging judging) => (judging.Score, judging.Runs);
}
