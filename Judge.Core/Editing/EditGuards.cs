using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>
/// Refuses an edit that adds an error. An error that the draft had before the edit only prevents publishing, so that
/// errors can be corrected one at a time.
/// </summary>
public static class EditGuards
{
    private const int MostErrorsShown = 10;

    /// <summary>For edits of groups, which could add a cycle. Deleting the last group is allowed.</summary>
    public static ProblemDefinition RequireNoNewErrors(this ProblemDefinition edited, ProblemDefinition before) =>
        edited.Groups.Count > 0
        && DefinitionRules.Errors(edited).Except(DefinitionRules.Errors(before)).Take(MostErrorsShown).ToList()
            is { Count: > 0 } errors
            ? throw new BadInputException(string.Join("\n", errors))
            : edited;

    /// <summary>
    /// For edits of jury programs and of how a submission runs. They may leave tests with no input or answer, which a
    /// worker then makes, so only <see cref="JudgingRules"/> apply.
    /// </summary>
    public static ProblemDefinition RequireNoNewJudgingErrors(
        this ProblemDefinition edited,
        ProblemDefinition before
    ) =>
        JudgingRules.Errors(edited).Except(JudgingRules.Errors(before)).ToList() is { Count: > 0 } errors
            ? throw new BadInputException(string.Join(" ", errors))
            : edited;
}
