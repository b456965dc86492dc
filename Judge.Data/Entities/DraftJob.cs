using System.Text.Json;
using Judge.Core;

namespace Judge.Data.Entities;

/// <summary>Stored by number.</summary>
public enum DraftJobKind
{
    /// <summary>Read by the site that received it. The other kinds run on a worker.</summary>
    Upload = 0,

    /// <summary>
    /// Compiles the jury's programs, generates and validates inputs, makes answers and derives the time limit.
    /// </summary>
    Completion = 1,

    /// <summary>Judges the jury's solutions.</summary>
    Solutions = 2,
}

/// <summary>Stored by number.</summary>
public enum DraftJobStatus
{
    Queued = 0,
    Running = 1,
    Done = 2,
    Failed = 3,

    /// <summary>Set by an admin. Whoever runs the job sees it within a moment, and stops.</summary>
    Cancelled = 4,
}

/// <summary>Long work on a draft. Apart from uploads, a problem has one job of each kind at most: the latest.</summary>
public sealed class DraftJob
{
    public long Id { get; set; }

    /// <summary>Null for an upload that is to become a new problem.</summary>
    public int? ProblemId { get; set; }

    public DraftJobKind Kind { get; set; }

    /// <summary>A hash of what the job works on. A job is out of date once the draft has another.</summary>
    public string Key { get; set; } = "";

    public DraftJobStatus Status { get; set; }

    /// <summary>From 0 to 1.</summary>
    public double Progress { get; set; }

    /// <summary>Turns that began and did not end, one after another.</summary>
    public int Attempts { get; set; }

    /// <summary>The process that is taking a turn at it.</summary>
    public Guid? WorkerId { get; set; }

    public DateTimeOffset TouchedAt { get; set; }

    /// <summary>Why it failed.</summary>
    public string? Fault { get; set; }

    public string ReportJson { get; set; } = "{}";

    public bool IsOpen => Status <= DraftJobStatus.Running;

    public JobReport Report
    {
        get => JsonSerializer.Deserialize<JobReport>(ReportJson, JsonSerializerOptions.Web)!;
        set => ReportJson = JsonSerializer.Serialize(value, JsonSerializerOptions.Web);
    }
}

/// <summary>What a job has found so far, from which its next turn goes on.</summary>
public sealed record JobReport
{
    /// <summary>How many tests it has been through.</summary>
    public int Done { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<SolutionResult> Solutions { get; init; } = [];
}

/// <param name="Verdict">Null when it could not be judged.</param>
/// <param name="TimeUsed">The most CPU time that a test took, as a part of the time limit.</param>
/// <param name="Reason">Why the result is not the expected one.</param>
public sealed record SolutionResult(
    string Name,
    Verdict? Verdict,
    double Score,
    bool AsExpected,
    double TimeUsed,
    string Reason
);
