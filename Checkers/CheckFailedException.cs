namespace Judge.Checkers;

/// <summary>Ends a check early. <see cref="Checker.Check"/> turns it into its result.</summary>
internal sealed class CheckFailedException(CheckResult result) : Exception(result.Message)
{
    public CheckResult Result { get; } = result;
}
