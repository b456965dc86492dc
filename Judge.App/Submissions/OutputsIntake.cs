using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Submissions;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Packages.Files;
using Judge.Packages.Plain;

namespace Judge.App.Submissions;

/// <summary>Takes a submission to an output-only problem. A refused submission leaves no blob behind.</summary>
public sealed class OutputsIntake(
    Visibility visibility,
    ProblemReader problems,
    SubmissionIntake intake,
    ScratchSpace scratch,
    BlobStore blobs,
    KnownLanguages languages
)
{
    /// <summary>How much the caller should accept from the sender.</summary>
    public static UploadLimits Limits => OutputFiles.Limits;

    /// <param name="files">A zip of outputs, or the outputs themselves.</param>
    public async Task<Submission> ReceiveAsync(
        IReadOnlyList<(string Name, string Path)> files,
        string? slug,
        string? contest
    )
    {
        var problem = (await problems.FindAsync(slug))?.Definition
            ?? throw new BadInputException($"There is no problem '{slug}'.");

        // The intake checks both again. Checking first spares unpacking a submission that would be refused.
        SubmissionIntake.RequirePermitted(problem, SubmittedOutputs.Language);
        await intake.RequireWithinRateAsync(visibility.Viewer);
        using var staged = new StagedBlobs(scratch, blobs);
        using var package = Package.OfUpload(files, Limits);
        return await intake.ReceiveOutputsAsync(
            visibility,
            slug,
            OutputFiles.Read(package, problem, staged, languages),
            staged.Store,
            contest
        );
    }
}
