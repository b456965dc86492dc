using Judge.Core;
using Judge.Core.Problems;

namespace Judge.App.Authoring;

/// <summary>What publishing a draft would do, as far as that is known.</summary>
/// <param name="Rejudges">How many submissions publishing would queue for a rejudge.</param>
/// <param name="Paging">Which page of <see cref="Changes"/> is wanted.</param>
public sealed record PublishReview(DraftState Draft, Preview? Preview, int Rejudges, Paging Paging)
{
    /// <summary>
    /// Whether the draft's jobs and its preview have ended, so that the review will not change by itself.
    /// </summary>
    public bool IsFinal => !Draft.IsBusy && (Preview is not { IsOutdated: false } || Preview.Done == Preview.Total);

    /// <summary>The submissions whose results differ in the preview.</summary>
    public Paged<PreviewChange> Changes => Paging.Slice(Preview?.Changes ?? []);

    public IEnumerable<string> Warnings =>
        [
            .. DefinitionRules.Warnings(Draft.Definition),
            .. Draft.Definition.Statements.Count == 0 ? ["The problem has no statement."] : Array.Empty<string>(),
            .. Draft.Warnings,
            .. Draft.UnexpectedSolutions.Select(name => $"The jury solution {name} does not get its expected result."),
        ];
}
