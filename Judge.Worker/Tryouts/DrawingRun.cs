using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Core.Tryouts;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Problems.Kit;
using Judge.Worker.Running;
using Judge.Worker.Seeds;

namespace Judge.Worker.Tryouts;

/// <summary>Scores and draws an output for the visualiser, on a seed's input or on its author's own.</summary>
public sealed class DrawingRun(SeedJudges judges, ScratchSpace scratch)
{
    /// <summary>
    /// It keeps the input and the output in the run's files, so that another case can be drawn without a run.
    /// </summary>
    /// <param name="program">Null if those have the output already.</param>
    internal async Task<TryoutReport> RunAsync(
        Tryout run,
        ProblemDefinition problem,
        RunSession? program,
        CancellationToken cancellation
    )
    {
        await using var judge = judges.Open(problem);
        using ScratchFile input = scratch.NewFile(),
            output = scratch.NewFile();
        if (await PrepareInputAsync(run, judge, input.Path, cancellation) is { } refusal)
        {
            return refusal;
        }

        await File.WriteAllTextAsync(output.Path, run.Files!.Output ?? "", cancellation);
        var result = await (
            program is null
                ? judge.CheckAsync(input.Path, output.Path, cancellation)
                : judge.JudgeAsync(program, input.Path, output.Path, cancellation)
        );
        run.Files.Output ??= await TextOfAsync(output.Path, cancellation);
        var tried = TrialRun.Tried(result, output.Path) with
        {
            Input = TrialRun.Keep(input.Path) with { IsKeptWhole = run.Files.Input is not null },
            Output = TrialRun.Keep(output.Path) with { IsKeptWhole = run.Files.Output is not null },
        };
        if (program is null)
        {
            // Another case of an earlier run still shows how that run went.
            var earlier = run.ReportJson is null
                ? null
                : TryoutReport.FromJson(run.ReportJson).Inputs.ElementAtOrDefault(0);
            tried = tried with { Cpu = earlier?.Cpu, Memory = earlier?.Memory, Stderr = earlier?.Stderr ?? "" };
        }

        if (result.Verdict == Verdict.JE)
        {
            return new TryoutReport
            {
                Inputs = [tried],
                Note = TrialRun.NotChecked,
                Fault = result.Message,
            };
        }

        var drawing = result.Verdict is Verdict.AC or Verdict.WA
            ? await judge.DrawAsync(
                input.Path,
                output.Path,
                result,
                new PictureRequest(run.Case, HasDetails: true),
                cancellation
            )
            : new Drawing(null, [], null);
        return new TryoutReport
        {
            Inputs =
            [
                tried with
                {
                    Picture = drawing.Svg,
                    CaseObjectives = result.CaseObjectives?.Take(Bounds.CasesListed).ToList(),
                    Parts =
                    [
                        .. drawing.Parts.Select(part => new ScorePart(part.Name.Head(Bounds.TestName), part.Value)),
                    ],
                },
            ],
            Note = drawing.Fault is null ? "" : "The problem's painter failed on this output, so there is no picture.",
            Fault = drawing.Fault,
        };
    }

    /// <returns>The report if there is no input to go on with, or else null.</returns>
    private static async Task<TryoutReport?> PrepareInputAsync(
        Tryout run,
        SeedJudge judge,
        string path,
        CancellationToken cancellation
    )
    {
        if (run is not { Seed: { } seed, Files.Input: null })
        {
            await File.WriteAllTextAsync(path, run.Files!.Input, cancellation);
            return run.Seed is null && await judge.ErrorOfTypedAsync(path, cancellation) is { } error
                ? new TryoutReport { Note = $"The input is not valid. {error}" }
                : null;
        }

        try
        {
            await judge.WriteInputAsync(seed, path, cancellation);
            run.Files.Input = await TextOfAsync(path, cancellation);
            return null;
        }
        catch (BadInputException error)
        {
            return new TryoutReport
            {
                Note = "This seed gives no input. Give an input of your own.",
                Fault = error.Message,
            };
        }
    }

    /// <summary>Null for a file that is missing, or too large to keep.</summary>
    private static async Task<string?> TextOfAsync(string path, CancellationToken cancellation) =>
        new FileInfo(path) is { Exists: true } file && file.Length <= Bounds.VisualisedFile.Bytes
            ? await File.ReadAllTextAsync(path, cancellation)
            : null;
}
