using Judge.App.Authoring;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Worker.BuiltIn;
using Judge.Worker.Tests.Jobs;
using Judge.Worker.Tests.Jury;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.BuiltIn;

public class HeldUpdateTests
{
    [Theory]
    [InlineData(-1, false, true)]
    [InlineData(-48, true, true)]
    [InlineData(-48, false, false)]
    [InlineData(1, false, false)]
    public async Task Upgrade_waits_for_the_jury_if_it_could_change_the_standings_of_a_contest(
        int startsInHours,
        bool wasSent,
        bool waits
    )
    {
        using var content = new ContentCopy();
        await using var worker = await WorkerFixture.OpenAsync(content.Folder.Path);
        var (shipped, db) = (worker.Get<ShippedProblems>().Find("peykan")!, worker.Get<JudgeDb>());
        var problem = new Problem
        {
            Slug = "peykan",
            Title = "",
            IsPublic = true,
        };
        await worker
            .Get<Publisher>()
            .PublishAsync(
                problem,
                shipped with
                {
                    Limits = new Limits { Time = TimeSpan.FromSeconds(9) },
                },
                authorId: null,
                ""
            );
        var submission = await worker.SubmitAsync(slug: "peykan");
        var start = DateTimeOffset.UtcNow.AddHours(startsInHours);
        var contest = db
            .Contests.Add(
                new Contest
                {
                    Title = "Cup",
                    Start = start,
                    End = start.AddHours(5),
                    ClosesAt = start.AddHours(5),
                    Problems = [new() { ProblemId = problem.Id }],
                }
            )
            .Entity;
        await db.SaveChangesAsync();
        await db
            .Submissions.Where(_ => wasSent)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.ContestId, contest.Id));

        await worker.Get<CatalogueInstaller>().InstallAsync();
        Assert.Equal(waits ? ["Cup"] : null, (await worker.Get<BuiltInUpdates>().FindAsync("peykan"))?.Contests);
        Assert.Equal(waits ? 1 : 2, await db.Judgings.CountAsync(row => row.SubmissionId == submission.Id));
        if (waits)
        {
            await worker
                .Get<ProblemUpdater>()
                .TakeHeldAsync(await OriginAsync(), (await worker.Get<DraftEditor>().FindAsync("peykan"))!);
            await worker.Get<DraftPublisher>().PublishAsync(await OriginAsync(), "");
        }

        // The problem has no author still, so later upgrades apply too.
        Assert.Equal(shipped.ToJson(), (await worker.Get<StoredProblems>().FindAsync("peykan"))!.ToJson());
        Assert.False(await worker.Get<StoredProblems>().IsEditedAsync("peykan"));
        Assert.Equal(2, await db.Judgings.CountAsync(row => row.SubmissionId == submission.Id));

        async Task<EditOrigin> OriginAsync() =>
            new(problem.Id, (await worker.Get<DraftEditor>().FindAsync("peykan"))!.Version, AuthorId: 1);
    }

    [Fact]
    public async Task Revision_of_an_earlier_release_gets_its_answers_from_its_own_reference_solution()
    {
        using var content = new ContentCopy();
        var answer = ContentHash.Of("earlier\n"u8.ToArray());
        content.Folder.Write(
            "Problems/peykan/earlier-answers.tsv",
            $"release\ttest\tanswer sha256\n0.1.0\t01\t{answer}\n"
        );
        await using var worker = await WorkerFixture.OpenAsync(content.Folder.Path);
        var (shipped, reference) = (
            worker.Get<ShippedProblems>().Find("peykan")!,
            JuryFixture.InMain("puts(\"earlier\");")
        );
        var earlier = shipped.Slice([shipped.FindTest("01")! with { Answer = answer }]);
        await worker.PublishAsync(earlier with { JurySolutions = [new("old.c", "c", reference, new(Verdict.AC))] });
        Assert.Equal(Verdict.AC, (await worker.SettleAsync(await worker.SubmitAsync(reference))).Verdict);
    }
}
