using Hangfire;
using Judge.Core.Data;
using Judge.Core.Problems;
using Judge.Core.Storage;
using Judge.Core.Submissions;
using Judge.Worker.BuiltIn;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Jobs;

/// <summary>
/// Generates one missing built-in test, then queues itself again. So it holds one worker at most, and gives way to
/// submissions between any two tests.
/// </summary>
public sealed partial class BuildTestsJob(Catalogue catalogue, TestBuilder builder, BlobStore blobs, JudgeDb db, IBackgroundJobClient jobs, ILogger<BuildTestsJob> logger)
{
    /// <param name="failed">Problems to pass over, so that one whose tests cannot be made does not hold up the rest.</param>
    public static void Enqueue(IBackgroundJobClient jobs, params string[] failed) =>
        jobs.Enqueue<BuildTestsJob>(Doorbell.TestsQueue, job => job.RunAsync(failed, CancellationToken.None));

    public async Task RunAsync(string[] failed, CancellationToken cancellation)
    {
        if (await NextAsync(failed) is not var (entry, test))
        {
            return;
        }

        try
        {
            await builder.EnsureAsync(test, cancellation);
            if (entry.Pins.All(pin => TestReadiness.IsBuilt(pin.Test, blobs)))
            {
                LogBuilt(entry.Slug, entry.Pins.Count);
            }

            Enqueue(jobs, failed);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            LogFailed(entry.Slug, error.Message);
            Enqueue(jobs, [.. failed, entry.Slug]);
        }
    }

    /// <summary>The first missing test: of a problem that a submission waits on if there is one, else in the catalogue's order.</summary>
    internal async Task<(CatalogueEntry Entry, TestCase Test)?> NextAsync(string[] failed)
    {
        var awaited = await db.Judgings.Where(row => row.Status != JudgingStatus.Done).Select(row => row.Submission.Problem.Slug).Distinct().ToListAsync();
        return catalogue.Entries.Where(entry => !failed.Contains(entry.Slug)).OrderByDescending(entry => awaited.Contains(entry.Slug))
            .SelectMany(entry => entry.Pins.Where(pin => !TestReadiness.IsBuilt(pin.Test, blobs)), (entry, pin) => ((CatalogueEntry, TestCase)?)(entry, pin.Test))
            .FirstOrDefault();
    }

    [LoggerMessage(LogLevel.Information, "Generated the {Count} tests of '{Slug}'.")]
    private partial void LogBuilt(string slug, int count);

    [LoggerMessage(LogLevel.Error, "Cannot generate the tests of '{Slug}': {Cause}")]
    private partial void LogFailed(string slug, string cause);
}
