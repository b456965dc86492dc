using Judge.Checkers;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Text;
using Judge.Problems;
using Judge.Problems.Hosting;
using Judge.Problems.Kit;

namespace Judge.Worker.Jury;

/// <summary>Has a problem's painter draw outputs. Whatever it does changes no verdict.</summary>
internal sealed class Painting(JurySession jury)
{
    /// <summary>Why the last picture could not be drawn.</summary>
    public string? Fault { get; private set; }

    /// <summary>A painter that ran out of time is not asked again, so that it delays a judging only once.</summary>
    private bool IsTooSlow { get; set; }

    /// <returns>The picture as safe SVG, or null if there is no painter or it fails.</returns>
    public async Task<string?> DrawAsync(
        RunFiles files,
        TestResult result,
        CancellationToken cancellation,
        PictureRequest? request = null
    )
    {
        if (
            jury.Problem.Painter is not { } painter
            || IsTooSlow
            || result.Verdict == Verdict.JE
            || !File.Exists(files.Output)
        )
        {
            return null;
        }

        using var check = jury.Scratch.NewFile();
        using var picture = jury.Scratch.NewFile();
        try
        {
            await File.WriteAllTextAsync(
                check.Path,
                CheckText.Of(await CheckOfAsync(files, result, cancellation)),
                cancellation
            );
            var call = jury.Call("", picture.Path) with
            {
                TimeLimit = TimeSpan.FromSeconds(Bounds.PainterSeconds),
                OutputLimit = Bounds.Picture,
                Arguments =
                [
                    RunFiles.InputName,
                    RunFiles.OutputName,
                    RunFiles.AnswerName,
                    CheckText.FileName,
                    .. request is { HasDetails: true } ? [$"{request.Case ?? 0}"] : Array.Empty<string>(),
                ],
                Files =
                [
                    (files.FirstInput, RunFiles.InputName),
                    (files.Output, RunFiles.OutputName),
                    (files.Answer, RunFiles.AnswerName),
                    (check.Path, CheckText.FileName),
                ],
            };
            var run = await jury.RunAsync("painter", painter, call, cancellation);
            IsTooSlow = run.Verdict == Verdict.TLE;
            return run.Verdict == Verdict.AC
                ? SafeSvg.Of(await File.ReadAllTextAsync(picture.Path, cancellation)).Svg
                : throw new BadInputException(JuryMessage.Join(run.Detail, run.Stderr));
        }
        catch (BadInputException error)
        {
            Fault = error.Message;
            return null;
        }
    }

    /// <summary>
    /// Like <see cref="DrawAsync"/>, and also with a built-in problem's painter, which a judging leaves to the page.
    /// </summary>
    public async Task<string?> DrawAnyAsync(
        RunFiles files,
        TestResult result,
        PictureRequest request,
        CancellationToken cancellation
    )
    {
        if (jury.Problem.Painter is not null || BuiltInProblem.Find(jury.Problem.BuiltIn ?? "") is not { } builtIn)
        {
            return await DrawAsync(files, result, cancellation, request);
        }

        if (!File.Exists(files.Output))
        {
            return null;
        }

        await using FileStream input = File.OpenRead(files.FirstInput),
            output = File.OpenRead(files.Output),
            answer = File.OpenRead(files.Answer);
        try
        {
            return builtIn.Draw(input, output, answer, request) is { } picture ? SafeSvg.Of(picture.Svg).Svg : null;
        }
        catch (BadInputException error)
        {
            Fault = error.Message;
            return null;
        }
    }

    /// <summary>The parts of an accepted output's raw value, where the checker names any.</summary>
    public async Task<IReadOnlyList<(string Name, double Value)>> PartsAsync(
        RunFiles files,
        TestResult result,
        CancellationToken cancellation
    )
    {
        if (jury.Problem.Checker.Kind != CheckerKind.BuiltIn)
        {
            return (await CheckOfAsync(files, result, cancellation)).Parts ?? [];
        }

        await using FileStream input = File.OpenRead(files.FirstInput),
            output = File.OpenRead(files.Output),
            answer = File.OpenRead(files.Answer);
        return SpecialChecker.Find(jury.Problem.Checker.Name ?? "")?.Check(input, output, answer).Parts ?? [];
    }

    /// <summary>Only a checker of the kit tells where a rule broke, and a result does not keep that.</summary>
    private async Task<CheckResult> CheckOfAsync(RunFiles files, TestResult result, CancellationToken cancellation) =>
        (
            jury.Problem is { Interactor: null, Passes: null, Checker: { Program.IsKitClass: true } checker }
                ? (await jury.RunCheckerAsync(checker, checker.Program, files, cancellation)).KitResult
                : null
        )
        ?? new CheckResult(
            result.Verdict is Verdict.AC or Verdict.PC ? CheckOutcome.Accepted : CheckOutcome.Wrong,
            result.Message
        )
        {
            CaseObjectives = result.CaseObjectives,
        };
}
