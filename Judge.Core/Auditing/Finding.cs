using System.Text.Json.Serialization;
using Judge.Core.Problems;

namespace Judge.Core.Auditing;

[JsonConverter(typeof(JsonStringEnumConverter<Severity>))]
public enum Severity
{
    [JsonStringEnumMemberName("error")]
    Error,

    [JsonStringEnumMemberName("warning")]
    Warning,
}

/// <summary>A fault that an audit found, or a doubt. An error always has its proof.</summary>
/// <param name="Kind">One of <see cref="FindingKinds"/>.</param>
/// <param name="Subject">The program, test or variable concerned.</param>
public sealed record Finding(string Kind, Severity Severity, string Subject, string Message)
{
    /// <summary>Null if the proof needs no input, or if it is a large test that the message names.</summary>
    public string? Input { get; init; }

    public string? Output { get; init; }

    /// <summary>A right output for the input.</summary>
    public string? Answer { get; init; }

    /// <summary>Set if the setter is asked to label <see cref="Output"/>. It is the test that a label makes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CheckerTest? Question { get; init; }
}

/// <summary>Scripts depend on these names.</summary>
public static class FindingKinds
{
    public const string WeakTests = "weak-tests",
        CheckerCrashes = "checker-crashes",
        CheckerAcceptsWrong = "checker-accepts-wrong",
        CheckerRejectsRight = "checker-rejects-right",
        SolutionsDisagree = "solutions-disagree",
        ValidatorLax = "validator-lax",
        DuplicateTest = "duplicate-test",
        BoundUnreached = "bound-unreached",
        TimeLimit = "time-limit";

    public static string InWords(string kind) =>
        kind switch
        {
            WeakTests => "The tests let a wrong program through",
            CheckerCrashes => "The checker fails",
            CheckerAcceptsWrong => "The checker accepts a wrong output",
            CheckerRejectsRight => "The checker rejects a right output",
            SolutionsDisagree => "The solutions disagree",
            ValidatorLax => "The validator is not strict",
            DuplicateTest => "Some tests are equal",
            BoundUnreached => "No test reaches a bound",
            _ => "The time limit",
        };
}
