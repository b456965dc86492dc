using Judge.App.Permissions;
using Judge.Core;
using Judge.Data.Entities;

namespace Judge.App.Submissions;

/// <summary>A filter whose names have been looked up. Null narrows nothing.</summary>
internal sealed record SubmissionCriteria(
    Verdict? Verdict = null,
    int? UserId = null,
    int? ProblemId = null,
    string? Language = null,
    int? ContestId = null
)
{
    public IQueryable<Submission> Among(Visibility visible) =>
        (Verdict is null ? visible.Submissions : visible.Verdicts.Where(row => row.Judging!.Verdict == Verdict)).Where(
            row =>
                (UserId == null || row.UserId == UserId)
                && (ProblemId == null || row.ProblemId == ProblemId)
                && (Language == null || row.Language == Language)
                && (ContestId == null || row.ContestId == ContestId)
        );
}
