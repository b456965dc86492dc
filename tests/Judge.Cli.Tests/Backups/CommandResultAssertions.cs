namespace Judge.Cli.Tests.Backups;

internal static class CommandResultAssertions
{
    public static CommandResult Succeeded(this CommandResult result) => result.Ended(0, "");

    public static CommandResult Refused(this CommandResult result, string words) => result.Ended(2, words);

    public static CommandResult Failed(this CommandResult result, string words) => result.Ended(3, words);

    private static CommandResult Ended(this CommandResult result, int status, string words)
    {
        Assert.True(
            result.Status == status && result.Error.Contains(words, StringComparison.Ordinal),
            $"Wanted status {status} and '{words}', and got {result.Status}: {result.Out}{result.Error}"
        );
        return result;
    }
}
