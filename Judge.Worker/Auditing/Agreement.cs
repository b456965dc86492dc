using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Problems;

namespace Judge.Worker.Auditing;

/// <summary>Asks the solutions that should be right whether they agree with the reference on an input.</summary>
internal static partial class Agreement
{
    private const int MostAccepted = 8,
        MostSlow = 3;

    /// <summary>A brute force is not expected to finish, so it is not awaited for long.</summary>
    private static readonly TimeSpan BruteForceTime = TimeSpan.FromSeconds(0.3);

    /// <summary>
    /// Whether the input can serve as a test, because the accepted solutions and the brute force agree on it. If they
    /// do not, that is a finding.
    /// </summary>
    public static async Task<bool> IsSoundAsync(this InputPool pool, PoolInput input, Audit audit)
    {
        var right = audit
            .Solutions.Where(solution => IsRightOnTests(solution, audit))
            .ToLookup(solution => solution.Expected.DemandsAcceptance());
        foreach (
            var solution in right[true]
                .Take(MostAccepted)
                .Concat(right[false].Take(MostSlow))
                .TakeWhile(_ => input.IsSound is null)
        )
        {
            var isAccepted = solution.Expected.DemandsAcceptance();
            if (
                await audit.StartAsync(solution) is { } program
                && await pool.JudgeAsync(program, input, isAccepted ? null : BruteForceTime) is { Passed: false } run
                && (
                    isAccepted
                        ? !solution.Expected.Alternatives.Contains(run.Verdict)
                        : run.Verdict is Verdict.WA or Verdict.JE
                )
            )
            {
                input.IsSound = false;
                Report(
                    audit,
                    solution,
                    run,
                    test: null,
                    isSure: input.IsGenerated || run.Verdict is Verdict.WA or Verdict.JE
                );
            }
        }

        return input.IsSound ??= true;
    }

    /// <summary>Reports that a solution which should be right fails.</summary>
    /// <param name="test">Null for an input of the pool.</param>
    public static void Report(Audit audit, JurySolution solution, AuditedRun run, TestCase? test, bool isSure = true)
    {
        var place = test is null ? "a valid input" : $"test {test.Name}";
        var (problem, isReference) = (audit.Problem, solution == audit.Solutions[0]);
        var hasChecker =
            problem.Interactor is not null || problem.Checker.Kind is CheckerKind.Uploaded or CheckerKind.BuiltIn;
        if (run.Verdict == Verdict.JE)
        {
            audit.AddCrash($"the output of {solution.Name} for {place}", run);
            return;
        }

        var (kind, doubt) = run.Verdict switch
        {
            Verdict.TLE => (FindingKinds.TimeLimit, ""),
            Verdict.WA or Verdict.PC when hasChecker && (isReference || test is not null) => (
                FindingKinds.CheckerRejectsRight,
                " Either the checker or a solution is wrong."
            ),
            Verdict.WA when !isReference => (
                FindingKinds.SolutionsDisagree,
                $" Either it or {audit.Solutions[0].Name} is wrong."
            ),
            _ => (FindingKinds.SolutionsDisagree, ""),
        };
        var message =
            $"It is declared {solution.Expected}, and gets {run.Verdict} on {place}.{doubt} {run.Result.Message}";
        audit.Add(
            audit.Prove(
                new Finding(kind, isSure ? Severity.Error : Severity.Warning, solution.Name, message.TrimEnd()),
                run
            )
        );
    }

    /// <summary>
    /// Whether a solution is accepted or is a brute force, and the table shows no wrong output of it.
    /// </summary>
    private static bool IsRightOnTests(JurySolution solution, Audit audit) =>
        (
            solution.Expected.DemandsAcceptance()
            || (solution.Expected.Verdict != Verdict.WA && BruteForceName().IsMatch(Path.GetFileName(solution.Name)))
        )
        && audit.RowOf(solution)?.Runs.Exists(run => run?.Verdict is Verdict.WA or Verdict.JE) != true;

    [GeneratedRegex("brute|naive|slow", RegexOptions.IgnoreCase)]
    private static partial Regex BruteForceName();
}
