using System.Globalization;
using System.Text;
using Judge.Checkers;

namespace Judge.Problems.Kit;

/// <summary>
/// Reads an input byte for byte: values are parted by exactly one space, and every line ends with LF.
/// </summary>
internal sealed class StrictReader(Stream stream)
{
    private const int MostVariables = 50,
        LongestReal = 64;

    private readonly ByteCursor cursor = new(stream);
    private readonly List<RangeRecorder> variables = [];
    private bool atLineStart = true;

    /// <summary>The integers that have been read, and the lengths of the words, by their names.</summary>
    public IReadOnlyList<VariableRange> Ranges => variables.ConvertAll(variable => variable.Range);

    /// <summary>Reads the next value of the current line.</summary>
    /// <param name="index">
    /// An index to show after the name in an error message, as in "A[7]". Passing it separately saves a loop from
    /// building strings.
    /// </param>
    public long Long(string name, long min, long max, int? index = null)
    {
        StartValue(name, index);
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
        Record(name, value, min, max);
        return value;
    }

    /// <inheritdoc cref="Long"/>
    public int Int(string name, int min, int max, int? index = null) => (int)Long(name, min, max, index);

    /// <summary>
    /// Reads the next value of the line: a decimal such as 2.5, with no exponent or needless zero in front.
    /// </summary>
    public double Real(string name, double min, double max, int mostDecimals, int? index = null)
    {
        StartValue(name, index);
        var text = Token(LongestReal);
        var parts = text[(text.StartsWith('-') ? 1 : 0)..].Split('.');
        if (
            parts is not ([_] or [_, _])
            || parts[0] is ['0', _, ..]
            || Array.Exists(parts, part => part == "" || !part.All(char.IsAsciiDigit))
            || parts.ElementAtOrDefault(1)?.Length > mostDecimals
            || text.Length > LongestReal
        )
        {
            throw Invalid($"expected {Name(name, index)} with at most {mostDecimals} decimals, found {Quote(text)}");
        }

        var value = double.Parse(text, CultureInfo.InvariantCulture);
        return value >= min && value <= max
            ? value
            : throw Invalid($"{Name(name, index)} is {text}, and must be from {min} to {max}");
    }

    /// <summary>Reads the next value of the line: a word of the given ASCII characters.</summary>
    public string Word(string name, string alphabet, int minLength, int maxLength, int? index = null)
    {
        StartValue(name, index);
        var word = Token(maxLength);
        if (word.Length < minLength || word.Length > maxLength || word.AsSpan().ContainsAnyExcept(alphabet))
        {
            throw Invalid(
                $"expected {Name(name, index)}, a word of {minLength} to {maxLength} characters "
                    + $"from \"{alphabet}\", found {Quote(word)}"
            );
        }

        Record($"the length of {name}", word.Length, minLength, maxLength);
        return word;
    }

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

    private static string Quote(string token) => ByteCursor.Quote(Encoding.Latin1.GetBytes(token));

    private void StartValue(string name, int? index)
    {
        if (!atLineStart)
        {
            if (cursor.Peek() != ' ')
            {
                throw Invalid($"expected a space and {Name(name, index)}, found {DescribeNext()}");
            }

            cursor.Advance();
        }

        atLineStart = false;
    }

    /// <summary>Reads up to the next space, but no further than one character past the given length.</summary>
    private string Token(int longest)
    {
        var token = new StringBuilder();
        for (; token.Length <= longest && !ByteCursor.EndsToken(cursor.Peek()); cursor.Advance())
        {
            token.Append((char)cursor.Peek());
        }

        return token.ToString();
    }

    private void Record(string name, long value, long min, long max)
    {
        foreach (var variable in variables)
        {
            if (variable.Name == name)
            {
                variable.Add(value, min, max);
                return;
            }
        }

        if (variables.Count < MostVariables)
        {
            variables.Add(new RangeRecorder(name));
            variables[^1].Add(value, min, max);
        }
    }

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
