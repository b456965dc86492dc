using System.Text;
using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.Tests.Jobs;
using Microsoft.EntityFrameworkCore;
using Xunit.Abstractions;

namespace Judge.Worker.Tests.Drafts;

/// <summary>
/// An admin edits a problem at random, and publishes it again and again. A test that fails prints the story of its
/// seed.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class RandomPublishingTests(ITestOutputHelper story) : IAsyncLifetime
{
    private const int Publications = 20,
        MostSubmissions = 8;

    private WorkerFixture worker = null!;
    private Random random = null!;
    private RandomEdits edits = null!;

    /// <summary>JUDGE_FUZZ multiplies their number, as it does the parsers' mutations.</summary>
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(1, 4 * int.Parse(Environment.GetEnvironmentVariable("JUDGE_FUZZ") ?? "1"))];

    public async Task InitializeAsync() => worker = await WorkerFixture.OpenAsync();

    public async Task DisposeAsync() => await worker.DisposeAsync();

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Publishing_rejudges_what_it_says_and_leaves_the_results_of_a_judging_from_scratch(int seed)
    {
        await OpenProblemAsync(seed);
        for (var published = 0; published < Publications; )
        {
            if (!await EditAsync())
            {
                continue;
            }

            var isPreviewed = random.Next(2) == 0 && await PreviewAsync();
            if ((await worker.DraftAsync()).HasChanges)
            {
                await PublishAsync(isPreviewed);
                published++;
            }
        }

        await DeliverAsync(all: true);
        await worker.AssertResultsAreAsFromScratchAsync();
    }

    private async Task OpenProblemAsync(int seed)
    {
        var blobs = worker.Get<BlobStore>();
        random = new Random(seed);
        edits = new RandomEdits(
            random,
            text => blobs.Add(Encoding.UTF8.GetBytes(text)),
            worker.Get<OfferedLanguages>()
        );
        var problem = edits.Upload();
        await worker.PublishAsync(problem with { OutputOnly = true });
        await worker.SubmitOutputsAsync(problem.Tests.Skip(1).SkipLast(1));
        await worker.PublishAsync(edits.OfKind(problem, seed));
        foreach (var source in EchoPrograms.Submissions)
        {
            await worker.SubmitAsync(source, asAdmin: true);
        }

        await DeliverAsync(all: true);
    }

    /// <returns>Whether the draft can be published. If it has errors, it is discarded.</returns>
    private async Task<bool> EditAsync()
    {
        for (var left = random.Next(1, 6); left > 0; left--)
        {
            await EditOnceAsync();
        }

        var draft = await worker.WorkAsync();
        Assert.Equal(draft.HasChanges, Changes.Between(draft.Published!, draft.Definition).Count > 0);
        if (draft.Errors.Count > 0)
        {
            story.WriteLine($"Discarded the draft. {draft.Errors[0]}");
            await worker.Get<DraftPublisher>().DiscardAsync(await worker.OriginAsync());
        }

        return draft is { HasChanges: true, Errors.Count: 0 };
    }

    private async Task EditOnceAsync()
    {
        var before = await worker.DraftAsync();
        var (name, edit) = edits.Next(before.Published!);
        try
        {
            if (random.Next(40) == 0)
            {
                var number = random.Next(2, before.RevisionNumber + 1);
                name = $"restore revision {number}";
                await worker.Get<DraftPublisher>().RestoreAsync(await worker.OriginAsync(), number);
            }
            else
            {
                await worker.EditAsync(edit);
            }

            var changes = Changes.Between(before.Definition, (await worker.DraftAsync()).Definition);
            story.WriteLine($"  {name}: {string.Join(" ", changes)}");
        }
        catch (BadInputException refusal)
        {
            story.WriteLine($"  {name} was refused: {refusal.Message}");
        }
    }

    /// <summary>The admin may not wait for the preview's end, and may edit again. Submissions may arrive.</summary>
    /// <returns>Whether there is a preview that can be applied.</returns>
    private async Task<bool> PreviewAsync()
    {
        if ((await ReviewAsync()).Rejudges == 0)
        {
            return false;
        }

        story.WriteLine("Started a preview.");
        await worker.Get<Previews>().StartAsync(await worker.OriginAsync());
        await DeliverAsync(all: random.Next(4) > 0);
        if (
            random.Next(6) == 0
            && (await worker.DraftAsync()).Published is { OutputOnly: false }
            && await worker.Get<JudgeDb>().Submissions.CountAsync() < MostSubmissions
        )
        {
            story.WriteLine("A submission arrived.");
            await worker.SubmitAsync(random.GetItems(EchoPrograms.Submissions, 1)[0], asAdmin: true);
        }

        return (random.Next(4) > 0 || await EditAsync()) && (await ReviewAsync()).Preview is { IsOutdated: false };
    }

    private async Task PublishAsync(bool asPreviewed)
    {
        var (review, before) = (await ReviewAsync(), await ShownResultsAsync());
        var wasSettled = await worker.QueuedAsync() is [];
        var number = await worker.Get<DraftPublisher>().PublishAsync(await worker.OriginAsync(), "", asPreviewed);
        story.WriteLine($"Published revision {number}, to rejudge {review.Rejudges}. Previewed: {asPreviewed}");
        Assert.Equal(
            review.Rejudges,
            await worker
                .Get<JudgeDb>()
                .Judgings.CountAsync(row => row.Revision.Number == number && row.Status == JobStatus.Queued)
        );

        // The next revision sometimes comes while this one's rejudges are still waiting.
        await DeliverAsync(all: random.Next(5) > 0);
        if (await worker.QueuedAsync() is not [])
        {
            return;
        }

        await worker.AssertResultsAreAsFromScratchAsync();
        var shown = review.Preview is { IsOutdated: false } ? review.Preview : null;
        if (wasSettled && (shown is not null || review.Rejudges == 0))
        {
            var promised = (shown?.Changes ?? []).Select(change => (change.SubmissionId, Rounded(change.To)));
            Assert.Equal(promised.Order(), (await ShownResultsAsync()).Except(before).Order());
        }
    }

    /// <summary>Delivers all or some of the queued judgings, in any order.</summary>
    private async Task DeliverAsync(bool all)
    {
        foreach (
            var id in (await worker.QueuedAsync()).OrderBy(_ => random.Next()).Where(_ => all || random.Next(2) == 0)
        )
        {
            await worker.DeliverAsync(id);
        }
    }

    private async Task<PublishReview> ReviewAsync() =>
        await worker.Get<DraftPublisher>().ReviewAsync(await worker.DraftAsync(), Paging.Parse(null));

    /// <summary>Each submission's verdict and points, as a learner sees them.</summary>
    private async Task<List<(long, (Verdict?, double))>> ShownResultsAsync()
    {
        var problem = (await worker.DraftAsync()).Published!;
        var judgings = await worker.Get<JudgeDb>().Submissions.Select(row => row.Judging!).ToListAsync();
        var points = new RelativePoints(problem, problem.Objective?.BestOf(judgings.Select(row => row.Objective)));
        return judgings.ConvertAll(row =>
            (row.SubmissionId, Rounded(new(row.Verdict, points.Of(row.Score, row.Objective), row.MaxScore)))
        );
    }

    private static (Verdict?, double) Rounded(PreviewResult result) => (result.Verdict, Math.Round(result.Score, 9));
}
