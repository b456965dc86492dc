using Judge.Core;
using Judge.Core.Submissions;
using Judge.Data.Entities;

namespace Judge.App.Permissions;

public sealed partial class Visibility
{
    /// <summary>
    /// The trial runs and searches that have not expired: the viewer's own, or all if the viewer reads all submissions.
    /// One whose result came from the jury's programs counts as help, so it is hidden while a contest uses its problem.
    /// An exam hides those from before its start.
    /// </summary>
    public IQueryable<Tryout> Tryouts
    {
        get
        {
            var (now, readable, helped) = (Now, Problems, Editorials);
            var since = viewer.Exam?.Start ?? DateTimeOffset.MinValue;
            return db.Tryouts.Where(tryout =>
                now < tryout.ExpiresAt
                && since <= tryout.QueuedAt
                && (viewer.CanReadAllSubmissions || tryout.UserId == viewer.UserId)
                && (
                    tryout.IsHelp
                        ? helped.Any(problem => problem.Id == tryout.ProblemId)
                        : readable.Any(problem => problem.Id == tryout.ProblemId)
                )
            );
        }
    }

    /// <summary>
    /// The submissions for which the viewer may ask for a failing input: those that they wrote or supervise, that ran
    /// and were rejected, on a problem that is open to help.
    /// </summary>
    public IQueryable<Submission> Searchable
    {
        get
        {
            var helped = Editorials;
            Verdict?[] rejected = [Verdict.PC, Verdict.WA, Verdict.TLE, Verdict.MLE, Verdict.OLE, Verdict.RTE];
            return ResultsAmong(OwnOrSupervised)
                .Where(submission =>
                    submission.Language != SubmittedOutputs.Language
                    && !submission.User.IsErased
                    && rejected.Contains(submission.Judging!.Verdict)
                    && helped.Any(problem => problem.Id == submission.ProblemId)
                );
        }
    }
}
