using Judge.App.Uploads;
using Judge.Core.Languages;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Packages;
using Judge.Packages.Files;
using Judge.Worker.Jobs;

namespace Judge.Worker.Uploads;

/// <summary>
/// Reads an upload as a problem. It stores nothing: the author first sees the report, and then decides.
/// </summary>
internal sealed class UploadHandler(
    DataFolder data,
    ScratchSpace scratch,
    BlobStore blobs,
    UploadLimits limits,
    KnownLanguages languages
) : JobHandler<GeneralJob>
{
    public override Task<JobStatus> RunAsync(GeneralJob job, CancellationToken cancellation)
    {
        var folder = new UploadFolder(data, job);
        if (!folder.IsRead)
        {
            using var staged = new StagedBlobs(scratch, blobs);
            using var package = Package.OfUpload(folder.SentFiles(), limits);
            folder.KeepImport(Importer.Read(package, staged, languages, new JobProgress(job), cancellation), staged);
        }

        return Task.FromResult(JobStatus.Done);
    }

    public override Task<JobStatus> FailAsync(GeneralJob job, Exception error)
    {
        new UploadFolder(data, job).Delete();
        return base.FailAsync(job, error);
    }

    private sealed class JobProgress(Job job) : IProgress<double>
    {
        public void Report(double value) => job.Progress = value;
    }
}
