using Judge.App.Jobs;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Worker.Evaluation;
using Judge.Worker.Jobs;
using Judge.Worker.Judgings;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.Jobs;

/// <summary>With no patience, a judging gives way after each test if anything waits.</summary>
public class GivingWayTests
{
    private static readonly Patience None = new(TimeSpan.Zero, TimeSpan.FromHours(1));

    private static readonly WorkerPool Pool = new("judging", Workers: 1);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait("Speed", "Slow")]
    public async Task A_judging_that_gives_way_after_every_test_stores_what_an_unbroken_one_does(bool onPostgres)
    {
        await using var worker = await WorkerFixture.OpenAsync(onPostgres: onPostgres, patience: None);
        var problem = worker.EchoProblem(1, 13, 2, 3, 4, 5, 6);
        await worker.PublishAsync(
            problem with
            {
                Groups = [Whole("a", "1", "13", "2"), Whole("b", "3", "4", "5", "6")],
            }
        );
        var unbroken = await worker.SettleAsync(await worker.SubmitAsync());
        var submission = await worker.SubmitAsync();
        await worker.SubmitAsync(user: 2);

        List<TimeSpan> firstTest = [],
            compile = [];
        Judging judging;
        do
        {
            await worker.DeliverAsync(submission.JudgingId);
            judging = await worker.CountingAsync(submission);
            firstTest.Add(judging.Tests.Single(result => result.Test == "1").Wall);
            compile.Add(judging.CompileTime);
            Assert.Equal(compile.Count, judging.Tests.Count);
            Assert.NotEqual(JudgingStatus.Queued, judging.Status.AsShown(judging.Progress));
        } while (judging.Status == JobStatus.Queued);

        // Times are measured finely enough that a second run or compile would change them.
        Assert.True(compile.Count > JudgingHandler.Attempts);
        Assert.Single(firstTest.Distinct());
        Assert.Single(compile.Distinct());
        Assert.Equal((Verdict.WA, 50), (judging.Verdict, judging.Score));
        Assert.Equal(Digest(unbroken), Digest(judging));

        static Group Whole(string name, params string[] tests) =>
            new()
            {
                Name = name,
                Points = 50,
                Rule = GroupRule.AllOrNothing,
                Feedback = Feedback.FirstFailure,
                Tests = tests,
            };

        static string Digest(Judging judging) =>
            $"{judging.Verdict} {judging.Score} {judging.Runs} {judging.Attempts} {string.Join(' ', judging.GroupScores)} "
            + string.Join(
                ' ',
                judging.Tests.Select(test => $"{test.Test}{test.Verdict}{test.Key}{test.Output}").Order()
            );
    }

    [Fact]
    public async Task Long_judgings_take_turns_and_new_work_overtakes_them_at_most_every_second_time()
    {
        await using var worker = await WorkerFixture.OpenAsync(patience: None);
        await worker.PublishAsync(worker.EchoProblem([.. Enumerable.Range(1, 10)]));
        await worker.PublishAsync(worker.EchoProblem(1), "short");
        await worker.SubmitAsync(user: 1);
        await worker.SubmitAsync(user: 2);
        Assert.Equal([1, 2, 1], await ServeAsync(worker, 3));

        var first = await worker.SubmitAsync(slug: "short", user: 3);
        Assert.Equal(1, await worker.Get<QueuePlaces>().OfAsync(first.Judging!));
        await worker.SubmitAsync(slug: "short", user: 3);
        await worker.SubmitAsync(slug: "short", user: 3);

        // The first is ahead by its own place in the queue, and the other two overtake.
        Assert.Equal([3, 3, 2, 3, 1, 2, 1], await ServeAsync(worker, 7));
    }

    [Fact]
    public async Task A_rejudge_gives_way_to_a_submission_but_not_to_its_own_kind_and_keeps_its_place()
    {
        await using var worker = await WorkerFixture.OpenAsync(patience: None);
        await worker.PublishAsync(worker.EchoProblem(1, 2, 3));
        var first = await worker.SubmitAsync(user: 1);
        var before = await worker.SettleAsync(first);
        await worker.SettleAsync(await worker.SubmitAsync(user: 2));
        await RejudgeAsync();
        var rejudge = (await worker.QueuedAsync())[0];

        await worker.SubmitAsync(user: 3);
        await worker.DeliverAsync(JobKinds.Rejudge, rejudge);
        var begun = await worker.Get<JudgeDb>().Judgings.SingleAsync(row => row.Id == rejudge);
        Assert.Equal((JobStatus.Queued, 1), (begun.Status, begun.Runs));
        Assert.Equal([3, 1, 2], await ServeAsync(worker, 3));

        // It was asked to compile afresh, and did so once.
        var after = await worker.CountingAsync(first);
        Assert.Equal((rejudge, 3, begun.CompileTime), (after.Id, after.Runs, after.CompileTime));
        Assert.NotEqual(before.CompileTime, after.CompileTime);

        Task<int> RejudgeAsync()
        {
            var db = worker.Get<JudgeDb>();
            return worker.Get<Rejudger>(db).QueueAsync(db.Submissions, runsEverything: true);
        }
    }

    [Fact]
    public async Task A_death_costs_an_attempt_but_no_finished_test_and_too_many_leave_no_half_result()
    {
        await using var worker = await WorkerFixture.OpenAsync(patience: None);
        await worker.PublishAsync(worker.EchoProblem([.. Enumerable.Range(1, 10)]));
        var submission = await worker.SubmitAsync();
        await worker.SubmitAsync(user: 2);
        for (var deaths = 1; deaths <= JudgingHandler.Attempts; deaths++)
        {
            await worker.DeliverAsync(submission.JudgingId);
            var claimed = await worker.Get<JobClaims<Judging>>().ClaimAsync(submission.JudgingId!.Value);
            await worker.Get<JobClaims<Judging>>().ReleaseAsync(claimed!, countsAsAttempt: true);
            var judging = await worker.CountingAsync(submission);
            Assert.Equal((deaths, deaths, deaths), (judging.Attempts, judging.Runs, judging.Tests.Count));
        }

        var failed = await worker.SettleAsync(submission);
        Assert.Equal((Verdict.JE, 0, 0), (failed.Verdict, failed.Runs, failed.Tests.Count));
    }

    [Fact]
    public async Task Tests_that_were_started_ahead_are_kept_when_a_judging_gives_way()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        var source =
            "#include <stdio.h>\n#include <unistd.h>\n"
            + "int main() { int n; scanf(\"%d\", &n); usleep(n == 1 ? 900000 : 0); printf(\"%d\\n\", n); }";
        var request = new EvaluationRequest(worker.EchoProblem(1, 2), "c", source)
        {
            UsesIdleWorkers = true,
            MustGiveWay = () => Task.FromResult(true),
        };
        Judging alone = new(),
            helped = new();

        await worker.Get<Evaluator>(new RunSlots(1)).EvaluateAsync(request, alone, default);
        await worker.Get<Evaluator>(new RunSlots(2)).EvaluateAsync(request, helped, default);

        Assert.Equal((1, null, 2, Verdict.AC), (alone.Runs, alone.Verdict, helped.Runs, helped.Verdict));
    }

    /// <returns>The author of each job that the one worker was given.</returns>
    private static async Task<List<int>> ServeAsync(WorkerFixture worker, int count)
    {
        List<int> authors = [];
        while (authors.Count < count)
        {
            var (kind, job) = (await worker.Get<JobSelector>().TakeAsync(Pool))!;
            await worker.DeliverAsync(kind, job.Id);
            authors.Add((await worker.Get<JudgeDb>().Submissions.FindAsync(((Judging)job).SubmissionId))!.UserId);
        }

        return authors;
    }
}
