using System.Text.Json;
using System.Text.Json.Serialization;
using Judge.Core.Problems;

namespace Judge.Core.Auditing;

/// <summary>What an audit has found so far. An audit that was interrupted goes on from here.</summary>
public sealed class AuditReport
{
    public const int DefaultSeconds = 60;

    /// <summary>The time that it may work. Waiting for a worker does not count.</summary>
    public double Seconds { get; init; } = DefaultSeconds;

    public double SecondsSpent { get; set; }

    /// <summary>The stage that it has reached, in words.</summary>
    public string Doing { get; set; } = "";

    public List<Finding> Findings { get; init; } = [];

    /// <summary>What it could not try, and why.</summary>
    public List<string> Notes { get; init; } = [];

    /// <summary>The names of the tests, as columns of <see cref="Solutions"/>.</summary>
    public List<string> Tests { get; init; } = [];

    public List<SolutionTimes> Solutions { get; init; } = [];

    public TimeProposal? TimeLimit { get; set; }

    public List<GroupRange> Ranges { get; set; } = [];

    public SlipCounts Slips { get; init; } = new();

    /// <summary>How many valid inputs it made for its searches.</summary>
    public int Inputs { get; set; }

    /// <summary>The tests that would catch every wrong program that it found.</summary>
    public List<FoundTest> Fix { get; set; } = [];

    /// <summary>The worker's own notes, while the audit is unfinished.</summary>
    public string? Work { get; set; }

    /// <summary>How many times in a row it gave way to other jobs before it had finished a step.</summary>
    public int FruitlessTurns { get; set; }

    public static AuditReport FromJson(string json) =>
        JsonSerializer.Deserialize<AuditReport>(json, JsonSerializerOptions.Web)!;

    public string ToJson() => JsonSerializer.Serialize(this, JsonSerializerOptions.Web);

    /// <summary>
    /// The findings, errors first, given the labels that the problem has now. A question that was answered "right" is
    /// gone, and one that was answered "wrong" is an error.
    /// </summary>
    public List<Finding> FindingsFor(ProblemDefinition problem) =>
        [
            .. from finding in Findings
            let label = problem.CheckerTests?.FirstOrDefault(test => test with { IsRight = false } == finding.Question)
            where label?.IsRight != true
            let now = label is null
                ? finding
                : finding with
                {
                    Severity = Severity.Error,
                    Message = "It accepts this output, which is labelled wrong.",
                    Question = null,
                }
            orderby now.Severity
            select now,
        ];
}

/// <summary>One row of the table of solutions by tests.</summary>
/// <param name="Runs">One for each test. It is null where the test was not run.</param>
public sealed record SolutionTimes(string Name, string Expected, double LimitMs, List<TimedRun?> Runs);

/// <param name="IsCutOff">Whether the run was stopped, so that its true time is longer.</param>
public sealed record TimedRun(
    [property: JsonConverter(typeof(JsonStringEnumConverter<Verdict>))] Verdict Verdict,
    double Ms,
    bool IsCutOff
);

/// <summary>The values of one variable in one group's tests, and the bounds that the validator reads it with.</summary>
public sealed record GroupRange(string Group, string Variable, long Least, long Greatest, long Min, long Max);

public sealed class SlipCounts
{
    /// <summary>How many slips the accepted solutions allow.</summary>
    public int Possible { get; set; }

    public int Uncompiled { get; set; }

    /// <summary>Those that earn no group's points.</summary>
    public int Caught { get; set; }

    /// <summary>Those that no input was found to break in a group that they may still earn.</summary>
    public int Unbroken { get; set; }

    /// <summary>Those that earn points although a valid input breaks them.</summary>
    public int Missed { get; set; }

    public int Tried => Uncompiled + Caught + Unbroken + Missed;

    public override string ToString() =>
        $"Tried {Tried:N0} of {Format.Count(Possible, "slip")} in the accepted solutions. The tests catch {Caught:N0} "
        + $"and miss {Missed:N0}; no input was found to break {Unbroken:N0}, and {Uncompiled:N0} do not compile.";
}

/// <param name="Groups">The groups whose constraints the input meets.</param>
/// <param name="Note">What it catches.</param>
public sealed record FoundTest(string Input, IReadOnlyList<string> Groups, string Note);
