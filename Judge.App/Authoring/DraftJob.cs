using System.Text.Json;
using Judge.App.Jobs;
using Judge.Core;
using Judge.Data.Entities;

namespace Judge.App.Authoring;

public enum DraftJobKind
{
    /// <summary>
    /// Compiles the jury's programs, generates and validates inputs, makes answers and derives the time limit.
    /// </summary>
    Completion,

    /// <summary>Judges the jury's solutions.</summary>
    Solutions,
}

/// <summary>
/// Reads a general job as work on a draft. A problem has at most one such job of each kind: the latest.
/// </summary>
public sealed class DraftJob(GeneralJob row)
{
    public long Id => row.Id;

    public DraftJobKind Kind => row.Kind == JobKinds.DraftSolutions ? DraftJobKind.Solutions : DraftJobKind.Completion;

    /// <inheritdoc cref="DraftState.KeyOf"/>
    public string Key => row.Key;

    public JobStatus Status => row.Status;

    public bool IsOpen => row.Status <= JobStatus.Running;

    /// <summary>A job is also queued between two of its steps, which does not count as waiting.</summary>
    public bool IsWaiting => row is { Status: JobStatus.Queued, Progress: 0 };

    /// <inheritdoc cref="Job.Progress"/>
    public double Progress
    {
        get => row.Progress;
        set => row.Progress = value;
    }

    public string? Fault => row.Fault;

    public DraftJobReport Report
    {
        get => JsonSerializer.Deserialize<DraftJobReport>(row.ReportJson, JsonSerializerOptions.Web)!;
        set => row.ReportJson = JsonSerializer.Serialize(value, JsonSerializerOptions.Web);
    }
}

/// <summary>What a draft's job has found so far. Its next step goes on from here.</summary>
public sealed record DraftJobReport
{
    /// <summary>How many tests it has been through.</summary>
    public int Done { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<SolutionResult> Solutions { get; init; } = [];
}

/// <param name="Verdict">Null when it could not be judged.</param>
/// <param name="TimeUsed">The most CPU time that a test took, as a fraction of the time limit.</param>
/// <param name="Reason">Why the result is not the expected one.</param>
public sealed record SolutionResult(
    string Name,
    Verdict? Verdict,
    double Score,
    bool AsExpected,
    double TimeUsed,
    string Reason
);
