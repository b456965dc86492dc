using System.Buffers;

namespace Judge.Checkers;

/// <summary>
/// Decides whether an output is right. A checker keeps no state, so one instance serves many threads.
/// </summary>
public abstract class Checker
{
    public CheckResult Check(Stream input, Stream output, Stream answer)
    {
        // With new buffers for each test, the server would stop to collect garbage every few dozen tests.
        var pool = ArrayPool<byte>.Shared;
        byte[][] windows = [.. Enumerable.Repeat(ByteCursor.WindowSize, 3).Select(pool.Rent)];
        try
        {
            return Decide(
                new TokenReader(input, Party.Input, windows[0]),
                new TokenReader(output, Party.Contestant, windows[1]),
                new TokenReader(answer, Party.Jury, windows[2])
            );
        }
        catch (CheckFailedException failure)
        {
            return failure.Result;
        }
        finally
        {
            Array.ForEach(windows, window => pool.Return(window));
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
