using Judge.Core.Problems;

namespace Judge.Core.Standings;

/// <summary>One participant's result on one problem.</summary>
/// <param name="Score">Under ICPC rules, 1 when solved.</param>
/// <param name="Attempts">
/// The judged submissions that count: not CE or JE, and under ICPC rules none after the first AC.
/// </param>
/// <param name="Pending">The submissions that may yet change it.</param>
public sealed record Cell(double Score, int Attempts, int Pending)
{
    public const int PenaltyMinutes = 20;

    internal static Cell Untried { get; } = new(0, 0, 0);

    /// <summary>Whether a freeze is why some are pending.</summary>
    public bool IsFrozen { get; init; }

    /// <summary>Under ICPC rules, the minute of the first AC, counted from 0.</summary>
    public int? Minute { get; init; }

    public bool IsFirstToSolve { get; init; }

    /// <summary>On a scored problem, the raw value behind the score.</summary>
    public double? Objective { get; init; }

    public int Penalty => Minute + (PenaltyMinutes * (Attempts - 1)) ?? 0;
}

/// <summary>
/// One participant's attempts on one problem, in order of time, and all of them that matters to others' cells.
/// </summary>
/// <param name="Best">The best raw value that can set a record.</param>
internal sealed record Tally(Attempt[] Attempts, double? Best, Attempt? FirstAccepted, Attempt? FirstPending)
{
    public static Tally Empty { get; } = new([], null, null, null);

    public static (TimeSpan, long) OrderOf(Attempt attempt) => (attempt.Time, attempt.Id);
}

/// <summary>
/// Scores the cells of one column. What depends on the whole field, the record and the first to solve, is worked out
/// once.
/// </summary>
internal sealed class CellRule
{
    private readonly Ruleset ruleset;
    private readonly ProblemDefinition problem;
    private readonly Objective measure;

    public CellRule(Ruleset ruleset, ProblemDefinition problem, Tally[] field)
    {
        (this.ruleset, this.problem) = (ruleset, problem);

        // A problem that has no raw value of its own is measured by its points.
        measure = problem.Objective ?? new Objective(Better.Higher, ObjectivePoints.Relative, "points");
        if (ruleset.Rules == ContestRules.Icpc)
        {
            // Nobody is first while another's earlier submission may still turn out to be accepted.
            var first = field.Select(tally => tally.FirstAccepted).OfType<Attempt>().MinBy(Tally.OrderOf);
            FirstToSolve =
                first is null
                || Array.Exists(field, tally =>
                    tally.FirstPending is { } pending
                    && pending.EntrantId != first.EntrantId
                    && Tally.OrderOf(pending).CompareTo(Tally.OrderOf(first)) < 0
                )
                    ? null
                    : first;
        }
        else if (ruleset.Rules == ContestRules.Challenge || problem.Objective?.Points == ObjectivePoints.Relative)
        {
            Best = measure.BestOf(field.Select(tally => tally.Best));
        }
    }

    /// <summary>The record, where points depend on it.</summary>
    public double? Best { get; }

    /// <summary>Only under ICPC rules.</summary>
    public Attempt? FirstToSolve { get; }

    public Tally TallyOf(IEnumerable<Attempt> attempts)
    {
        Attempt[] inOrder = [.. attempts.OrderBy(Tally.OrderOf)];
        var best = measure.BestOf(
            inOrder.Select(attempt => attempt.Outcome is { IsStale: false } outcome ? RawValue(outcome) : null)
        );
        return new Tally(
            inOrder,
            best,
            Array.Find(inOrder, IsAccepted),
            Array.Find(inOrder, attempt => attempt.Outcome is null)
        );
    }

    /// <param name="attempts">One participant's, in order of time.</param>
    public Cell Score(IReadOnlyList<Attempt> attempts)
    {
        if (attempts.Count == 0)
        {
            return Cell.Untried;
        }

        var solving = ruleset.Rules == ContestRules.Icpc ? attempts.FirstOrDefault(IsAccepted) : null;
        List<Attempt> counted = solving is null
            ? [.. attempts]
            : [.. attempts.TakeWhile(attempt => attempt.Id != solving.Id), solving];
        List<Outcome> judged =
        [
            .. counted
                .Select(attempt => attempt.Outcome)
                .OfType<Outcome>()
                .Where(outcome => outcome.Verdict is not (Verdict.CE or Verdict.JE)),
        ];
        var cell = new Cell(0, judged.Count, counted.Count(attempt => attempt.Outcome is null))
        {
            IsFrozen = counted.Any(attempt => attempt.IsFrozen),
        };
        return judged.Count == 0
            ? cell
            : ruleset.Rules switch
            {
                ContestRules.Icpc => solving is null
                    ? cell
                    : cell with
                    {
                        Score = 1,
                        Minute = (int)solving.Time.TotalMinutes,
                        IsFirstToSolve = solving.Id == FirstToSolve?.Id,
                    },
                ContestRules.Ioi => ByPoints(cell, judged),
                _ => ByRawValue(cell, judged),
            };
    }

    private static bool IsAccepted(Attempt attempt) => attempt.Outcome?.Verdict == Verdict.AC;

    private Cell ByPoints(Cell cell, List<Outcome> judged)
    {
        var chosen =
            ruleset.Scoring == IoiScoring.LastSubmission
                ? judged[^1]
                : judged.MaxBy(outcome => Points(outcome, outcome.Score))!;
        var score =
            ruleset.Scoring == IoiScoring.BestSubtasks ? problem.Groups.Sum(BestOn) : Points(chosen, chosen.Score);
        return cell with { Score = score, Objective = chosen.Objective };

        // Until a rejudge is through, results of two revisions meet here, and the older may give a group more than it
        // now has.
        double BestOn(Group group) =>
            Math.Min(
                group.Points,
                judged.Max(outcome =>
                    Points(outcome, outcome.Groups.FirstOrDefault(result => result.Name == group.Name)?.Score ?? 0)
                )
            );
    }

    private Cell ByRawValue(Cell cell, List<Outcome> judged) =>
        measure.BestOf(judged.Select(RawValue)) is { } own
            ? cell with
            {
                Score = problem.MaxScore * Share(own),
                Objective = problem.Objective is null ? null : own,
            }
            : cell;

    private double Points(Outcome outcome, double score) =>
        problem.Objective?.Points == ObjectivePoints.Relative && outcome.Objective is { } own
            ? score * Share(own)
            : score;

    // Where more is better, nothing achieved earns nothing, even while nobody has more.
    private double Share(double own) =>
        measure.Better == Better.Higher && own == 0 && Best is null or 0 ? 0 : measure.ShareOfBest(own, Best ?? own);

    private double? RawValue(Outcome outcome) => problem.Objective is null ? outcome.Score : outcome.Objective;
}
