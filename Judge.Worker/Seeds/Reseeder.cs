using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Seeds;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.Evaluation;
using Judge.Worker.Jury;

namespace Judge.Worker.Seeds;

/// <summary>
/// Gives a problem secret tests, in short steps: it draws them, and then holds them to what the jury solutions declare.
/// </summary>
public sealed class Reseeder(Redrawer redrawer, Evaluator evaluator, JuryPrograms programs, BlobStore blobs)
{
    /// <summary>The part of the work that the drawing takes, for the progress that is shown.</summary>
    private const double DrawingShare = 0.4;

    /// <returns>The state after one step. It is the last if <see cref="Redrawing.IsChecked"/> is set.</returns>
    /// <exception cref="BadInputException">The new tests cannot count, and the message says why.</exception>
    public async Task<Redrawing> StepAsync(Redrawing state, ProblemDefinition original, CancellationToken cancellation)
    {
        if (!state.IsDrawn)
        {
            state = await redrawer.StepAsync(state, original, cancellation);
            return state with { Progress = DrawingShare * state.Progress };
        }

        var problem = state.Problem!;
        List<JurySolution> solutions = [.. problem.JurySolutions.Where(one => programs.CanRun(one, problem))];
        if (solutions.ElementAtOrDefault(state.Results.Count) is { } next)
        {
            var judging = await JudgeAsync(next, problem, cancellation);
            return state with
            {
                Results =
                [
                    .. state.Results,
                    new JuryResult(next.Name, judging.Verdict!.Value, judging.Score, judging.Objective),
                ],
                Progress = DrawingShare + ((1 - DrawingShare) * (state.Results.Count + 1) / solutions.Count),
            };
        }

        var accepted = solutions.Zip(state.Results).Where(pair => pair.First.Expected.DemandsAcceptance());
        if (problem.Objective is { Reference: not null } objective)
        {
            var best = objective.BestOf(accepted.Select(pair => pair.Second.Objective));
            problem = problem with { Objective = objective with { Reference = best } };
        }

        var points = new RelativePoints(problem);
        Dictionary<JurySolution, JurySolution> held = [];
        foreach (var (solution, result) in solutions.Zip(state.Results))
        {
            var score = points.Of(result.Score, result.Objective);
            if (solution.OnNewTests(problem, result.Verdict, score) is not { } declared)
            {
                var complaint = $"{solution.Name} declares {solution.Expected}, and gets {result.Verdict} {score:0.##}";
                return await KeepTellingTestsAsync(state, original, solution, complaint, cancellation);
            }

            held[solution] = declared;
        }

        return state with
        {
            Problem = problem with
            {
                JurySolutions = [.. problem.JurySolutions.Select(one => held.GetValueOrDefault(one, one))],
            },
            IsChecked = true,
        };
    }

    /// <summary>
    /// Puts back the old tests on which a wrong solution's declared result depends, and starts the check again. A right
    /// solution that fails has shown a fault, which no choice of tests should hide.
    /// </summary>
    private async Task<Redrawing> KeepTellingTestsAsync(
        Redrawing state,
        ProblemDefinition original,
        JurySolution solution,
        string complaint,
        CancellationToken cancellation
    )
    {
        var problem = state.Problem!;
        var now = await JudgeAsync(solution, problem, cancellation);
        if (solution.Expected.DemandsAcceptance())
        {
            var failure = now.Tests.Find(result => result.Verdict != Verdict.AC);
            var seed = problem.FindTest(failure?.Test)?.Seed?.Value;
            throw new BadInputException(
                $"{complaint} on the new tests, so they were not published."
                    + (failure is null ? "" : $" Test {failure.Test}: {JuryMessage.Join(failure.Message)}")
                    + (seed is null ? "" : $" 'judge gen' gives that input with the seed {seed}.")
            );
        }

        var before = await JudgeAsync(solution, original, cancellation);
        var moved = before.GroupsOn(original).Zip(now.GroupsOn(problem), problem.JudgedGroups);
        var (old, fresh) = (FailuresOf(before), FailuresOf(now));
        List<TestCase> telling =
        [
            .. moved
                .Where(group => (group.First.Verdict, group.First.Score) != (group.Second.Verdict, group.Second.Score))
                .SelectMany(group => group.Third.Tests)
                .Distinct()
                .Where(name => old.GetValueOrDefault(name, Verdict.AC) != fresh.GetValueOrDefault(name, Verdict.AC))
                .Select(name => original.FindTest(name)!)
                .Where(test => test.Input != problem.FindTest(test.Name)!.Input),
        ];
        if (telling.Count == 0)
        {
            throw new BadInputException(
                $"{complaint} on the new tests, so they were not published. "
                    + $"On the present tests it gets {before.Verdict} {before.Score:0.##}."
            );
        }

        var why = $"The declared result of {solution.Name} depends on the present input.";
        return telling.Count == state.Changed
            ? throw new BadInputException($"{complaint} on the new tests, so they were not published. {why}")
            : state with
            {
                Problem = telling.Aggregate(problem, (edited, test) => edited.ReplaceTest(test)),
                Changed = state.Changed - telling.Count,
                Stays = state.Stays.Concat(telling.Select(test => KeyValuePair.Create(test.Name, why))).ToDictionary(),
                Results = [],
            };

        static Dictionary<string, Verdict> FailuresOf(Judging judging) =>
            judging.Tests.Where(one => one.Verdict != Verdict.AC).ToDictionary(one => one.Test, one => one.Verdict);
    }

    private async Task<Judging> JudgeAsync(
        JurySolution solution,
        ProblemDefinition problem,
        CancellationToken cancellation
    )
    {
        var request = new EvaluationRequest(problem, solution.Language, solution.Source)
        {
            Compiled = await programs.CompileAsync(solution, problem, blobs, cancellation),
            UsesIdleWorkers = true,
        };
        using var program = request.Compiled.Program;
        var judging = new Judging();
        await evaluator.EvaluateAsync(request, judging, cancellation);
        return judging.Verdict == Verdict.JE
            ? throw new BadInputException($"{solution.Name} cannot be judged on the new tests. {judging.Fault}")
            : judging;
    }
}
