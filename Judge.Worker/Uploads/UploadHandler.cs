using Judge.App.Authoring;
using Judge.App.Uploads;
using Judge.Core.Languages;
using Judge.Core.Text;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Packages.Files;
using Judge.Packages.Reading;
using Judge.Packages.Sets;
using Judge.Worker.Jobs;

namespace Judge.Worker.Uploads;

/// <summary>
/// Reads an upload as a problem or a set of them. It stores nothing: the author first sees the report, and then
/// decides.
/// </summary>
internal sealed class UploadHandler(
    DataFolder data,
    ScratchSpace scratch,
    BlobStore blobs,
    UploadLimits limits,
    KnownLanguages languages,
    TestlibHeader testlib
) : JobHandler<GeneralJob>
{
    private const int LongestError = 2000;

    public override async Task<JobStatus> RunAsync(GeneralJob job, CancellationToken cancellation)
    {
        var folder = new UploadFolder(data, job);
        if (folder.IsRead)
        {
            return JobStatus.Done;
        }

        var header = await testlib.ReadAsync();
        scratch.EnsureCreated();
        using var set = ProblemSet.OfUpload(
            folder.SentFiles(),
            scratch.Folder,
            limits.For(job.TeacherId is not null),
            cancellation
        );
        if ((job.ProblemId is null ? set.Only : set.RequireOne("Drop a set on New problem.")) is { } only)
        {
            Read(only, index: null);
        }
        else
        {
            job.ReportJson = new UploadedSet(
                set.Name,
                [.. set.Members.Select(ReadMember)],
                set.Contests,
                set.Notes
            ).ToJson();
        }

        return JobStatus.Done;

        Import Read(SetMember member, int? index)
        {
            using var staged = new StagedBlobs(scratch, blobs);
            var progress = new JobProgress(job, index ?? 0, set.Members.Count);
            var import = member.Read(staged, languages, progress, header, cancellation);
            folder.KeepImport(import, staged, index);
            return import;
        }

        UploadedProblem ReadMember(SetMember member, int index)
        {
            var report = new UploadedProblem(member.Path, member.Slug);
            try
            {
                var import = Read(member, index);
                return report with
                {
                    Title = import.Problem.Title,
                    Tests = import.Problem.Tests.Count,
                    Remarks = import.Notes.Count(note => note.Kind is NoteKind.LeftOut or NoteKind.Warning),
                };
            }
            catch (Exception error) when (SetFaults.IsOfOneProblem(error))
            {
                return report with { Error = SetFaults.Explain(error).Head(LongestError) };
            }
        }
    }

    public override Task<JobStatus> FailAsync(GeneralJob job, Exception error)
    {
        new UploadFolder(data, job).Delete();
        return base.FailAsync(job, error);
    }

    /// <summary>Turns the progress within one problem into that of the whole upload.</summary>
    private sealed class JobProgress(Job job, int done, int total) : IProgress<double>
    {
        public void Report(double value) => job.Progress = (done + value) / total;
    }
}
