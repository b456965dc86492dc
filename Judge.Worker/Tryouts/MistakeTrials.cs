using System.Diagnostics;
using System.Text;
using Judge.Core;
using Judge.Core.Mistakes;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;
using Judge.Worker.Counterexamples;
using Judge.Worker.Languages;
using Judge.Worker.Running;

namespace Judge.Worker.Tryouts;

internal sealed record PupilProgram(int UserId, string Language, string Source);

/// <summary>Does one step of <see cref="MistakeInputs"/>, and records its result there.</summary>
internal sealed class MistakeTrials(
    CounterexampleFinder finder,
    SearchBudget budget,
    CustomInputJudgeFactory inputJudges,
    TestBuilder tests,
    Sandbox sandbox,
    Toolchains toolchains,
    BlobStore blobs
)
{
    /// <summary>A report holds a trial for each program and input, so each keeps little.</summary>
    private const int LongestText = 1000;

    private static readonly Trial NotJudged = new(Verdict.JE);

    /// <param name="program">Null if the submission is gone.</param>
    public async Task DoAsync(
        MistakeStep step,
        PupilProgram? program,
        ProblemDefinition problem,
        MistakeInputs inputs,
        CancellationToken cancellation
    )
    {
        if (step.Inputs.Count > 0)
        {
            await TryAsync(step, program, problem, cancellation);
        }
        else if (program is null)
        {
            inputs.Searched[step.SubmissionId] = "The submission was erased.";
        }
        else
        {
            var result = await finder.SearchAsync(problem, program.Language, program.Source, budget.Time, cancellation);
            Record(step.SubmissionId, result, problem, inputs);
        }
    }

    private static bool IsCut(string start) => start.Length >= CandidateTester.LongestShown - 1;

    private void Record(long submissionId, SearchResult result, ProblemDefinition problem, MistakeInputs inputs)
    {
        if (!result.Found)
        {
            inputs.Searched[submissionId] =
                result.Verdict == Verdict.CE
                    ? "The source does not compile for the problem as it is now."
                    : result.Message;
            return;
        }

        var found = problem.Samples.FirstOrDefault(test => test.Name == result.Sample) is { } sample
            ? new FoundInput(sample.Input, sample.Answer, result.Input.Length, sample.Name)
            : new FoundInput(Store(result.Input), Store(result.Expected), result.Input.Length, Sample: null);
        inputs.Add(submissionId, found, Failed(result));
    }

    private async Task TryAsync(
        MistakeStep step,
        PupilProgram? pupil,
        ProblemDefinition problem,
        CancellationToken cancellation
    )
    {
        using var program =
            pupil is null || toolchains.Offered.Find(pupil.Language) is null || !problem.Permits(pupil.Language)
                ? null
                : (
                    await sandbox.CompileAsync(
                        toolchains.Get(pupil.Language),
                        new Sources(pupil.Source).LinkedFor(problem, pupil.Language, blobs),
                        new ProgramOwner(pupil.UserId),
                        cancellation
                    )
                ).Program;
        await using var inputJudge = inputJudges.Open(problem);
        await using var session = program is null ? null : await sandbox.StartAsync(program, cancellation);

        // A program may use its whole time limit on each input, so a step ends when it has lasted as long as a search.
        var started = Stopwatch.GetTimestamp();
        foreach (var found in step.Inputs)
        {
            found.Trials[step.SubmissionId] = session is null
                ? NotJudged
                : await JudgeAsync(inputJudge, session, found, cancellation);
            if (Stopwatch.GetElapsedTime(started) > budget.Time)
            {
                return;
            }
        }
    }

    private async Task<Trial> JudgeAsync(
        CustomInputJudge inputJudge,
        RunSession session,
        FoundInput found,
        CancellationToken cancellation
    )
    {
        var jury = inputJudge.Jury;
        using ScratchFile output = jury.Scratch.NewFile(),
            made = jury.Scratch.NewFile();
        var sample = jury.Problem.Samples.FirstOrDefault(test => test.Name == found.Sample);
        await (sample is null ? Task.CompletedTask : tests.EnsureAsync(sample, cancellation, jury.Problem));
        var (input, answer) = (blobs.PathOf(found.Input), sample is null ? made.Path : blobs.PathOf(sample.Answer));
        if (sample is null && await inputJudge.AnswerAsync(input, answer, cancellation) is not null)
        {
            return NotJudged;
        }

        var result = sample is null
            ? await inputJudge.JudgeAsync(session, input, output.Path, answer, cancellation)
            : await SampleTester.JudgeAsync(jury, session, sample, output.Path, cancellation);
        if (result.Verdict is Verdict.AC or Verdict.JE)
        {
            return new Trial(result.Verdict);
        }

        var failure = new SearchResult
        {
            Verdict = result.Verdict,
            Input = CandidateTester.StartOf(input),
            Expected = CandidateTester.StartOf(answer),
            Output = CandidateTester.StartOf(output.Path),
            Message = result.Message,
            Stderr = result.Stderr,
        };
        return Failed(
            failure with
            {
                Picture = await CounterexampleFinder.DrawAsync(inputJudge, failure, cancellation),
            }
        );
    }

    private Trial Failed(SearchResult result) =>
        new(result.Verdict!.Value)
        {
            Output = Store(result.Output),
            Message = result.Message.Head(LongestText),
            Stderr = result.Stderr.Head(LongestText),
            Picture = result.Picture is null ? null : Store(result.Picture),
            IsCut = IsCut(result.Output) || IsCut(result.Expected),
        };

    private string Store(string text) => blobs.Add(Encoding.UTF8.GetBytes(text));
}
