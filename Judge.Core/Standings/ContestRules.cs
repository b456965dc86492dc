namespace Judge.Core.Standings;

/// <summary>Contests store these numbers, so a number never changes its meaning.</summary>
public enum ContestRuleId
{
    Icpc = 0,
    Ioi = 1,
    Challenge = 2,
}

/// <summary>The list of contest rules. To add one, write its class, give it a number above, and list it here.</summary>
public static class ContestRules
{
    public static ContestRule Icpc { get; } = new IcpcRule();

    public static ContestRule Ioi { get; } = new IoiRule(IoiScoring.BestSubtasks);

    public static ContestRule Challenge { get; } = new ChallengeRule();

    /// <summary>
    /// In the order of the contest form. A rule with an option is listed once for each value, with the default first.
    /// </summary>
    public static IReadOnlyList<ContestRule> All { get; } =
    [Icpc, Ioi, new IoiRule(IoiScoring.BestSubmission), new IoiRule(IoiScoring.LastSubmission), Challenge];

    /// <summary>The rule that a contest has stored. A rule that has no option ignores the stored one.</summary>
    public static ContestRule Of(ContestRuleId id, IoiScoring scoring) =>
        All.First(rule => rule.Id == id && (rule.ScoringName is null || rule.Scoring == scoring));
}
