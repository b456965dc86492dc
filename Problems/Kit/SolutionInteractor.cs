using System.Text;
using Judge.Checkers;

namespace Judge.Problems.Kit;

/// <summary>Talks to a solution of an interactive problem, and gives its verdict as a checker does.</summary>
internal abstract class SolutionInteractor
{
    /// <summary>Returns the result for a right solution, and throws <see cref="Checker.Wrong"/> otherwise.</summary>
    /// <param name="input">The test, which the solution does not see.</param>
    public abstract CheckResult Talk(TokenReader input, Conversation solution);
}

/// <summary>The interactor's side of a conversation, a line at a time.</summary>
internal sealed class Conversation(Stream heard, Stream said)
{
    public const int LongestLine = 1 << 24;

    private readonly byte[] buffer = new byte[1 << 16],
        window = new byte[ByteCursor.WindowSize];

    private int position,
        filled;

    /// <summary>Sends a line at once.</summary>
    public void Say(string line)
    {
        said.Write(Encoding.UTF8.GetBytes(line + "\n"));
        said.Flush();
    }

    /// <summary>
    /// Waits for the solution's next line that is not blank. The reader is valid until the next call, and is empty if
    /// the solution has ended.
    /// </summary>
    public TokenReader Hear()
    {
        var line = new MemoryStream();
        for (var next = NextByte(); next != ByteCursor.End && (next != '\n' || line.Length == 0); next = NextByte())
        {
            if (line.Length == LongestLine)
            {
                throw Checker.Wrong($"A line has more than {LongestLine} bytes.");
            }

            if (line.Length > 0 || !ByteCursor.IsSpace(next))
            {
                line.WriteByte((byte)next);
            }
        }

        line.Position = 0;
        return new TokenReader(line, Party.Contestant, window);
    }

    private int NextByte()
    {
        if (position == filled)
        {
            (position, filled) = (0, heard.Read(buffer));
        }

        return position < filled ? buffer[position++] : ByteCursor.End;
    }
}
