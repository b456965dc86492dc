using System.Collections.Concurrent;
using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Packages;
using Judge.Packages.Files;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Judge.Web.Pages.Admin.Problems.Uploading;

/// <summary>
/// Reads uploads in the background, and holds each until it is saved, discarded or swept away. Each has a job's row for
/// its progress. Scratch space ends with the process, so a row with no upload here was cut off by a restart.
/// </summary>
internal sealed partial class Uploads(
    IServiceScopeFactory scopes,
    ScratchSpace scratch,
    BlobStore blobs,
    UploadLimits limits,
    KnownLanguages languages,
    IHostApplicationLifetime lifetime,
    TimeProvider clock,
    ILogger<Uploads> logger
) : BackgroundService
{
    public static readonly TimeSpan KeptFor = TimeSpan.FromHours(2);

    /// <summary>An upload that is read within this time goes straight to its report.</summary>
    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<long, PendingUpload> pending = [];

    /// <summary>Keeps an upload from being swept or saved twice while it is being saved.</summary>
    private readonly SemaphoreSlim settling = new(1);

    public PendingUpload? Find(long id) => pending.GetValueOrDefault(id);

    /// <returns>The id of the job that reads it.</returns>
    public async Task<long> ReceiveAsync(int? problemId, Func<PendingUpload, Task> receive)
    {
        var upload = new PendingUpload(scratch, blobs);
        var job = new DraftJob { ProblemId = problemId, Kind = DraftJobKind.Upload };
        try
        {
            await receive(upload);
            await using var scope = scopes.CreateAsyncScope();
            var db = scope.ServiceProvider.GetRequiredService<JudgeDb>();
            db.DraftJobs.Add(job).Entity.TouchedAt = clock.GetUtcNow();
            await db.SaveChangesAsync();
        }
        catch
        {
            upload.Dispose();
            throw;
        }

        upload.Reading = ReadAsync(job.Id, upload);
        pending[job.Id] = upload;
        await Task.WhenAny(upload.Reading, Task.Delay(Moment));
        return job.Id;
    }

    /// <param name="save">
    /// Stores the staged files and saves the draft. If it refuses, the upload stays for another try.
    /// </param>
    public async Task<SavedUpload> SaveAsync(long id, Func<Import, StagedBlobs, Task<SavedUpload>> save)
    {
        await settling.WaitAsync();
        try
        {
            return Find(id) is { Import: { } import } upload
                ? upload.Saved ??= await save(import, upload.Staged)
                : throw new BadInputException("This upload is not here any more. Send it again.");
        }
        finally
        {
            settling.Release();
        }
    }

    /// <summary>Deleting the row stops the reading.</summary>
    public async Task DiscardAsync(long id)
    {
        await using var scope = scopes.CreateAsyncScope();
        await scope
            .ServiceProvider.GetRequiredService<JudgeDb>()
            .DraftJobs.Where(job => job.Id == id && job.Kind == DraftJobKind.Upload)
            .ExecuteDeleteAsync();
        await (Find(id)?.Reading ?? Task.CompletedTask);
        await settling.WaitAsync();
        pending.TryRemove(id, out var upload);
        settling.Release();
        upload?.Dispose();
    }

    /// <summary>Discards what was abandoned, and what was meant for a problem that has been deleted.</summary>
    public async Task SweepAsync()
    {
        await using var scope = scopes.CreateAsyncScope();
        var (held, oldest) = (pending.Keys, clock.GetUtcNow() - KeptFor);
        var rows = await scope
            .ServiceProvider.GetRequiredService<JudgeDb>()
            .DraftJobs.Where(job => job.Kind == DraftJobKind.Upload)
            .ToDictionaryAsync(job => job.Id, job => job.TouchedAt);
        foreach (var id in held.Union(rows.Keys).Where(id => rows.GetValueOrDefault(id) < oldest))
        {
            await DiscardAsync(id);
        }
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await Task.WhenAll(pending.Values.Select(upload => upload.Reading));
    }

    public override void Dispose()
    {
        settling.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(KeptFor / 12, clock);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            await LoggingFaultsAsync(SweepAsync);
        }
    }

    private Task ReadAsync(long id, PendingUpload upload) =>
        LoggingFaultsAsync(async () =>
        {
            await using var scope = scopes.CreateAsyncScope();
            await scope
                .ServiceProvider.GetRequiredService<JobTurns>()
                .TakeAsync(
                    id,
                    (job, cancellation) => Task.FromResult(Read(job, upload, cancellation)),
                    lifetime.ApplicationStopping
                );
        });

    private bool Read(DraftJob job, PendingUpload upload, CancellationToken cancellation)
    {
        try
        {
            using var package = Package.OfUpload(upload.Files, limits);
            upload.Import = Importer.Read(package, upload.Staged, languages, new JobProgress(job), cancellation);
            upload.DropFiles();
            return true;
        }
        catch
        {
            upload.Dispose();
            throw;
        }
    }

    private async Task LoggingFaultsAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception error)
        {
            LogFault(error);
        }
    }

    [LoggerMessage(LogLevel.Error, "Cannot keep track of an upload.")]
    private partial void LogFault(Exception error);

    private sealed class JobProgress(DraftJob job) : IProgress<double>
    {
        public void Report(double value) => job.Progress = value;
    }
}

internal static class UploadWiring
{
    public static void AddUploads(this IServiceCollection services) =>
        services
            .AddSingleton(UploadLimits.Default)
            .AddSingleton<Uploads>()
            .AddHostedService(provider => provider.GetRequiredService<Uploads>());
}
