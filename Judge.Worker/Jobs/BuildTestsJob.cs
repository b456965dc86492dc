using Judge.App.Problems;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;
using Judge.Worker.Remote;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Jobs;

/// <summary>Generates one missing built-in test.</summary>
public sealed partial class BuildTestsJob(
    Catalogue catalogue,
    TestBuilder builder,
    BlobStore blobs,
    JudgeDb db,
    ILogger<BuildTestsJob> logger
)
{
    /// <param name="failed">
    /// Problems to pass over, so that one whose tests cannot be made does not hold up the rest. It adds to them.
    /// </param>
    /// <returns>False when none was missing.</returns>
    public async Task<bool> RunAsync(ICollection<string> failed, CancellationToken cancellation)
    {
        if (await NextAsync(failed) is not var (entry, test))
        {
            return false;
        }

        try
        {
            await builder.EnsureAsync(test, cancellation);
            if (entry.Pins.All(pin => TestReadiness.IsBuilt(pin.Test, blobs)))
            {
                LogBuilt(entry.Slug, entry.Pins.Count);
            }
        }
        catch (Exception error) when (error is not SiteUnavailableException && !cancellation.IsCancellationRequested)
        {
            LogFailed(entry.Slug, error.Message);
            failed.Add(entry.Slug);
        }

        return true;
    }

    /// <summary>
    /// The first missing test: of a problem that a submission waits on if there is one, else in the catalogue's order.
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
            .SelectMany(
                entry => entry.Pins.Where(pin => !TestReadiness.IsBuilt(pin.Test, blobs)),
                (entry, pin) => ((CatalogueEntry, TestCase)?)(entry, pin.Test)
            )
            .FirstOrDefault();
    }

    [LoggerMessage(LogLevel.Information, "Generated the {Count} tests of '{Slug}'.")]
    private partial void LogBuilt(string slug, int count);

    [LoggerMessage(LogLevel.Error, "Cannot generate the tests of '{Slug}': {Cause}")]
    private partial void LogFailed(string slug, string cause);
}
