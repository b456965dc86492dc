using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>The rules that apply to every edit of a draft, whichever tab or upload made it.</summary>
public static class EveryEdit
{
    /// <param name="before">The draft before the edit.</param>
    /// <param name="published">The current revision, if there is one.</param>
    public static ProblemDefinition ReadyToSave(
        this ProblemDefinition edited,
        ProblemDefinition before,
        ProblemDefinition? published
    ) => edited.WithKitProtocols().WithoutStaleJuryValue(before).InOrderOf(before).InOrderOf(published);
}
