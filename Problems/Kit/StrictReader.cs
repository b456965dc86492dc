using Judge.Checkers;

namespace Judge.Problems.Kit;

/// <summary>
/// Reads an input byte for byte: values are parted by exactly one space, and every line ends with LF.
/// </summary>
internal sealed class StrictReader(Stream stream)
{
    private readonly ByteCursor cursor = new(stream);
    private bool atLineStart = true;

    /// <summary>Reads the next value of the current line.</summary>
    /// <param name="index">
    /// An index to show after the name in an error message, as in "A[7]". Passing it separately saves a loop from
    /// building strings.
    /// </param>
    public long Long(string name, long min, long max, int? index = null)
    {
        if (!atLineStart)
        {
            if (cursor.Peek() != ' ')
            {
                throw Invalid($"expected a space and {Name(name, index)}, found {DescribeNext()}");
            }

            cursor.Advance();
        }

        var ahead = cursor.Ahead(24);
        var length = 0;
        while (length < Math.Min(ahead.Length, 24) && !ByteCursor.IsSpace(ahead[length]))
        {
            length++;
        }

        if (!TokenReader.TryParseInteger(ahead[..length], out var value))
        {
            throw Invalid($"expected the integer {Name(name, index)}, found {DescribeNext()}");
        }

        if (value < min || value > max)
        {
            throw Invalid($"{Name(name, index)} is {value}, and must be from {min} to {max}");
        }

        cursor.Advance(length);
        atLineStart = false;
        return value;
    }

    /// <inheritdoc cref="Long"/>
    public int Int(string name, int min, int max, int? index = null) => (int)Long(name, min, max, index);

    /// <summary>Reads a whole line of values, including its line end.</summary>
    public int[] Row(string name, int count, int min, int max)
    {
        var values = new int[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = Int(name, min, max, i + 1);
        }

        EndLine();
        return values;
    }

    public void EndLine()
    {
        if (cursor.Peek() != '\n')
        {
            throw Invalid($"expected the end of the line, found {DescribeNext()}");
        }

        cursor.Advance();
        atLineStart = true;
    }

    /// <summary>Checks a constraint that involves several values. An error names the line that was read last.</summary>
    public void Require(bool holds, string constraint)
    {
        if (!holds)
        {
            throw new InvalidInputException($"Line {Math.Max(1, cursor.Line - (atLineStart ? 1 : 0))}: {constraint}.");
        }
    }

    public void EndFile()
    {
        if (cursor.Peek() != ByteCursor.End)
        {
            throw Invalid($"expected the end of the file, found {DescribeNext()}");
        }
    }

    private static string Name(string name, int? index) => index is null ? name : $"{name}[{index}]";

    private InvalidInputException Invalid(string complaint) => new($"Line {cursor.Line}: {complaint}.");

    private string DescribeNext() =>
        cursor.Peek() switch
        {
            ByteCursor.End => "the end of the file",
            '\n' => "the end of the line",
            '\r' => "a carriage return",
            '\t' => "a tab",
            ' ' => "a space",
            _ => cursor.QuoteTokenHere(),
        };
}
