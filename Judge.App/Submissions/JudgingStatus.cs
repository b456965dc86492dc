using Judge.Data.Entities;

namespace Judge.App.Submissions;

/// <summary>How far a judging is, as its reader is told. The API sends these names.</summary>
public enum JudgingStatus
{
    Queued,
    Judging,
    Done,
}

public static class JudgingStatuses
{
    /// <param name="progress">A judging that has results and waits for a worker again is still being judged.</param>
    public static JudgingStatus AsShown(this JobStatus status, double progress = 0) =>
        status switch
        {
            JobStatus.Queued => progress > 0 ? JudgingStatus.Judging : JudgingStatus.Queued,
            JobStatus.Running => JudgingStatus.Judging,
            _ => JudgingStatus.Done,
        };
}
