namespace Judge.Core.Problems;

/// <summary>Which submissions must be judged again when one definition replaces another.</summary>
public enum RejudgeScope
{
    None,

    /// <summary>Those whose latest judging ended in a judge error, or has not ended and so still may.</summary>
    JudgeErrors,

    All,
}
