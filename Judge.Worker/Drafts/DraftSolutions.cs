using Judge.App.Authoring;
using Judge.Core.Problems;
using Judge.Worker.Languages;
using Judge.Worker.Verifying;

namespace Judge.Worker.Drafts;

/// <summary>Judges the next of a draft's jury solutions, as <c>judge verify</c> does.</summary>
internal sealed class DraftSolutions(Verifier verifier, Toolchains toolchains)
{
    /// <returns>Whether all solutions are judged.</returns>
    public async Task<bool> StepAsync(DraftJob job, ProblemDefinition problem, CancellationToken cancellation)
    {
        DefinitionRules.Require(problem);
        var report = job.Report;
        if (problem.JurySolutions.ElementAtOrDefault(report.Solutions.Count) is { } solution)
        {
            job.Report = report = report with
            {
                Solutions = [.. report.Solutions, await JudgeAsync(problem, solution, cancellation)],
            };
            job.Progress = (double)report.Solutions.Count / problem.JurySolutions.Count;
        }

        return report.Solutions.Count == problem.JurySolutions.Count;
    }

    private async Task<SolutionResult> JudgeAsync(
        ProblemDefinition problem,
        JurySolution solution,
        CancellationToken cancellation
    )
    {
        if (toolchains.Offered.Find(solution.Language) is null)
        {
            return new SolutionResult(
                solution.Name,
                null,
                0,
                AsExpected: false,
                0,
                $"The language '{solution.Language}' is not offered here."
            );
        }

        // The inputs are validated by another job, and need not be again for each solution.
        var alone = problem with
        {
            JurySolutions = [solution],
            BuiltIn = null,
            Validators = [],
            CheckerTests = null,
            Painter = null,
        };
        var verification = await verifier.VerifyAsync(solution.Name, alone, new VerifyOptions(), cancellation);
        var remarks = string.Join("\n", verification.Errors);
        return verification.Solutions is [var row]
            ? new SolutionResult(
                solution.Name,
                row.Verdict,
                row.Score,
                row.AsExpected,
                row.Groups.Max(cell => cell.TimeUsed),
                remarks
            )
            : new SolutionResult(
                solution.Name,
                null,
                0,
                AsExpected: false,
                0,
                string.Join("\n", verification.Errors.DefaultIfEmpty("This problem does not permit its language."))
            );
    }
}
