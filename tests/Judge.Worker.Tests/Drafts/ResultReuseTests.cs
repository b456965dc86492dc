using System.Text;
using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.Tests.Jobs;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.Drafts;

/// <summary>Edits that change a test's result, though they leave its files, its limits and its checker alone.</summary>
[Trait("Speed", "Slow")]
public sealed class ResultReuseTests : IAsyncLifetime
{
    private WorkerFixture worker = null!;

    public async Task InitializeAsync() => worker = await WorkerFixture.OpenAsync();

    public async Task DisposeAsync() => await worker.DisposeAsync();

    [Theory]
    [InlineData(0, 1, Verdict.AC, Verdict.PC)]
    [InlineData(1, 0, Verdict.PC, Verdict.AC)]
    public async Task Partial_credit_follows_a_test_that_gains_or_loses_its_points(
        double before,
        double after,
        Verdict first,
        Verdict second
    )
    {
        var problem = Checked(worker.EchoProblem(1, 2));
        await worker.PublishAsync(WithPoints(before));
        var submission = await worker.SubmitAsync(EchoPrograms.OneTooHigh);
        Assert.Equal(first, (await worker.SettleAsync(submission)).Verdict);

        await worker.PublishAsync(WithPoints(after));
        var rejudged = await worker.SettleAsync(submission);
        Assert.Equal((second, 1), (rejudged.Verdict, rejudged.Runs));

        ProblemDefinition WithPoints(double points) =>
            problem with
            {
                Tests = [problem.Tests[0] with { Points = points }, problem.Tests[1]],
            };
    }

    [Fact]
    public async Task Sample_with_no_raw_value_is_a_judge_error_once_it_joins_a_group()
    {
        var problem = Checked(worker.EchoProblem(1, 2), "plain").MarkSamples(new HashSet<string> { "2" }, true) with
        {
            Objective = new(Better.Higher, ObjectivePoints.Fraction, "share"),
        };
        await worker.PublishAsync(problem.RemoveFromGroup("1", ["2"]));
        var submission = await worker.SubmitAsync();
        Assert.Equal(100, (await worker.SettleAsync(submission)).Score);

        await worker.PublishAsync(problem);
        Assert.Equal(100, (await worker.SettleAsync(submission)).Score);
        var latest = await worker.Get<JudgeDb>().Judgings.OrderBy(row => row.Id).LastAsync();
        Assert.Equal(Verdict.JE, latest.Verdict);
    }

    [Fact]
    public async Task Outputs_for_a_problem_that_now_takes_programs_earn_nothing_on_a_sample_that_joins_a_group()
    {
        var problem = worker.EchoProblem(1, 2).MarkSamples(new HashSet<string> { "2" }, true);
        await worker.PublishAsync(problem with { OutputOnly = true });
        var submission = await worker.SubmitOutputsAsync(problem.Tests);
        await worker.PublishAsync(problem.RemoveFromGroup("1", ["2"]));
        Assert.Equal(0, (await worker.SettleAsync(submission)).Score);

        await worker.PublishAsync(problem);
        Assert.Equal(0, (await worker.SettleAsync(submission)).Score);
    }

    [Fact]
    public async Task More_time_for_the_checker_also_reaches_a_submission_that_still_waits_for_its_first_judging()
    {
        var problem = Checked(worker.EchoProblem(13), "slow");
        await worker.PublishAsync(problem with { Limits = new() { JuryTime = EchoPrograms.TooShort } });
        var submission = await worker.SubmitAsync();

        await worker.EditAsync(_ => problem);
        await worker.Get<DraftPublisher>().PublishAsync(await worker.OriginAsync(), "");
        Assert.Equal(Verdict.WA, (await worker.SettleAsync(submission)).Verdict);
        Assert.Equal(
            [(JudgingReason.Submitted, Verdict.JE), (JudgingReason.Rejudge, Verdict.WA)],
            (await worker.Get<JudgeDb>().Judgings.OrderBy(row => row.Id).ToListAsync()).Select(row =>
                (row.Reason, row.Verdict!.Value)
            )
        );
    }

    private ProblemDefinition Checked(ProblemDefinition problem, params string[] arguments)
    {
        var source = worker.Get<BlobStore>().Add(Encoding.UTF8.GetBytes(EchoPrograms.IcpcChecker));
        return problem.SetChecker(
            new CheckerChoice
            {
                Kind = CheckerKind.Uploaded,
                Program = new("check", "c", [new("check.c", source)]),
                Protocol = Protocol.Icpc,
                Arguments = arguments,
            }
        );
    }
}
