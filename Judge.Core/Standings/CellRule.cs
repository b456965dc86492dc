using Judge.Core.Contests;
using Judge.Core.Problems;

namespace Judge.Core.Standings;

/// <summary>One participant's result on one problem.</summary>
/// <param name="Score">Under ICPC rules, 1 when solved.</param>
/// <param name="Attempts">The judged submissions that count: not CE or JE, and under ICPC rules none after the first AC.</param>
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

/// <summary>Scores the cells of one column. What depends on the whole field, the record and the first to solve, is worked out once.</summary>
internal sealed class CellRule
{
    private readonly Ruleset ruleset;
    private readonly ProblemDefinition problem;
    private readonly Objective measure;
    private readonly double? best;
    private readonly long? firstToSolve;

    /// <param name="field">Everyone's attempts on the problem, in order of time.</param>
    public CellRule(Ruleset ruleset, ProblemDefinition problem, IEnumerable<Attempt> field)
    {
        (this.ruleset, this.problem) = (ruleset, problem);

        // A problem that has no raw value of its own is measured by its points.
        measure = problem.Objective ?? new Objective(Better.Higher, ObjectivePoints.Relative, "points");
        best = measure.BestOf(field.Select(attempt => attempt.Outcome is { IsStale: false } outcome ? RawValue(outcome) : null));

        // Nobody is first while another's earlier submission may still turn out to be accepted.
        var first = field.FirstOrDefault(IsAccepted);
        firstToSolve = field.FirstOrDefault(attempt => attempt == first || (attempt.Outcome is null && attempt.EntrantId != first?.EntrantId)) == first ? first?.Id : null;
    }

    /// <param name="attempts">One participant's, in order of time.</param>
    public Cell Score(IReadOnlyList<Attempt> attempts)
    {
        if (attempts.Count == 0)
        {
            return Cell.Untried;
        }

        var solving = ruleset.Rules == ContestRules.Icpc ? attempts.FirstOrDefault(IsAccepted) : null;
        List<Attempt> counted = solving is null ? [.. attempts] : [.. attempts.TakeWhile(attempt => attempt.Id != solving.Id), solving];
        List<Outcome> judged = [.. counted.Select(attempt => attempt.Outcome).OfType<Outcome>().Where(outcome => outcome.Verdict is not (Verdict.CE or Verdict.JE))];
        var cell = new Cell(0, judged.Count, counted.Count(attempt => attempt.Outcome is null)) { IsFrozen = counted.Any(attempt => attempt.IsFrozen) };
        return judged.Count == 0 ? cell : ruleset.Rules switch
        {
            ContestRules.Icpc => solving is null ? cell : cell with { Score = 1, Minute = (int)solving.Time.TotalMinutes, IsFirstToSolve = solving.Id == firstToSolve },
            ContestRules.Ioi => ByPoints(cell, judged),
            _ => ByRawValue(cell, judged),
        };
    }

    private static bool IsAccepted(Attempt attempt) => attempt.Outcome?.Verdict == Verdict.AC;

    private Cell ByPoints(Cell cell, List<Outcome> judged)
    {
        var chosen = ruleset.Scoring == IoiScoring.LastSubmission ? judged[^1] : judged.MaxBy(outcome => Points(outcome, outcome.Score))!;
        var score = ruleset.Scoring == IoiScoring.BestSubtasks ? problem.Groups.Sum(BestOn) : Points(chosen, chosen.Score);
        return cell with { Score = score, Objective = chosen.Objective };

        // Until a rejudge is through, results of two revisions meet here, and the older may give a group more than it now has.
        double BestOn(Group group) =>
            Math.Min(group.Points, judged.Max(outcome => Points(outcome, outcome.Groups.FirstOrDefault(result => result.Name == group.Name)?.Score ?? 0)));
    }

    private Cell ByRawValue(Cell cell, List<Outcome> judged) => measure.BestOf(judged.Select(RawValue)) is { } own
        ? cell with { Score = problem.MaxScore * Share(own), Objective = problem.Objective is null ? null : own }
        : cell;

    private double Points(Outcome outcome, double score) =>
        problem.Objective?.Points == ObjectivePoints.Relative && outcome.Objective is { } own ? score * Share(own) : score;

    // Where more is better, nothing achieved earns nothing, even while nobody has more.
    private double Share(double own) => measure.Better == Better.Higher && own == 0 && best is null or 0 ? 0 : measure.ShareOfBest(own, best ?? own);

    private double? RawValue(Outcome outcome) => problem.Objective is null ? outcome.Score : outcome.Objective;
}
