namespace Judge.Checkers;

public enum CheckOutcome
{
    /// <summary>The zero value, so that a forgotten assignment never reads as accepted.</summary>
    Invalid = 0,
    Accepted,
    Wrong,

    /// <summary>The input or the jury's answer is at fault, or the contestant beat the jury's optimum.</summary>
    JuryFault,
}

/// <summary>
/// Where an output broke a rule, so that a picture can mark it. All numbers count from 1. A checker sets only the
/// fields that suit its problem.
/// </summary>
/// <param name="Item">The number of the bridge, stop, piece or person concerned.</param>
public sealed record Place(int Case = 1, int? Item = null, int? Row = null, int? Column = null);

public sealed record CheckResult(CheckOutcome Outcome, string Message)
{
    public static CheckResult Accepted { get; } = new(CheckOutcome.Accepted, "");

    /// <summary>
    /// On a scored problem, the raw value of each case of the test. The test's raw value is their sum.
    /// </summary>
    public IReadOnlyList<double>? CaseObjectives { get; init; }

    public double? Objective => CaseObjectives?.Sum();

    /// <summary>Named numbers that the raw value is made of, for the visualiser. They change no score.</summary>
    public IReadOnlyList<(string Name, double Value)>? Parts { get; init; }

    public Place? Place { get; init; }

    public static CheckResult Scored(IReadOnlyList<double> caseObjectives, string message) =>
        new(CheckOutcome.Accepted, message) { CaseObjectives = caseObjectives };
}

/// <summary>Ends a check early. <see cref="Checker.Check"/> turns it into its result.</summary>
internal sealed class CheckFailedException(CheckResult result) : Exception(result.Message)
{
    public CheckResult Result { get; } = result;
}
