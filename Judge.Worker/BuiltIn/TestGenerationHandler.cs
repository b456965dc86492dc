using System.Text.Json;
using Judge.App.Jobs;
using Judge.App.Problems;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.Jobs;
using Judge.Worker.Remote;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.BuiltIn;

/// <summary>
/// Generates the missing built-in tests before anyone needs them. A step ends with a problem's last test, or as soon as
/// any other job waits.
/// </summary>
internal sealed partial class TestGenerationHandler(
    Catalogue catalogue,
    TestBuilder builder,
    BlobStore blobs,
    JudgeDb db,
    JobQueue queue,
    WorkerCapabilities capabilities,
    ILogger<TestGenerationHandler> logger
) : JobHandler<GeneralJob>
{
    /// <summary>Queues the job if a test is missing. A site calls this at every start.</summary>
    public async Task QueueIfNeededAsync()
    {
        if (await NextAsync([]) is not null)
        {
            await queue.ReplaceAsync(new GeneralJob { Kind = JobKinds.TestGeneration.Name });
        }
    }

    public override async Task<JobStatus> RunAsync(GeneralJob job, CancellationToken cancellation)
    {
        // The report maps each problem whose tests cannot be made to the cause. They must not hold up the others.
        var failed = JsonSerializer.Deserialize<Dictionary<string, string>>(job.ReportJson)!;
        if (await NextAsync(failed.Keys) is not var (entry, _))
        {
            job.Fault = failed.Count == 0 ? null : string.Join("\n", failed.Select(one => $"{one.Key}: {one.Value}"));
            return failed.Count == 0 ? JobStatus.Done : JobStatus.Failed;
        }

        if (await GenerateAsync(entry, cancellation) is { } cause)
        {
            LogFailed(entry.Slug, failed[entry.Slug] = cause);
            job.ReportJson = JsonSerializer.Serialize(failed);
        }

        job.Progress = (double)catalogue.Entries.Count(one => !Missing(one).Any()) / catalogue.Entries.Count;
        return JobStatus.Queued;
    }

    // The answers come from the reference solutions, so a worker without their language would fail every problem.
    public override Task<IQueryable<GeneralJob>?> KeepRunnableAsync(IQueryable<GeneralJob> waiting) =>
        Task.FromResult(capabilities.IsBestFor([CatalogueEntry.SolutionLanguage]) ? waiting : null);

    /// <summary>
    /// The first missing test. Problems that a submission waits for come first, and then the catalogue's order decides.
    /// </summary>
    internal async Task<(CatalogueEntry Entry, TestCase Test)?> NextAsync(ICollection<string> failed)
    {
        var awaited = await db
            .Judgings.Where(row => row.Status < JobStatus.Done)
            .Select(row => row.Submission.Problem.Slug)
            .Distinct()
            .ToListAsync();
        return catalogue
            .Entries.Where(entry => !failed.Contains(entry.Slug))
            .OrderByDescending(entry => awaited.Contains(entry.Slug))
            .SelectMany(Missing, (entry, test) => ((CatalogueEntry, TestCase)?)(entry, test))
            .FirstOrDefault();
    }

    private IEnumerable<TestCase> Missing(CatalogueEntry entry) =>
        entry.Pins.Select(pin => pin.Test).Where(test => !TestReadiness.IsBuilt(test, blobs));

    /// <returns>Why a test cannot be made, or null.</returns>
    private async Task<string?> GenerateAsync(CatalogueEntry entry, CancellationToken cancellation)
    {
        foreach (var test in Missing(entry))
        {
            try
            {
                await builder.EnsureAsync(test, cancellation);
            }
            catch (Exception error)
                when (error is not SiteUnavailableException && !cancellation.IsCancellationRequested)
            {
                return error.Message;
            }

            if (await queue.IsAnyWaitingAsync(JobKinds.All.Except([JobKinds.Audit])))
            {
                break;
            }
        }

        if (!Missing(entry).Any())
        {
            LogBuilt(entry.Slug, entry.Pins.Count);
        }

        return null;
    }

    [LoggerMessage(LogLevel.Information, "Generated the {Count} tests of '{Slug}'.")]
    private partial void LogBuilt(string slug, int count);

    [LoggerMessage(LogLevel.Error, "Cannot generate the tests of '{Slug}': {Cause}")]
    private partial void LogFailed(string slug, string cause);
}
