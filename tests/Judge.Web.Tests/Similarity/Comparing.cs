using Judge.App.Jobs;
using Judge.App.Similarity;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Tests;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Similarity;

internal static class Comparing
{
    public static Task<Submission> SendAsync(
        this RunningSite site,
        User author,
        Problem problem,
        string source,
        int minutesAgo = 0,
        Participant? participant = null
    ) =>
        site.AddSubmissionAsync(author, problem, change: (row, _) =>
            (row.Source.Text, row.SubmittedAt, row.ContestId, row.ParticipantId) = (
                source,
                row.SubmittedAt.AddMinutes(-minutesAgo),
                participant?.ContestId,
                participant?.Id
            )
        );

    /// <summary>Presses the report's button.</summary>
    public static async Task<Reply> AskAsync(this Visitor teacher, string url) =>
        await teacher.SubmitAsync(await teacher.GetAsync(url), "#compare-sources");

    /// <summary>Asks for a report, and returns its page once a worker has made it.</summary>
    public static async Task<Reply> CompareAsync(this Visitor teacher, string url)
    {
        var page = await teacher.AskAsync(url);
        await Wait.UntilAsync(async () => !(page = await teacher.GetAsync(url)).Has("#comparing"));
        Assert.True(page.Has("#compared-at"), page.Text);
        return page;
    }

    /// <summary>On a site with no workers, does one step of each waiting comparison.</summary>
    public static Task<int> DoStepAsync(this RunningSite site, CancellationToken cancellation = default) =>
        site.InScopeAsync(async services =>
        {
            var db = services.GetRequiredService<JudgeDb>();
            foreach (
                var job in await JobKinds
                    .Similarity.JobsIn(db)
                    .Where(row => row.Status == JobStatus.Queued)
                    .ToListAsync(default)
            )
            {
                job.Status = await services.GetRequiredService<SimilaritySteps>().RunNextAsync(job, cancellation);
            }

            return await db.SaveChangesAsync(default);
        });

    /// <summary>The names in each pair that is not cleared.</summary>
    public static string[] Pairs(this Reply report) => report.TextsOf(".alike-group li a");

    public static string PairUrl(this Reply report) => report.Find(".alike-pairs a").GetAttribute("href")!;

    public static async Task<Reply> MarkAsync(this Visitor teacher, string pairUrl, string mark) =>
        await teacher.SubmitAsync(await teacher.GetAsync(pairUrl), $"#mark-pair [value={mark}]");
}
