using System.Diagnostics;
using System.Text.Json;
using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Data.Storage;
using Judge.Packages.Reading;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Uploads;

/// <summary>Kept with a saved upload, so that a second click on its button leads where the first did.</summary>
/// <param name="Next">The page to go on to.</param>
public sealed record SavedUpload(string Confirmation, string Next);

/// <param name="Job">The job that reads the upload.</param>
/// <param name="Import">What was read. Null before that, if it failed, and once it is saved.</param>
public sealed record PendingUpload(GeneralJob Job, Import? Import, SavedUpload? Saved);

/// <summary>
/// Holds an uploaded problem or set of tests from its arrival until its author saves or discards it. Each upload is a
/// job, which reads it, and an <see cref="UploadFolder"/>.
/// </summary>
public sealed class PendingUploads(JudgeDb db, DataFolder data, JobQueue queue, ChangeFeed changes, TimeProvider clock)
{
    public static readonly TimeSpan KeptFor = TimeSpan.FromHours(2);

    /// <summary>How long the page of a saved set stays. Its job then has no key, since it has no folder.</summary>
    public static readonly TimeSpan SetsKeptFor = TimeSpan.FromDays(7);

    private const int SetsListed = 10;

    /// <summary>
    /// The sender waits this long for the reading, so that a small upload goes straight to its report.
    /// </summary>
    private static readonly TimeSpan ReadingWait = TimeSpan.FromSeconds(1);

    private IQueryable<GeneralJob> Jobs => JobKinds.Upload.JobsIn(db).AsNoTracking();

    /// <summary>Takes over the files of a request, and queues the job that reads them.</summary>
    /// <param name="problemId">The problem that they were dropped on, or null for a new one.</param>
    /// <returns>The upload's id.</returns>
    public async Task<long> ReceiveAsync(int? problemId, IReadOnlyList<(string Name, string Path)> files)
    {
        var job = new GeneralJob
        {
            Kind = JobKinds.Upload.Name,
            ProblemId = problemId,
            Key = $"{Guid.NewGuid():N}",
        };
        using (await LockArrivalsAsync())
        {
            await RequireRoomAsync();
            var folder = new UploadFolder(data, job);
            try
            {
                folder.Take(files);
                await queue.AddAsync(job);
            }
            catch
            {
                folder.Delete();
                throw;
            }
        }

        await WaitForReadingAsync(job.Id);
        return job.Id;
    }

    /// <summary>Null if it is gone, or is not the viewer's to open.</summary>
    public async Task<GeneralJob?> FindJobAsync(long id, Viewer viewer) =>
        await FindJobAsync(id) is { } job && viewer.CanOpenUpload(job) ? job : null;

    internal Task<GeneralJob?> FindJobAsync(long id) => Jobs.SingleOrDefaultAsync(job => job.Id == id);

    public async Task<PendingUpload?> FindAsync(long id) =>
        await FindJobAsync(id) is not { } job ? null
        : JsonSerializer.Deserialize<SavedUpload>(job.ReportJson) is { Next: not null } saved ? new(job, null, saved)
        : new(job, job.Status == JobStatus.Done ? new UploadFolder(data, job).ReadImport() : null, null);

    /// <summary>What was read of one problem of a set. Null if it was refused, and once the set is saved.</summary>
    public Import? ReadMember(GeneralJob job, int index) => new UploadFolder(data, job).ReadImport(index);

    /// <summary>A teacher's uploads whose files are neither saved nor discarded, the oldest first.</summary>
    public async Task<List<GeneralJob>> WaitingAsync(int teacherId) =>
        (
            await Jobs.Where(job => job.TeacherId == teacherId && job.Key != "").OrderBy(job => job.Id).ToListAsync()
        ).FindAll(job => new UploadFolder(data, job).Exists);

    /// <summary>The sets that were saved lately, the newest first.</summary>
    public async Task<List<(long Id, UploadedSet Set)>> SavedSetsAsync(Viewer viewer) =>
        [
            .. (
                await Jobs.Where(job => job.Key == "" && (viewer.CanEditAllProblems || job.TeacherId == viewer.UserId))
                    .OrderByDescending(job => job.Id)
                    .Take(SetsListed)
                    .ToListAsync()
            ).Select(job => (job.Id, UploadedSet.Of(job)!)),
        ];

    /// <summary>If the upload is still being read, its worker notices that the row is gone, and stops.</summary>
    public async Task DiscardAsync(long id)
    {
        using var alone = await LockAsync();
        if (await FindJobAsync(id) is { } job)
        {
            await Jobs.Where(row => row.Id == id).ExecuteDeleteAsync();
            new UploadFolder(data, job).Delete();
        }
    }

    /// <summary>Discards old uploads, and the folders that have lost their row, as with a deleted problem.</summary>
    /// <returns>How many folders were removed.</returns>
    public async Task<int> SweepAsync()
    {
        using var alone = await LockAsync();
        using var noArrivals = await LockArrivalsAsync();
        var (oldest, oldestSet) = (clock.GetUtcNow() - KeptFor, clock.GetUtcNow() - SetsKeptFor);
        var old = Jobs.Where(job => job.QueuedAt < oldestSet || (job.Key != "" && job.QueuedAt < oldest));
        if (await old.AnyAsync())
        {
            await old.ExecuteDeleteAsync();
        }

        var kept = await Jobs.Select(job => job.Key).ToListAsync();
        List<string> unused = [.. Directory.GetDirectories(data.Uploads).ExceptBy(kept, Path.GetFileName)];
        unused.ForEach(UploadFolder.Delete);
        return unused.Count;
    }

    /// <summary>Keeps all sites from removing an upload while it is being saved, and from saving it twice.</summary>
    internal Task<IDisposable> LockAsync() => FileLock.TakeAsync(data.LockOf("saving-uploads"));

    internal Task MarkSavedAsync(long id, SavedUpload saved)
    {
        var json = JsonSerializer.Serialize(saved);
        return Jobs.Where(job => job.Id == id).ExecuteUpdateAsync(set => set.SetProperty(job => job.ReportJson, json));
    }

    internal Task KeepSetAsync(long id, UploadedSet set)
    {
        var (json, isSaved) = (set.ToJson(), set.IsSaved);
        return Jobs.Where(job => job.Id == id)
            .ExecuteUpdateAsync(row =>
                row.SetProperty(job => job.ReportJson, json).SetProperty(job => job.Key, job => isSaved ? "" : job.Key)
            );
    }

    /// <summary>Keeps a sweep from removing a folder whose row is about to be written.</summary>
    private Task<IDisposable> LockArrivalsAsync() => FileLock.TakeAsync(data.LockOf("arriving-uploads"));

    /// <summary>An upload that waits is on the disk, but counts against no allowance yet.</summary>
    private async Task RequireRoomAsync()
    {
        if (
            Allowance.Current?.TeacherId is { } teacherId
            && (await WaitingAsync(teacherId)).Count >= Bounds.TeacherUploads
        )
        {
            throw new BadInputException(
                $"You have {Bounds.TeacherUploads} uploads that are not saved yet, and that is the limit. "
                    + "Save or discard one. They are listed under New problem."
            );
        }
    }

    private async Task WaitForReadingAsync(long id)
    {
        using var listener = changes.Listen(Topic.Drafts);
        var started = Stopwatch.GetTimestamp();
        while (
            await Jobs.AnyAsync(job => job.Id == id && job.Status <= JobStatus.Running)
            && ReadingWait - Stopwatch.GetElapsedTime(started) is { Ticks: > 0 } left
        )
        {
            await listener.WaitAsync(left, CancellationToken.None);
        }
    }
}
