using Judge.Core;

namespace Judge.App.Authoring;

public sealed record PreviewResult(Verdict? Verdict, double Score, double MaxScore);

public sealed record PreviewChange(long SubmissionId, string UserName, PreviewResult From, PreviewResult To);

/// <summary>How far a preview is, and which results the draft would change.</summary>
/// <param name="IsOutdated">The draft's judging has changed since, so the preview cannot be applied.</param>
/// <param name="Runs">How many tests really ran.</param>
/// <param name="Later">How many submissions arrived after the preview began.</param>
public sealed record Preview(
    bool IsOutdated,
    int Total,
    int Done,
    int Runs,
    int Later,
    IReadOnlyList<PreviewChange> Changes
);
