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
    public static JudgingStatus AsShown(this JobStatus status) =>
        status switch
        {
            JobStatus.Queued => JudgingStatus.Queued,
            JobStatus.Running => JudgingStatus.Judging,
            _ => JudgingStatus.Done,
        };
}
