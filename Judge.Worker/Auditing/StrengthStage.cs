using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Problems;

namespace Judge.Worker.Auditing;

/// <summary>Looks for programs that earn a group's points although a valid input of that group breaks them.</summary>
internal sealed class StrengthStage(Audit audit, InputPool pool, SuspectTrial trials)
    : AuditStage("Trying wrong programs", 0)
{
    /// <summary>The rest of the budget is kept for choosing the tests to add.</summary>
    private const double EndsAt = 0.95;

    private const double LeastSurviving = 0.35;

    private const double QuickTestSeconds = 0.7,
        LeastSearchSeconds = 1.5;

    private SlipCounts Counts => audit.Report.Slips;

    public override double EndFor(double start, double budget) => budget * EndsAt;

    public override async Task<bool> StepAsync(int step)
    {
        Counts.Possible = trials.Suspects.Count(one => one.Slip is not null);
        if (
            trials.Suspects.ElementAtOrDefault(step) is not { } suspect
            || (suspect.Slip is not null && Counts.Tried >= audit.Request.MostSlips)
            || audit.Work.Holes.Count >= Bounds.AuditHoles
            || await pool.AtAsync(0) is null
        )
        {
            return false;
        }

        var (results, slips) = (trials.Known(suspect), suspect.Slip is null ? 0 : 1);
        if (trials.Earned(results).Count == 0)
        {
            return true;
        }

        await using var program = await suspect.StartAsync(audit);
        if (program is null)
        {
            Counts.Uncompiled += slips;
            return true;
        }

        // Most slips that pass the quick tests change nothing. So the slow tests run only once one is known to be
        // wrong.
        var quickEnd = audit.Request.MostInputs is null ? audit.Seconds + QuickTestSeconds : double.MaxValue;
        await trials.RunTestsAsync(suspect, program, results, _ => true, () => audit.Seconds > quickEnd);
        var searchEnd = audit.Seconds + SearchSeconds(step);
        List<(int Place, AuditedRun Run)> breaks = [];
        HashSet<string> holes = [];
        foreach (var place in SearchOrder())
        {
            var open = trials.Earned(results).Except(holes).ToList();
            if (
                open.Count == 0
                || (audit.Request.MostInputs is null && audit.Seconds > searchEnd)
                || await pool.AtAsync(place) is not { } input
            )
            {
                break;
            }

            if (input.Groups.Any(open.Contains) && await trials.BreakAsync(suspect, program, input) is { } run)
            {
                input.Breaks++;
                if (
                    !await trials.RunTestsAsync(suspect, program, results, input.Groups.Contains, () =>
                        audit.Seconds > audit.Report.Seconds
                    )
                )
                {
                    return false;
                }

                var lost = input.Groups.Intersect(open).Intersect(trials.Earned(results)).ToList();
                holes.UnionWith(lost);
                breaks.AddRange(lost.Count > 0 ? [(place, run)] : []);
            }
        }

        var earned = trials.Earned(results);
        var weak = earned.FindAll(holes.Contains);
        Counts.Caught += earned.Count == 0 ? slips : 0;
        Counts.Missed += weak.Count > 0 ? slips : 0;
        Counts.Unbroken += earned.Count > 0 && weak.Count == 0 ? slips : 0;
        if (weak.Count > 0)
        {
            Report(step, suspect, weak, breaks.FindAll(one => pool.Inputs[one.Place].Groups.Any(weak.Contains)));
        }

        return true;
    }

    public override void Conclude(bool isWhole)
    {
        foreach (
            var suspect in trials.Suspects.Where(one =>
                one is { Slip: null, IsSubmission: false, Solution.Expected.Verdict: not Verdict.TLE }
            )
        )
        {
            var (name, results) = (suspect.Solution.Name, trials.Known(suspect));
            if (
                results.Count == audit.Problem.Tests.Count
                && !results.ContainsValue(false)
                && !audit.Report.Findings.Exists(one => one.Subject == name)
            )
            {
                var message =
                    $"It is declared {suspect.Solution.Expected}, and passes every test. No input was found that breaks it.";
                audit.Add(new Finding(FindingKinds.WeakTests, Severity.Warning, name, message));
            }
        }

        if (!isWhole)
        {
            audit.Note("There was no time to try every slip. A longer audit tries more.");
        }
    }

    /// <summary>
    /// An equal share of the time that is left, among the suspects that will probably pass the quick tests.
    /// </summary>
    private double SearchSeconds(int step)
    {
        var surviving = Math.Max(LeastSurviving, (Counts.Unbroken + Counts.Missed + 1.0) / (Counts.Tried + 2));
        var searches = 2 + (surviving * (trials.Suspects.Count - step));
        return Math.Max(LeastSearchSeconds, (audit.Work.StageEnd!.Value - audit.Seconds) / searches);
    }

    /// <summary>The inputs that have broken other programs, and then all the rest.</summary>
    private IEnumerable<int> SearchOrder()
    {
        var proven = pool
            .Inputs.Index()
            .Where(input => input.Item.Breaks > 0)
            .OrderByDescending(input => input.Item.Breaks)
            .Select(input => input.Index)
            .ToList();
        return proven.Concat(Enumerable.Range(0, int.MaxValue).Where(place => !proven.Contains(place)));
    }

    private void Report(int step, Suspect suspect, List<string> groups, List<(int Place, AuditedRun Run)> breaks)
    {
        var (problem, run) = (audit.Problem, breaks[0].Run);
        var input = pool.Inputs[breaks[0].Place];
        var points =
            groups.Count == problem.Groups.Count
                ? "full marks"
                : $"the points of group{(groups.Count > 1 ? "s" : "")} {DefinitionRules.Some(groups)}";
        var shown =
            problem.Groups.Count == 1
                ? ""
                : $", which meets the constraints of group {groups.First(input.Groups.Contains)}";
        var which = input.IsGenerated ? "valid input" : "edited test that the validator accepts";

        // A declared score is what the setter meant. A scored problem's tests are a sample, which a special case would
        // skew.
        var isMeant =
            suspect is { Slip: null, IsSubmission: false, Solution.Expected: { Score: { } declared } }
            && SuspectTrial
                .Earned(
                    problem,
                    trials.Known(suspect).Where(result => !result.Value).Select(result => result.Key).ToHashSet()
                )
                .Sum(group => group.Points)
                <= declared + 0.01;
        var isError = !isMeant && problem.Objective is null;
        var who = suspect.Slip is { } slip ? $"If {slip.Words}, it still" : "It";
        var message = $"{who} earns {points}. Yet it gets {run.Verdict} on this {which}{shown}. {run.Result.Message}";
        audit.Add(
            audit.Prove(
                new Finding(
                    FindingKinds.WeakTests,
                    isError ? Severity.Error : Severity.Warning,
                    suspect.Solution.Name,
                    message.TrimEnd()
                ),
                run
            )
        );
        audit.Work.Holes.AddRange(
            isError ? [new Hole(step, suspect.Name, groups, breaks.ConvertAll(one => one.Place))] : []
        );
    }
}
