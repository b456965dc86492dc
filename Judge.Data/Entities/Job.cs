using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Judge.Data.Notifications;

namespace Judge.Data.Entities;

/// <summary>Stored by number.</summary>
public enum JobStatus
{
    Queued = 0,

    /// <summary>A worker has it, or it has been handed to Hangfire for a worker that is free.</summary>
    Running = 1,

    /// <summary>A judging or a tryout always ends here. If it could not be done, its verdict is JE.</summary>
    Done = 2,
    Failed = 3,
    Cancelled = 4,
}

/// <summary>
/// A piece of background work. Its row is the record of it: the row is committed before anyone is told that the work
/// was accepted, a worker claims the row, and the result is saved in it.
/// </summary>
public abstract class Job
{
    public long Id { get; set; }

    public JobStatus Status { get; set; }

    /// <summary>Jobs of one kind are served in the order of this number, and then of their ids.</summary>
    [Column("Turn")]
    public long QueueOrder { get; set; }

    /// <summary>
    /// Identifies one worker's attempt, and is null until a worker begins one. A result is saved only if the row still
    /// has the claim under which it was made.
    /// </summary>
    [ConcurrencyCheck]
    public Guid? Claim { get; set; }

    /// <summary>
    /// The process that claimed the job, or that handed it to Hangfire. If that process dies, the job is queued again.
    /// </summary>
    public Guid? WorkerId { get; set; }

    /// <summary>How many attempts were begun, not counting those that an outage or a clean stop interrupted.</summary>
    public int Attempts { get; set; }

    public DateTimeOffset QueuedAt { get; set; }

    /// <summary>From 0 to 1.</summary>
    public double Progress { get; set; }

    /// <summary>Why the job failed, or why its verdict is JE. It is not for learners.</summary>
    public string? Fault { get; set; }

    /// <summary>What is announced when the row changes.</summary>
    public abstract Topic Topic { get; }
}

/// <summary>A job that runs a user's program against one revision of a problem.</summary>
public abstract class RevisionJob : Job
{
    public int RevisionId { get; set; }

    public Revision Revision { get; set; } = null!;
}
