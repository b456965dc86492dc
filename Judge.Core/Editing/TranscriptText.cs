using Judge.Core.Problems;
using Judge.Core.Text;

namespace Judge.Core.Editing;

/// <summary>Reads a typed <see cref="TestCase.Transcript"/>.</summary>
public static class TranscriptText
{
    private const string BetweenPasses = "---";

    /// <summary>The text to store, without empty lines. Null if no line is left.</summary>
    /// <param name="sample">The name of the sample, for the error.</param>
    /// <exception cref="BadInputException">A line does not say who wrote it.</exception>
    public static string? Parse(string typed, string sample)
    {
        var lines = TextFile.Normalise(typed).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        if (Array.Find(lines, line => line[0] is not ('<' or '>') && line != BetweenPasses) is { } invalid)
        {
            throw new BadInputException(
                $"Start each line of a transcript with < or >. In sample {sample}, '{invalid}' has neither."
            );
        }

        return lines.Length == 0 ? null : string.Join('\n', lines) + "\n";
    }
}
