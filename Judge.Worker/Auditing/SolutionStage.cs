using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Problems;
using Judge.Core.Scoring;

namespace Judge.Worker.Auditing;

/// <summary>Runs each jury solution on each test, and judges the time limit by their times.</summary>
internal sealed class SolutionStage(Audit audit) : AuditStage("Timing the solutions", 0.3)
{
    /// <summary>A solution that is declared too slow may run this many limits, to show its margin.</summary>
    private const double Overrun = 2;

    private ProblemDefinition Problem => audit.Problem;

    /// <summary>If no new inputs can be made, the later stages need no time.</summary>
    public override double EndFor(double start, double budget) =>
        audit.Work.IsValidatorStrict || Problem.SmallCases is not null || Problem.BuiltIn is not null
            ? base.EndFor(start, budget)
            : budget;

    public override async Task<bool> StepAsync(int step)
    {
        if (audit.Solutions.ElementAtOrDefault(step) is not { } solution)
        {
            return false;
        }

        if (await audit.StartAsync(solution) is not { } program)
        {
            audit.Note($"{solution.Name} does not compile.");
            return true;
        }

        var limit = Problem.Limits.Time.TotalMilliseconds * audit.TimeFactorOf(solution);
        if (audit.RowOf(solution) is not { } row)
        {
            audit.Report.Tests.AddRange(audit.Report.Tests.Count > 0 ? [] : Problem.Tests.Select(test => test.Name));
            row = new SolutionTimes(
                solution.Name,
                $"{solution.Expected}",
                limit,
                [.. new TimedRun?[Problem.Tests.Count]]
            );
            audit.Report.Solutions.Add(row);
        }

        // After a run to the limit, the rest of its groups would only cost time.
        var (unfinished, isSlow) = (
            new TestSelection(Problem with { Groups = [.. Problem.Groups.Select(Skipping)] }, allTests: false),
            solution.Expected.Verdict == Verdict.TLE
        );
        foreach (
            var (place, test) in Problem
                .Tests.Index()
                .Where(test => unfinished.Needs(test.Item))
                .TakeWhile(_ => !audit.IsLate)
        )
        {
            if (row.Runs[place] is null)
            {
                var run = await program.JudgeAsync(test, isSlow ? Problem.Limits.Time * Overrun : null);
                var time = Math.Round(run.Result.Cpu.TotalMilliseconds, 1);
                Check(solution, row, test, run);
                row.Runs[place] = new TimedRun(
                    time > limit ? Verdict.TLE : run.Verdict,
                    time,
                    run.Verdict == Verdict.TLE
                );
            }

            if (row.Runs[place]!.IsCutOff)
            {
                unfinished.Record(new TestResult { Test = test.Name, Verdict = Verdict.TLE });
            }
        }

        await audit.Release(solution)!.DisposeAsync();
        return true;

        static Group Skipping(Group group) =>
            group with
            {
                Rule = GroupRule.AllOrNothing,
                Feedback = Feedback.GroupOnly,
            };
    }

    public override void Conclude(bool isWhole)
    {
        foreach (var solution in Problem.JurySolutions.Where(solution => !audit.CanRun(solution)))
        {
            audit.Note(
                $"{solution.Name} was not run, because its language '{solution.Language}' is not offered for this problem here."
            );
        }

        if (!isWhole)
        {
            audit.Note("There was no time to run every jury solution on every test.");
        }

        var needed = Problem.Tests.Select(new TestSelection(Problem, allTests: true).Needs).ToList();
        var timed = (
            from solution in audit.Solutions
            let row = audit.RowOf(solution)
            where row is not null && row.Runs.Exists(run => run is not null)
            let isComplete = row.Runs.Zip(needed).All(pair => pair.First is not null || !pair.Second)
            where isComplete || row.Runs.Exists(run => run?.IsCutOff == true)
            select (Solution: solution, Row: row, Longest: row.Runs.Max(run => run?.Ms ?? 0) / row.LimitMs)
        ).ToList();
        timed.ForEach(one => CheckMargin(one.Solution, one.Row, one.Longest));
        var limit = Problem.Limits.Time.TotalSeconds;
        if (
            timed.Where(one => one.Solution.Expected.DemandsAcceptance()).Max(one => (double?)one.Longest) is
            { } accepted
        )
        {
            var slow = timed.Where(one => MustBeSlow(one.Solution)).Min(one => (double?)one.Longest);
            audit.Report.TimeLimit = TimeProposal.Of(limit, accepted * limit, slow * limit);
        }
    }

    private static bool MustBeSlow(JurySolution solution) =>
        solution.Expected is { Verdict: Verdict.TLE, Alternatives: [] or [Verdict.TLE] };

    /// <summary>Only a solution's first failure is reported.</summary>
    private void Check(JurySolution solution, SolutionTimes row, TestCase test, AuditedRun run)
    {
        var isFirst = row.Runs.TrueForAll(earlier => earlier?.Verdict != run.Verdict);
        if (
            isFirst
            && !run.Passed
            && (
                run.Verdict == Verdict.JE
                || (solution.Expected.DemandsAcceptance() && !solution.Expected.Alternatives.Contains(run.Verdict))
            )
        )
        {
            Agreement.Report(audit, solution, run, test);
        }
    }

    /// <param name="longest">Its longest run, as a part of its limit.</param>
    private void CheckMargin(JurySolution solution, SolutionTimes row, double longest)
    {
        var slowest = audit.Report.Tests[row.Runs.IndexOf(row.Runs.MaxBy(run => run?.Ms ?? -1))];
        var proof = $"Its longest run, on test {slowest}, takes {longest * row.LimitMs:0} ms of {row.LimitMs:0} ms.";
        var (passes, isCutOff) = (
            row.Runs.TrueForAll(run => run is null or { Verdict: Verdict.AC }),
            row.Runs.Exists(run => run?.IsCutOff == true)
        );
        var (severity, message) =
            MustBeSlow(solution) && passes ? (Severity.Error, "It is declared too slow, and passes every test.")
            : MustBeSlow(solution) && !isCutOff && longest is > 1 and < TimeProposal.LeastMargin
                ? (Severity.Warning, "It is declared too slow, and on a faster machine it would pass.")
            : MustBeSlow(solution)
            && ScoreOf(row) is { } score
            && score > (solution.Expected.Score ?? solution.Expected.MostScore) + 0.01
                ? (Severity.Error, $"It is declared {solution.Expected}, and earns {Format.Points(score)} points.")
            : solution.Expected.DemandsAcceptance() && passes && longest * TimeProposal.LeastMargin > 1
                ? (Severity.Warning, "It is accepted, and on a slower machine it would not be.")
            : default;
        if (message is not null)
        {
            audit.Add(new Finding(FindingKinds.TimeLimit, severity, solution.Name, $"{message} {proof}"));
        }
    }

    /// <summary>
    /// The points of the groups that it passes in full. Null where the score is worked out otherwise.
    /// </summary>
    private double? ScoreOf(SolutionTimes row)
    {
        var failed = audit.Report.Tests.Where((_, place) => row.Runs[place]?.Verdict != Verdict.AC).ToHashSet();
        return Problem is { Objective: null, ScoreTree: null, HasThresholds: false }
            ? SuspectTrial.Earned(Problem, failed).Sum(group => group.Points)
            : null;
    }
}
