using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.RateLimits;
using Judge.Core;
using Judge.Core.Seeds;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Seeds;

/// <summary>The download of a problem's first public inputs, as one viewer may see it.</summary>
/// <param name="Status">Null until someone asks for it.</param>
/// <param name="Pack">Set once it is ready.</param>
/// <param name="Fault">For those who may edit the problem.</param>
public sealed record InputsView(
    string Slug,
    JobStatus? Status,
    double Progress,
    InputPack? Pack,
    ByteSize Size,
    string? Fault
)
{
    public bool IsBusy => Status <= JobStatus.Running;
}

/// <summary>A worker makes the download once, when someone first asks for it, and everyone then shares it.</summary>
public sealed class PublicInputs(
    JudgeDb db,
    Visibility visibility,
    ProblemReader problems,
    JobQueue queue,
    Throttle throttle,
    BlobStore blobs
)
{
    /// <summary>Null unless the viewer may read the problem, and it has public inputs.</summary>
    public async Task<InputsView?> ReadAsync(string slug)
    {
        if (
            await problems.FindAsync(slug) is not var (problem, definition)
            || !definition.HasVisualiser()
            || !definition.HasSeeds()
        )
        {
            return null;
        }

        var key = definition.SeedsKey();
        var job = await JobKinds
            .PublicInputs.JobsIn(db)
            .AsNoTracking()
            .SingleOrDefaultAsync(row => row.ProblemId == problem.Id && row.Key == key);
        var pack =
            job is { Status: JobStatus.Done }
            && InputPack.FromJson(job.ReportJson) is { Zip: { } zip } made
            && blobs.Contains(zip)
                ? made
                : null;
        return new InputsView(
            slug,
            job is { Status: JobStatus.Done } && pack is null ? null : job?.Status,
            job?.Progress ?? 0,
            pack,
            pack is null ? default : blobs.SizeOf(pack.Zip!),
            visibility.Viewer.CanEdit(problem) ? job?.Fault : null
        );
    }

    /// <summary>Queues the work, unless it is done or under way.</summary>
    /// <returns>False where <see cref="ReadAsync"/> gives null.</returns>
    public Task<bool> RequestAsync(string slug) =>
        db.InTransactionAsync(async () =>
        {
            var view = await ReadAsync(slug);
            if (view is { Pack: null, IsBusy: false } && await problems.FindAsync(slug) is var (problem, definition))
            {
                throttle.Take(Bounds.Searches, visibility.Viewer, "You have asked for too much long work.");
                await queue.ReplaceAsync(
                    new GeneralJob
                    {
                        Kind = JobKinds.PublicInputs.Name,
                        ProblemId = problem.Id,
                        Key = definition.SeedsKey(),
                        ReportJson = new InputPack(problem.RevisionId!.Value).ToJson(),
                    }
                );
            }

            return view is not null;
        });
}
