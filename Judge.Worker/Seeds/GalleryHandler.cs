using System.Globalization;
using System.Text;
using Judge.App.Authoring;
using Judge.App.Problems;
using Judge.App.Seeds;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Core.Seeds;
using Judge.Core.Submissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Problems.Kit;
using Judge.Worker.BuiltIn;
using Judge.Worker.Evaluation;
using Judge.Worker.Jobs;
using Judge.Worker.Jury;
using Judge.Worker.Languages;
using Judge.Worker.Running;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Seeds;

/// <summary>
/// Draws the next picture of a gallery. It runs the best submission on that test again for its output.
/// </summary>
internal sealed class GalleryHandler(
    JudgeDb db,
    DefinitionCache definitions,
    TestTables tables,
    Sandbox sandbox,
    Toolchains toolchains,
    JuryPrograms programs,
    TestBuilder builder,
    BlobStore blobs,
    RunSlots slots,
    WorkerCapabilities capabilities,
    DraftEditor draftEditor
) : SeedJobHandler(capabilities, draftEditor)
{
    public override async Task<JobStatus> RunAsync(GeneralJob job, CancellationToken cancellation)
    {
        var gallery = Gallery.FromJson(job.ReportJson)
            ?? await tables.PlanGalleryAsync(int.Parse(job.Key, CultureInfo.InvariantCulture), job.ProblemId!.Value);
        if (gallery.Items.FirstOrDefault(item => !item.IsDone) is { } next)
        {
            var drawn = await DrawAsync(next, await definitions.OfRevisionAsync(gallery.RevisionId), cancellation);
            gallery = gallery with
            {
                Items = [.. gallery.Items.Select(item => item == next ? drawn with { IsDone = true } : item)],
            };
            job.Progress = (double)gallery.Items.Count(item => item.IsDone) / gallery.Items.Count;
        }

        job.ReportJson = gallery.ToJson();
        return gallery.Items.All(item => item.IsDone) ? JobStatus.Done : JobStatus.Queued;
    }

    private async Task<GalleryItem> DrawAsync(
        GalleryItem item,
        ProblemDefinition problem,
        CancellationToken cancellation
    )
    {
        using var slot = slots.Take();
        var (userId, language, source) = await db
            .Submissions.Where(row => row.Id == item.SubmissionId)
            .Select(row => Tuple.Create(row.UserId, row.Language, row.Source.Text))
            .SingleAsync(cancellation);
        var isOutputs = language == SubmittedOutputs.Language;
        using var program =
            isOutputs || toolchains.Offered.Find(language) is null
                ? null
                : (
                    await sandbox.CompileAsync(
                        toolchains.Get(language),
                        new Sources(source).LinkedFor(problem, language, blobs),
                        new ProgramOwner(userId),
                        cancellation
                    )
                ).Program;
        if (problem.FindTest(item.Test) is not { } test || (program is null && !isOutputs))
        {
            return item;
        }

        await builder.EnsureAsync(test, cancellation, problem);
        await using var jury = programs.Open(problem, blobs);
        await using var session = program is null ? null : await sandbox.StartAsync(program, cancellation);
        using var output = jury.Scratch.NewFile();
        using var files = new RunFiles(
            test,
            blobs.PathOf(test.Input),
            blobs.PathOf(test.Answer),
            output.Path,
            jury.Scratch
        );
        TestRun run = session is null
            ? new OutputsRun(SubmittedOutputs.Parse(source), jury)
            : ProgramRun.For(session, jury, keepsTranscripts: true);
        var result = await run.JudgeAsync(files, cancellation);
        var svg = result.Objective is null
            ? null
            : await jury.Painting.DrawAnyAsync(files, result, new PictureRequest(), cancellation);
        return item with
        {
            Picture = svg is null ? null : blobs.Add(Encoding.UTF8.GetBytes(svg)),
            ValueAgain = result.Objective,
        };
    }
}
