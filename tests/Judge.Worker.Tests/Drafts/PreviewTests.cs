using Judge.App.Authoring;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Worker.Tests.Jobs;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.Drafts;

[Trait("Speed", "Slow")]
public sealed class PreviewTests : IAsyncLifetime
{
    private WorkerFixture worker = null!;
    private Submission submission = null!;

    public async Task InitializeAsync()
    {
        worker = await WorkerFixture.OpenAsync();
        await worker.PublishAsync(worker.EchoProblem(1, 2, 3));
        Assert.Equal(3, (await worker.SettleAsync(submission = await worker.SubmitAsync())).Runs);
    }

    public async Task DisposeAsync() => await worker.DisposeAsync();

    [Fact]
    public async Task New_points_run_nothing_and_count_only_once_applied()
    {
        await worker.EditAsync(problem => problem with { Groups = [problem.Groups[0] with { Points = 60 }] });
        await StartPreviewAsync();
        Assert.Equal(100, (await worker.SettleAsync(submission)).Score);
        var preview = await ReadPreviewAsync();
        Assert.Equal((0, 100, 60), (preview.Runs, preview.Changes[0].From.Score, preview.Changes[0].To.Score));

        await ApplyAsync();
        Assert.Empty(await worker.QueuedAsync());
        Assert.Equal(60, (await worker.CountingAsync(submission)).Score);
        Assert.Equal([3, 0], await RunsAsync());
    }

    [Fact]
    public async Task Added_test_costs_each_submission_one_run_whether_or_not_the_preview_saw_it()
    {
        await AddBreakingTestAsync();
        await StartPreviewAsync();
        var late = await worker.SubmitAsync();
        await worker.SettleAsync(late);
        var preview = await ReadPreviewAsync();
        Assert.Equal(
            (1, 1, 1, Verdict.WA),
            (preview.Done, preview.Later, preview.Runs, Assert.Single(preview.Changes).To.Verdict)
        );

        await ApplyAsync();
        Assert.Equal(
            (75, 100),
            ((await worker.CountingAsync(submission)).Score, (await worker.CountingAsync(late)).Score)
        );
        Assert.Equal(75, (await worker.SettleAsync(late)).Score);
        Assert.Equal([3, 1, 3, 1], await RunsAsync());
    }

    [Theory]
    [InlineData("unfinished")]
    [InlineData("a fault")]
    [InlineData("overtaken")]
    public async Task Previewed_result_that_cannot_be_trusted_gives_way_to_a_rejudge(string flaw)
    {
        await AddBreakingTestAsync();
        await StartPreviewAsync();
        var db = worker.Get<JudgeDb>();
        var counting =
            flaw == "unfinished" ? await worker.CountingAsync(submission) : await worker.SettleAsync(submission);
        if (flaw == "a fault")
        {
            await db
                .Judgings.Where(row => row.Reason == JudgingReason.Preview)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.Verdict, Verdict.JE));
        }
        else if (flaw == "overtaken")
        {
            db.Judgings.Add(
                new Judging
                {
                    SubmissionId = submission.Id,
                    RevisionId = counting.RevisionId,
                    Reason = JudgingReason.Rejudge,
                }
            );
            await db.SaveChangesAsync();
        }

        await ApplyAsync();
        Assert.Equal(counting.Id, (await worker.CountingAsync(submission)).Id);
        Assert.Equal(75, (await worker.SettleAsync(submission)).Score);
        Assert.False(await db.Revisions.AnyAsync(row => row.Number == null));
    }

    [Fact]
    public async Task Preview_survives_new_words_but_not_new_tests_and_goes_with_a_discarded_draft()
    {
        await AddBreakingTestAsync();
        await StartPreviewAsync();
        await worker.SettleAsync(submission);
        await worker.EditAsync(problem => problem with { Title = "Renamed" });
        Assert.False((await ReadPreviewAsync()).IsOutdated);

        await worker.EditAsync(_ => worker.EchoProblem(1, 13));
        Assert.True((await ReadPreviewAsync()).IsOutdated);
        Assert.Contains("Preview it again", (await Assert.ThrowsAsync<BadInputException>(ApplyAsync)).Message);

        await worker.Get<DraftPublisher>().DiscardAsync(await worker.OriginAsync());
        var draft = await worker.DraftAsync();
        Assert.Equal(
            (false, 1, 100),
            (draft.HasChanges, draft.RevisionNumber, (await worker.CountingAsync(submission)).Score)
        );
        Assert.Equal([3], await RunsAsync());
        Assert.Equal(3, await worker.Get<JudgeDb>().TestResults.CountAsync());
    }

    private Task<DraftState> AddBreakingTestAsync() => worker.EditAsync(_ => worker.EchoProblem(1, 2, 3, 13));

    private async Task StartPreviewAsync() => await worker.Get<Previews>().StartAsync(await worker.OriginAsync());

    private async Task<Preview> ReadPreviewAsync() =>
        (await worker.Get<Previews>().ReadAsync(await worker.DraftAsync()))!;

    private async Task ApplyAsync() =>
        await worker.Get<DraftPublisher>().PublishAsync(await worker.OriginAsync(), "", asPreviewed: true);

    private Task<List<int>> RunsAsync() =>
        worker.Get<JudgeDb>().Judgings.OrderBy(row => row.Id).Select(row => row.Runs).ToListAsync();
}
