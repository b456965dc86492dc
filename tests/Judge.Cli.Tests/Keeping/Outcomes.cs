namespace Judge.Cli.Tests.Keeping;

internal static class Outcomes
{
    public static Outcome Succeeded(this Outcome outcome) => outcome.Ended(0, "");

    public static Outcome Refused(this Outcome outcome, string words) => outcome.Ended(2, words);

    public static Outcome Failed(this Outcome outcome, string words) => outcome.Ended(3, words);

    private static Outcome Ended(this Outcome outcome, int status, string words)
    {
        Assert.True(
            outcome.Status == status && outcome.Error.Contains(words, StringComparison.Ordinal),
            $"Wanted status {status} and '{words}', and got {outcome.Status}: {outcome.Out}{outcome.Error}"
        );
        return outcome;
    }
}
