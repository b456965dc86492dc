using Judge.Core;
using Judge.Core.Problems;

namespace Judge.Worker.Verifying;

/// <summary>What <c>judge verify</c> found out about one problem.</summary>
/// <param name="Errors">The problem passes only if there are none.</param>
public sealed record Verification(string Problem, IReadOnlyList<string> Errors)
{
    public bool Passed => Errors.Count == 0;

    public int Tests { get; init; }

    public long TestBytes { get; init; }

    public double TimeLimitMs { get; init; }

    public IReadOnlyList<SolutionRow> Solutions { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

public sealed record SolutionRow(
    string Name,
    Expectation Expected,
    Verdict Verdict,
    double Score,
    double? Objective,
    long MemoryKb,
    IReadOnlyList<GroupCell> Groups
)
{
    public bool AsExpected => Expected.IsMetBy(Verdict, Score);
}

/// <summary>One solution's result on one group.</summary>
/// <param name="TimeUsed">
/// The highest CPU time among the group's tests that ran, as a fraction of the time limit.
/// </param>
/// <param name="CutOff">Whether that run was stopped at the limit, so that its true time is higher.</param>
public sealed record GroupCell(string Name, Verdict Verdict, double Score, double TimeUsed, bool CutOff);
