namespace Judge.Core.Standings;

/// <summary>Stored by number.</summary>
public enum ContestRules
{
    Icpc = 0,
    Ioi = 1,
    Challenge = 2,
}

/// <summary>What counts on a problem under IOI rules. Stored by number.</summary>
public enum IoiScoring
{
    BestSubtasks = 0,
    BestSubmission = 1,
    LastSubmission = 2,
}
