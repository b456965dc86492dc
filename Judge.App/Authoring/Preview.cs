using Judge.Core;

namespace Judge.App.Authoring;

public sealed record PreviewResult(Verdict? Verdict, double Score, double MaxScore);

public sealed record PreviewChange(long SubmissionId, string UserName, PreviewResult From, PreviewResult To);

/// <summary>
/// A submission that gets a judge error against the draft. That never replaces the result that it has.
/// </summary>
/// <param name="SubmissionId">Null, as the fault is, if the reader may not know the submission's result.</param>
public sealed record PreviewError(long? SubmissionId, string? Fault);

/// <summary>How far a preview is, and which results the draft would change.</summary>
/// <param name="IsOutdated">The draft's judging has changed since, so the preview cannot be applied.</param>
/// <param name="Runs">How many tests really ran.</param>
/// <param name="Later">How many submissions arrived after the preview began.</param>
/// <param name="Note">The note for the history that was typed before the preview began.</param>
public sealed record Preview(
    bool IsOutdated,
    int Total,
    int Done,
    int Runs,
    int Later,
    IReadOnlyList<PreviewChange> Changes,
    IReadOnlyList<PreviewError> JudgeErrors,
    string Note
)
{
    /// <summary>How many more results change that are private or frozen for the reader.</summary>
    public int UnlistedChanges { get; init; }
}
