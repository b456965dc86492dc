using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;

namespace Judge.App.Submissions;

internal static class JudgeErrors
{
    /// <summary>
    /// The judgings that ended in a judge error and that no later judging has replaced. A failed rejudge counts too,
    /// although its submission keeps the earlier result. An erased user's are left out, since nothing can replace them.
    /// </summary>
    public static IQueryable<Judging> OpenJudgeErrors(this JudgeDb db) =>
        db.Judgings.Where(judging =>
            judging.Verdict == Verdict.JE
            && judging.Reason <= JudgingReason.Rejudge
            && !judging.Submission.User.IsErased
            && !db.Judgings.Any(later =>
                later.SubmissionId == judging.SubmissionId
                && later.Id > judging.Id
                && later.Reason <= JudgingReason.Rejudge
            )
        );
}
