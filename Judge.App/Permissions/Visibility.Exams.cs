using Judge.Data.Entities;

namespace Judge.App.Permissions;

// What is left to someone who is taking an exam. The site also refuses them every route that is not marked as open in
// an exam, so these rules decide only what those routes show.
public sealed partial class Visibility
{
    /// <summary>Whether the viewer sees less than a visitor, so that no visitors' cache can serve them.</summary>
    public bool SeesLessThanVisitors => viewer.Exam is not null || IsReplaying;

    /// <summary>The exam's problems. Nobody reads them while the clock is stopped.</summary>
    private IQueryable<Problem> ProblemsOf(Sitting exam)
    {
        var (contestId, isPaused) = (exam.ContestId, exam.IsPaused);
        return Published(problem =>
            !isPaused && db.ContestProblems.Any(entry => entry.ContestId == contestId && entry.ProblemId == problem.Id)
        );
    }

    /// <summary>Leaves out upsolving too, which an exam has if it was reopened after its end.</summary>
    private IQueryable<Submission> WithinExam(IQueryable<Submission> submissions) =>
        viewer.Exam is { ContestId: var contestId }
            ? submissions.Where(row =>
                row.ContestId == contestId && row.ParticipantId != null && !row.Participant!.IsVirtual
            )
            : submissions;

    private IQueryable<T> UnlessInExam<T>(IQueryable<T> rows) => viewer.Exam is null ? rows : rows.Where(_ => false);
}
