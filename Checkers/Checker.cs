namespace Judge.Checkers;

/// <summary>
/// Decides whether an output is right. A checker keeps no state, so one instance serves many threads.
/// </summary>
public abstract class Checker
{
    public CheckResult Check(Stream input, Stream output, Stream answer)
    {
        try
        {
            return Decide(
                new TokenReader(input, Party.Input),
                new TokenReader(output, Party.Contestant),
                new TokenReader(answer, Party.Jury)
            );
        }
        catch (CheckFailedException failure)
        {
            return failure.Result;
        }
    }

    /// <summary>
    /// Returns the result for a right output, and throws <see cref="Wrong"/> or <see cref="JuryFault"/> otherwise.
    /// </summary>
    private protected abstract CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer);

    internal static CheckFailedException Wrong(string message, Place? place = null) =>
        new(new CheckResult(CheckOutcome.Wrong, message) { Place = place });

    internal static CheckFailedException JuryFault(string message) =>
        new(new CheckResult(CheckOutcome.JuryFault, message));
}
