using Judge.Core.Problems;

namespace Judge.Core.Scoring;

public sealed record TestResult
{
    private const string OverThreshold = "The cost is above this group's threshold.";

    public long JudgingId { get; init; }

    public required string Test { get; init; }

    /// <inheritdoc cref="ProblemDefinition.ResultKey"/>
    public string Key { get; init; } = "";

    public required Verdict Verdict { get; init; }

    /// <summary>
    /// With the verdict PC: the part of the test's points that the checker gave. With AC: the cost that it gave on
    /// a problem that has thresholds, or the score on one that has a <see cref="ScoreTree"/>.
    /// </summary>
    public double? Credit { get; init; }

    public TimeSpan Cpu { get; init; }

    public TimeSpan Wall { get; init; }

    public ByteSize Memory { get; init; }

    /// <summary>On a scored problem, the raw value of each case in the test.</summary>
    public double[]? CaseObjectives { get; init; }

    public double? Objective => CaseObjectives?.Sum();

    /// <summary>One of a few fixed phrases, so that a program cannot leak a hidden test's data through it.</summary>
    public string Summary { get; init; } = "";

    /// <summary>
    /// The checker's reason, or how the program ended. Like <see cref="Stderr"/> and <see cref="Output"/>, it can hold
    /// the test's data.
    /// </summary>
    public string Message { get; init; } = "";

    public string Stderr { get; init; } = "";

    /// <summary>The blob of the program's output, where it was kept.</summary>
    public string? Output { get; init; }

    /// <summary>The blob of the picture that the problem's painter drew of that output.</summary>
    public string? Picture { get; init; }

    /// <summary>
    /// The result as it counts in one group. A right output is WA in a group whose threshold its cost passes. It
    /// costs 1 if the checker gave no number.
    /// </summary>
    public TestResult In(Group group) =>
        Verdict == Verdict.AC && (Credit ?? 1) > group.Threshold
            ? this with
            {
                Verdict = Verdict.WA,
                Summary = OverThreshold,
                Message = $"{OverThreshold} It is {Credit ?? 1}, and {group.Threshold} is allowed. {Message}".TrimEnd(),
            }
            : this;
}
