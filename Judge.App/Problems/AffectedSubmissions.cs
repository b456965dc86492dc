using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;

namespace Judge.App.Problems;

internal static class AffectedSubmissions
{
    /// <summary>The submissions that publishing rejudges. The Publish page counts them with this same query.</summary>
    public static IQueryable<Submission> ToRejudge(this JudgeDb db, int problemId, RejudgeScope scope)
    {
        var all = db.Submissions.Where(row => row.ProblemId == problemId && !row.User.IsErased);
        var judgings = db.Judgings.Where(row => row.Reason <= JudgingReason.Rejudge);
        return scope switch
        {
            RejudgeScope.All => all,
            RejudgeScope.JudgeErrors => all.Where(submission =>
                judgings.Any(latest =>
                    latest.SubmissionId == submission.Id
                    && (latest.Verdict == Verdict.JE || latest.Status != JobStatus.Done)
                    && !judgings.Any(later => later.SubmissionId == submission.Id && later.Id > latest.Id)
                )
            ),
            _ => all.Where(_ => false),
        };
    }
}
