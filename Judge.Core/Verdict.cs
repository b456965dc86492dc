using System.Text.Json.Serialization;

namespace Judge.Core;

/// <summary>The result of a test, a group or a submission. Stored by number: never renumber.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Verdict>))]
public enum Verdict
{
    /// <summary>The zero value, so that a forgotten assignment never reads as accepted.</summary>
    Invalid = 0,
    AC = 1,
    PC = 2,
    WA = 3,
    TLE = 4,
    MLE = 5,
    OLE = 6,
    RTE = 7,
    CE = 8,
    JE = 9,
    SK = 10,
}

public static class VerdictWords
{
    /// <summary>Reads a code such as "WA", in either case.</summary>
    /// <exception cref="BadInputException">It is none of the choices.</exception>
    public static Verdict Parse(string code, IReadOnlyList<Verdict> choices) =>
        choices.FirstOrDefault(known => code.Equals($"{known}", StringComparison.OrdinalIgnoreCase))
            is not Verdict.Invalid
                and var verdict
            ? verdict
            : throw new BadInputException(
                $"There is no verdict '{code}'. Choose one of: {string.Join(", ", choices)}."
            );

    public static string InWords(this Verdict verdict) =>
        verdict switch
        {
            Verdict.AC => "Accepted",
            Verdict.PC => "Partly correct",
            Verdict.WA => "Wrong answer",
            Verdict.TLE => "Time limit exceeded",
            Verdict.MLE => "Memory limit exceeded",
            Verdict.OLE => "Output limit exceeded",
            Verdict.RTE => "Run-time error",
            Verdict.CE => "Compile error",
            Verdict.JE => "Judge error",
            Verdict.SK => "Skipped",
            _ => "No verdict",
        };
}
