using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;
using Judge.Worker.Completing;
using Judge.Worker.Evaluation;
using Judge.Worker.Jury;
using Judge.Worker.Languages;

namespace Judge.Worker.Verifying;

/// <param name="Pin">Write <c>tests.tsv</c> instead of checking it.</param>
/// <param name="Overrun">
/// Run each test that timed out again with this many times the limit, to show how slow the solution really is.
/// </param>
public sealed record VerifyOptions(bool Pin = false, double Overrun = 1);

/// <summary>
/// Checks that a problem is as it declares: its inputs are valid, its tests have the committed hashes, and each jury
/// solution gets its expected result.
/// </summary>
public sealed class Verifier(
    Regeneration regeneration,
    Evaluator evaluator,
    JuryPrograms jury,
    InputValidation validation,
    TestBuilder builder,
    BlobStore blobs,
    Toolchains toolchains
)
{
    public async Task<Verification> VerifyAsync(
        CatalogueEntry entry,
        VerifyOptions options,
        CancellationToken cancellation
    )
    {
        try
        {
            var made = await regeneration.RunAsync(entry, cancellation);
            List<PinnedTest> pins = [.. made.Select(test => test.Pin)];
            if (options.Pin)
            {
                PinnedTest.WriteAll(entry.PinFile, pins);
            }

            // The runs that made the answers are reused as the reference solution's results. They had a looser time
            // limit, so only those within the real limit are kept.
            var problem = entry.Define(pins, blobs);
            List<TestResult> referenceRuns =
            [
                .. made.Select(test => test.Reference).Where(result => result.Cpu <= problem.Limits.Time),
            ];
            List<string> errors =
            [
                .. options.Pin ? [] : Regeneration.Differences(entry, made),
                .. await validation.ErrorsAsync(problem, problem.Samples, blobs, null, cancellation),
            ];
            return await JudgeSolutionsAsync(entry.Slug, problem, errors, referenceRuns, options, cancellation);
        }
        catch (BadInputException error)
        {
            return new Verification(entry.Slug, [error.Message]);
        }
    }

    public async Task<Verification> VerifyAsync(
        string name,
        ProblemDefinition problem,
        VerifyOptions options,
        CancellationToken cancellation
    )
    {
        foreach (var test in problem.Tests)
        {
            await builder.EnsureAsync(test, cancellation, problem);
        }

        List<string> errors = [];
        try
        {
            errors = await validation.ErrorsAsync(problem, problem.Tests, blobs, null, cancellation);
            await using var session = jury.Open(problem, blobs);
            errors.AddRange(await JuryTrials.FaultsAsync(session, cancellation));
        }
        catch (BadInputException error)
        {
            errors.Add(error.Message);
        }

        return await JudgeSolutionsAsync(name, problem, errors, [], options, cancellation);
    }

    /// <summary>
    /// Warns of each group in which no wrong solution scores less than the reference. Its tests may be too weak.
    /// </summary>
    private static IEnumerable<string> WeakGroups(ProblemDefinition problem, SolutionRow[] rows)
    {
        var reference = Array.Find(rows, row => row.Expected.DemandsAcceptance());
        var failing = rows.Where(row => !row.Expected.DemandsAcceptance() && row.Expected.Verdict != Verdict.CE)
            .SelectMany(row => row.Groups)
            .ToLookup(cell => cell.Name);
        return from subtask in problem.Groups
            let full = reference?.Groups.Single(cell => cell.Name == subtask.Name).Score ?? subtask.Points
            where subtask.Points > 0 && !failing[subtask.Name].Any(cell => cell.Score < full)
            select $"Group '{subtask.Name}' rejects no jury solution. "
                + "Add a wrong solution that it ought to catch, or a test that catches one.";
    }

    private async Task<Verification> JudgeSolutionsAsync(
        string name,
        ProblemDefinition problem,
        List<string> errors,
        List<TestResult> referenceRuns,
        VerifyOptions options,
        CancellationToken cancellation
    )
    {
        if (DefinitionRules.Errors(problem) is { Count: > 0 } faults)
        {
            return new Verification(name, [.. errors, .. faults]);
        }

        var solutions = problem.JurySolutions.ToLookup(solution => jury.CanRun(solution, problem));
        List<JurySolution> judged = [.. solutions[true]];
        var rows = new SolutionRow[judged.Count];
        var complaints = new string?[judged.Count];
        await Parallel.ForAsync(0, judged.Count, cancellation, async (index, token) =>
            (rows[index], complaints[index]) = await JudgeAsync(
                problem,
                judged[index],
                judged[index] == problem.Reference ? referenceRuns : [],
                options,
                token
            )
        );
        return new Verification(name, [.. errors, .. complaints.OfType<string>()])
        {
            Tests = problem.Tests.Count,
            TestBytes = problem.Tests.Sum(test => blobs.SizeOf(test.Input).Bytes + blobs.SizeOf(test.Answer).Bytes),
            TimeLimitMs = problem.Limits.Time.TotalMilliseconds,
            Solutions = rows,
            Warnings =
            [
                .. DefinitionRules.Warnings(problem),
                .. solutions[false]
                    .Select(solution =>
                        $"{solution.Name} was not judged: the language '{solution.Language}' is not "
                        + $"{(problem.Permits(solution.Language) ? "offered here" : "permitted by the problem")}."
                    ),
                .. WeakGroups(problem, rows),
            ],
        };
    }

    private async Task<(SolutionRow Row, string? Complaint)> JudgeAsync(
        ProblemDefinition problem,
        JurySolution solution,
        List<TestResult> earlier,
        VerifyOptions options,
        CancellationToken cancellation
    )
    {
        var request = new EvaluationRequest(problem, solution.Language, solution.Source)
        {
            Earlier = earlier,
            Compiled = await jury.CompileAsync(solution, problem, blobs, cancellation),
        };
        using var program = request.Compiled.Program;
        var judging = new Judging();
        await evaluator.EvaluateAsync(request, judging, cancellation);

        var timed = await TimeOverrunsAsync(request, judging.Tests, options.Overrun, cancellation);
        var limit = problem.Limits.Time * toolchains.Offered.TimeFactorOf(solution.Language, problem.TimeFactors);
        var points = new RelativePoints(problem);
        var cells = problem.JudgedGroups.Zip(judging.GroupsOn(problem), (group, score) =>
        {
            var slowest = timed.Where(result => group.Tests.Contains(result.Test)).MaxBy(result => result.Cpu);
            return new GroupCell(
                group.Name,
                score.Verdict,
                points.Of(score.Score, judging.Objective),
                (slowest?.Cpu ?? TimeSpan.Zero) / limit,
                slowest?.Verdict == Verdict.TLE
            );
        });
        var row = new SolutionRow(
            solution.Name,
            solution.Expected,
            judging.Verdict!.Value,
            points.Of(judging.Score, judging.Objective),
            judging.Objective,
            judging.Memory.Kilobytes,
            [.. cells]
        );
        var reason = judging.Tests.Find(result => result.Verdict != Verdict.AC) is { } failure
            ? $" Test {failure.Test}: {failure.Message}"
            : $" {judging.Fault ?? judging.CompileLog}";
        return (
            row,
            row.AsExpected
                ? null
                : $"{solution.Name} declares {solution.Expected} and got {row.Verdict} {row.Score:0.##}.{reason}".TrimEnd()
        );
    }

    private async Task<List<TestResult>> TimeOverrunsAsync(
        EvaluationRequest request,
        List<TestResult> results,
        double overrun,
        CancellationToken cancellation
    )
    {
        List<string> slow = [.. results.Where(result => result.Verdict == Verdict.TLE).Select(result => result.Test)];
        if (overrun <= 1 || slow.Count == 0)
        {
            return results;
        }

        var loosened = request.Problem with
        {
            Limits = request.Problem.Limits with { Time = request.Problem.Limits.Time * overrun },
            Tests = [.. request.Problem.Tests.Where(test => slow.Contains(test.Name))],
            Groups = [new Group { Name = "slow", Tests = slow }],
            ScoreTree = request.Problem.ScoreTree is { } tree ? tree with { Top = new ScoreFolder("") } : null,
        };
        var rerun = new Judging();
        await evaluator.EvaluateAsync(request with { Problem = loosened, AllTests = true }, rerun, cancellation);
        return [.. results.Where(result => result.Verdict != Verdict.TLE), .. rerun.Tests];
    }
}
