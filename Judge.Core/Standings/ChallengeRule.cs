namespace Judge.Core.Standings;

/// <summary>Gives each participant's best raw value points in proportion to the best of all participants.</summary>
internal sealed class ChallengeRule : ContestRule
{
    public override ContestRuleId Id => ContestRuleId.Challenge;

    public override string Name => "challenge";

    public override string Label => "Challenge";

    public override string Summary => "raw values, relative to the best";

    public override string Explanation =>
        "On each problem, your best raw value earns points relative to the best of all participants. "
        + "Most points wins.";

    public override ContestRule ForUpsolving => this;

    internal override ColumnRecords FindRecords(ColumnRecords column, CellAttempts[] cells) => column.WithBest(cells);

    internal override Cell Score(ColumnRecords column, IReadOnlyList<Attempt> attempts)
    {
        var cell = Count(attempts, out var judged);
        return column.Objective.BestOf(judged.Select(column.RawValueOf)) is { } own
            ? cell with
            {
                Score = column.Problem.MaxScore * column.ShareOfBest(own),
                Objective = column.Problem.Objective is null ? null : own,
            }
            : cell;
    }
}
