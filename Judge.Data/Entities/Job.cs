using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Judge.Data.Notifications;

namespace Judge.Data.Entities;

/// <summary>Stored by number.</summary>
public enum JobStatus
{
    Queued = 0,
    Running = 1,
    Done = 2,
}

/// <summary>A row that waits for any worker to claim it, do its work and save the result in it.</summary>
public abstract class Job
{
    public long Id { get; set; }

    public int RevisionId { get; set; }

    public Revision Revision { get; set; } = null!;

    public JobStatus Status { get; set; }

    /// <summary>Rows of one kind are served by this, and then by id.</summary>
    [Column("Turn")]
    public long QueueOrder { get; set; }

    /// <summary>Names the worker's try at this row. A result written under another claim is ignored.</summary>
    [ConcurrencyCheck]
    public Guid? Claim { get; set; }

    /// <summary>The process that made the claim, which holds for as long as that process lives.</summary>
    public Guid? WorkerId { get; set; }

    public int Attempts { get; set; }

    public DateTimeOffset QueuedAt { get; set; }

    /// <summary>What is announced when the row changes.</summary>
    public abstract Topic Topic { get; }
}
