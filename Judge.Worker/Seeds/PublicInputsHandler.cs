using System.Diagnostics;
using System.IO.Compression;
using Judge.App.Authoring;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Seeds;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.Evaluation;
using Judge.Worker.Jobs;

namespace Judge.Worker.Seeds;

/// <summary>Makes the next few inputs of a problem's download, and packs them at the end.</summary>
internal sealed class PublicInputsHandler(
    DefinitionCache definitions,
    SeedJudges judges,
    BlobStore blobs,
    ScratchSpace scratch,
    RunSlots slots,
    WorkerCapabilities capabilities,
    DraftEditor draftEditor
) : SeedJobHandler(capabilities, draftEditor)
{
    /// <summary>After this long, a step makes no more inputs, so that more urgent jobs can run.</summary>
    private static readonly TimeSpan StepLength = TimeSpan.FromSeconds(2);

    public override async Task<JobStatus> RunAsync(GeneralJob job, CancellationToken cancellation)
    {
        using var slot = slots.Take();
        var (pack, started) = (InputPack.FromJson(job.ReportJson), Stopwatch.GetTimestamp());
        List<string> inputs = [.. pack.Inputs];
        if (IsFull(inputs))
        {
            job.ReportJson = (
                pack with
                {
                    Inputs = [],
                    Count = inputs.Count,
                    Zip = blobs.Add(file => Pack(inputs, file)),
                }
            ).ToJson();
            return JobStatus.Done;
        }

        await using var judge = judges.Open(await definitions.OfRevisionAsync(pack.RevisionId));
        do
        {
            using var input = scratch.NewFile();
            await judge.WriteInputAsync(inputs.Count + 1, input.Path, cancellation);
            inputs.Add(blobs.Adopt(input));
            job.Progress = (double)inputs.Count / Bounds.DownloadedSeeds;
        } while (!IsFull(inputs) && Stopwatch.GetElapsedTime(started) < StepLength);

        job.ReportJson = (pack with { Inputs = inputs }).ToJson();
        return JobStatus.Queued;
    }

    private bool IsFull(List<string> inputs) =>
        inputs.Count == Bounds.DownloadedSeeds
        || inputs.Sum(input => blobs.SizeOf(input).Bytes) >= Bounds.DownloadedInputs.Bytes;

    private void Pack(List<string> inputs, Stream file)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (index, input) in inputs.Index())
        {
            using Stream from = blobs.Open(input),
                to = zip.CreateEntry($"{index + 1}.in", CompressionLevel.Fastest).Open();
            from.CopyTo(to);
        }
    }
}
