using System.Globalization;

namespace Judge.Problems.Kit;

/// <summary>What a validator of the kit knows about a valid input.</summary>
/// <param name="Groups">The groups whose constraints it meets.</param>
public sealed record InputFacts(IReadOnlyList<string> Groups, IReadOnlyList<VariableRange> Ranges)
{
    /// <summary>Reads what <see cref="ToText"/> wrote, and ignores any other line.</summary>
    public static InputFacts Parse(string text)
    {
        var (groups, ranges) = (new List<string>(), new List<VariableRange>());
        foreach (var cells in text.Split('\n').Select(line => line.Split('\t')))
        {
            if (cells is ["group", var group])
            {
                groups.Add(group);
            }
            else if (
                cells is ["range", var name, .. var words, var last]
                && double.TryParse(last, CultureInfo.InvariantCulture, out var mean)
                && Array.ConvertAll(words, word => long.TryParse(word, out var number) ? number : (long?)null)
                    is [{ } least, { } greatest, { } min, { } max, { } atMin, { } atMax]
            )
            {
                ranges.Add(new VariableRange(name, least, greatest, min, max, atMin == 1, atMax == 1) { Mean = mean });
            }
        }

        return new InputFacts(groups, ranges);
    }

    /// <exception cref="InvalidInputException">The input breaks the format or a constraint.</exception>
    internal static InputFacts Of(InputValidator validator, Stream input)
    {
        var reader = new StrictReader(input);
        List<string> groups = [.. validator.Validate(reader)];
        reader.EndFile();
        return new InputFacts(groups, reader.Ranges);
    }

    internal string ToText() =>
        string.Concat(
            Groups
                .Select(group => $"group\t{group}\n")
                .Concat(
                    Ranges.Select(range =>
                        $"range\t{range.Name}\t{range.Least}\t{range.Greatest}\t{range.Min}\t{range.Max}"
                        + $"\t{(range.ReachesMin ? 1 : 0)}\t{(range.ReachesMax ? 1 : 0)}"
                        + $"\t{range.Mean.ToString("R", CultureInfo.InvariantCulture)}\n"
                    )
                )
        );
}
