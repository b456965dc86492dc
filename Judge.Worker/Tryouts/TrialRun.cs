using System.Text;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Text;
using Judge.Core.Tryouts;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;
using Judge.Worker.Counterexamples;
using Judge.Worker.Jury;
using Judge.Worker.Languages;
using Judge.Worker.Running;

namespace Judge.Worker.Tryouts;

/// <summary>
/// Runs a source from the editor on the samples or on its author's own input, in the same way as on a test. It stores
/// no blobs.
/// </summary>
public sealed class TrialRun(
    Sandbox sandbox,
    Toolchains toolchains,
    TestBuilder tests,
    JuryPrograms programs,
    CustomInputJudgeFactory inputJudges,
    DrawingRun drawings,
    BlobStore blobs,
    ScratchSpace scratch
)
{
    internal const string NotChecked =
        "The jury's programs failed on this input, so the output was not checked. That is no fault of yours.";

    public async Task<TryoutReport> RunAsync(Tryout run, ProblemDefinition problem, CancellationToken cancellation)
    {
        if (run.Files?.Output is not null)
        {
            return await drawings.RunAsync(run, problem, program: null, cancellation);
        }

        var compilation = await sandbox.CompileAsync(
            toolchains.Get(run.Language),
            new Sources(run.Source).LinkedFor(problem, run.Language, blobs),
            new ProgramOwner(run.UserId),
            cancellation
        );
        var report = new TryoutReport { Failure = Verdict.CE };
        using var program = compilation.Program;
        if (program is not null)
        {
            await using var session = await sandbox.StartAsync(program, cancellation);
            await using var jury = programs.Open(problem, blobs);
            report = await (
                run.Kind switch
                {
                    TryoutKind.Samples => OnSamplesAsync(session, jury, cancellation),
                    TryoutKind.Drawing => drawings.RunAsync(run, problem, session, cancellation),
                    _ => OnOwnInputAsync(run, session, jury, cancellation),
                }
            );
        }

        return report with
        {
            CompileLog = compilation.Log,
            Warnings = compilation.Warnings,
        };
    }

    /// <param name="share">The number of runs in the report. They share its size limits equally.</param>
    internal static TriedInput Tried(TestResult result, string outputPath, int share = 1)
    {
        // A checker's JE message may quote the jury's answer, so neither that verdict nor its message is shown.
        var isChecked = result.Verdict != Verdict.JE;
        var stderr = result.Stderr;
        var half = (int)Bounds.RunStderr.Bytes / share / 2;
        stderr = stderr.Length > 2 * half ? $"{stderr.Head(half)}\n…\n{stderr.Tail(half)}" : stderr;
        return new TriedInput(
            isChecked ? result.Verdict : null,
            isChecked ? result.Message : "",
            Keep(outputPath, share),
            stderr
        )
        {
            Cpu = result.Cpu,
            Memory = result.Memory,
            Objective = result.Objective,
        };
    }

    internal static KeptText Keep(string path, int share = 1)
    {
        using var file = File.Exists(path) ? File.OpenRead(path) : Stream.Null;
        var start = new byte[Math.Min(file.Length, Bounds.RunOutput.Bytes / share)];
        file.ReadExactly(start);
        return new KeptText(Encoding.UTF8.GetString(start), IsCut: file.Length > start.Length);
    }

    /// <summary>
    /// Runs the samples, and stops at the first TLE. So a trial run occupies its worker for little more than one time
    /// limit.
    /// </summary>
    private async Task<TryoutReport> OnSamplesAsync(
        RunSession session,
        JurySession jury,
        CancellationToken cancellation
    )
    {
        var samples = jury.Problem.Samples.Take(Bounds.RunSamples).ToList();
        var testRun = ProgramRun.For(session, jury, keepsTranscripts: true);
        List<TriedInput> tried = [];
        foreach (var test in samples.TakeWhile(_ => tried is not [.., { Verdict: Verdict.TLE }]))
        {
            if (!TestReadiness.IsIntact(test, blobs))
            {
                await tests.EnsureAsync(test, cancellation, jury.Problem);
            }

            using var output = scratch.NewFile();
            using var files = new RunFiles(
                test,
                blobs.PathOf(test.Input),
                blobs.PathOf(test.Answer),
                output.Path,
                scratch
            );
            var result = await testRun.JudgeAsync(files, cancellation);
            tried.Add(
                Tried(result, output.Path, samples.Count) with
                {
                    Sample = test.Name,
                    Picture = await jury.Painting.DrawAsync(files, result, cancellation),
                }
            );
            if (result.Verdict == Verdict.JE)
            {
                return new TryoutReport
                {
                    Inputs = tried,
                    Note = NotChecked,
                    Fault = $"Test {test.Name}: {result.Message}",
                };
            }
        }

        var all = jury.Problem.Samples.Count();
        return new TryoutReport
        {
            Inputs = tried,
            Note = tried.Count < all ? $"The run stopped after {tried.Count} of the {all} samples." : "",
        };
    }

    private async Task<TryoutReport> OnOwnInputAsync(
        Tryout run,
        RunSession session,
        JurySession jury,
        CancellationToken cancellation
    )
    {
        var problem = jury.Problem;
        using ScratchFile input = scratch.NewFile(),
            output = scratch.NewFile(),
            answer = scratch.NewFile();
        await File.WriteAllTextAsync(input.Path, run.Input, cancellation);
        await using var inputJudge = inputJudges.Open(problem);

        // During a contest, not even the validator runs on the author's input. A validator may have to solve the
        // problem to see that an answer exists, so its verdict could be a hint.
        var report =
            problem.Interactor is not null
                ? new TryoutReport
                {
                    Note = "Your input stood in for the interactor's lines, so the output was not checked.",
                }
            : !run.IsHelp
                ? new TryoutReport
                {
                    Note = "While a contest runs on this problem, neither your input nor the output is checked.",
                }
            : !SearchRules.CanValidate(problem) || !SearchRules.IsInputAlone(problem) || problem.Reference is null
                ? new TryoutReport { Note = "This problem can check outputs only on its own tests." }
            : await inputJudge.Validator.ErrorOfTypedAsync(input.Path, cancellation) is { } validationError
                ? new TryoutReport
                {
                    Note = $"The input is not valid, so the output was not checked. {validationError}",
                }
            : await inputJudge.AnswerAsync(input.Path, answer.Path, cancellation) is { } fault
                ? new TryoutReport { Note = NotChecked, Fault = fault }
            : null;
        if (report is null)
        {
            var result = await inputJudge.JudgeAsync(session, input.Path, output.Path, answer.Path, cancellation);
            return result.Verdict == Verdict.JE
                ? new TryoutReport
                {
                    Inputs = [Tried(result, output.Path)],
                    Note = NotChecked,
                    Fault = result.Message,
                }
                : new TryoutReport
                {
                    Inputs =
                    [
                        Tried(result, output.Path) with
                        {
                            Answer = Keep(answer.Path),
                            Picture = await inputJudge.DrawAsync(
                                input.Path,
                                output.Path,
                                answer.Path,
                                result,
                                cancellation
                            ),
                        },
                    ],
                };
        }

        var unnamed = SearchRules.ForOwnInput(problem, new TestCase("", "", ""));
        using var files = new RunFiles(unnamed, input.Path, "/dev/null", output.Path, scratch);
        var plain = await new BatchRun(session, jury).AnswerAsync(files, problem.Limits.Time, cancellation);
        var ended = Tried(ProgramRun.Measured(ProgramRun.Failed(files.Test, plain), plain), output.Path);
        return report with { Inputs = [plain.Verdict == Verdict.AC ? ended with { Verdict = null } : ended] };
    }
}
