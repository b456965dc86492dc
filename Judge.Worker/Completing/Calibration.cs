using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.Evaluation;
using Judge.Worker.Jury;
using Judge.Worker.Languages;

namespace Judge.Worker.Completing;

/// <summary>
/// Runs the accepted solutions to set the values that depend on them: a derived time limit, and the best raw value, to
/// which points are relative.
/// </summary>
public sealed class Calibration(Evaluator evaluator, JuryPrograms programs, Toolchains toolchains)
{
    internal async Task<Completed> CalibrateAsync(
        Completed before,
        BlobStore blobs,
        IProgress<CompletionStep>? progress,
        CancellationToken cancellation
    )
    {
        var (problem, rule) = (before.Problem with { TimeRule = null }, before.Problem.TimeRule);
        var objective = problem.Objective is { Points: ObjectivePoints.Relative, Reference: null } relative
            ? relative
            : null;
        if (rule is null && objective is null)
        {
            return before;
        }

        DefinitionRules.Require(problem);
        List<string> done = [.. before.Done],
            warnings = [.. before.Warnings];
        var open = rule is null
            ? problem
            : problem with
            {
                Limits = problem.Limits with { Time = JuryPrograms.OpenTimeLimit },
            };
        var accepted = await JudgeAcceptedAsync(open, blobs, warnings, progress, cancellation);
        if (rule is not null && accepted.Count == 0)
        {
            warnings.Add(
                "No accepted solution passes here, so the time limit could not be derived. "
                    + $"It is {problem.Limits.Time.TotalSeconds:0.###} s: check that."
            );
        }
        else if (rule is not null)
        {
            // A language's time factor multiplies its limit, so a solution's time is divided by it before it sets the
            // base limit.
            var (name, slowest) = accepted
                .Select(run =>
                    (
                        run.Solution.Name,
                        Time: run.Judging.Cpu / toolchains.Offered.Get(run.Solution.Language).TimeFactor
                    )
                )
                .MaxBy(run => run.Time);
            problem = problem with { Limits = problem.Limits with { Time = rule.LimitFor(slowest) } };
            done.Add(
                $"The time limit is {problem.Limits.Time.TotalSeconds:0.###} s: "
                    + $"{rule.Multiplier:0.##} times the {slowest.TotalSeconds:0.###} s of {name}, rounded up."
            );
        }

        if (objective?.BestOf(accepted.Select(run => run.Judging.Objective)) is { } best)
        {
            problem = problem with { Objective = objective with { Reference = best } };
            done.Add($"The jury's best {objective.Label} is {best:0.######}.");
        }

        return new Completed(problem, done, warnings);
    }

    private async Task<List<(JurySolution Solution, Judging Judging)>> JudgeAcceptedAsync(
        ProblemDefinition problem,
        BlobStore blobs,
        List<string> warnings,
        IProgress<CompletionStep>? progress,
        CancellationToken cancellation
    )
    {
        List<(JurySolution, Judging)> accepted = [];
        List<JurySolution> solutions =
        [
            .. problem.JurySolutions.Where(solution =>
                solution.Expected.DemandsAcceptance() && programs.CanRun(solution, problem)
            ),
        ];
        foreach (var (count, solution) in solutions.Index())
        {
            progress?.Report(new CompletionStep("Running the accepted solutions", count, solutions.Count));
            var judging = new Judging();
            var compiled = await programs.CompileAsync(solution, problem, blobs, cancellation);
            using var program = compiled.Program;
            await evaluator.EvaluateAsync(
                new EvaluationRequest(problem, solution.Language, solution.Source)
                {
                    Compiled = compiled,
                    Blobs = blobs,
                },
                judging,
                cancellation
            );
            if (judging.Verdict == Verdict.JE)
            {
                throw new BadInputException($"The accepted solution {solution.Name} cannot be judged. {judging.Fault}");
            }

            if (judging.Verdict is Verdict.AC or Verdict.PC)
            {
                accepted.Add((solution, judging));
                continue;
            }

            var reason = judging.Tests.Find(result => result.Verdict == judging.Verdict) is { } failure
                ? $"Test {failure.Test}: {failure.Message}"
                : judging.CompileLog;
            warnings.Add(
                $"{solution.Name} is declared accepted and gets {judging.Verdict}, so it was not measured. "
                    + $"{JuryMessage.Join(reason)}"
            );
        }

        return accepted;
    }
}
