using System.Globalization;
using Judge.Checkers;

namespace Judge.Problems.Hosting;

/// <summary>
/// A checker's whole result as a file: the outcome, the place and the cases' raw values, each on a line, and then the
/// message. Each part of the score follows the raw values, as a tab, its name, = and its value. A checker of the kit
/// writes the file, and a painter reads it.
/// </summary>
public static class CheckText
{
    public const string FileName = "check.txt";

    public static string Of(CheckResult result)
    {
        var place = result.Place is { } at ? $"{at.Case} {at.Item} {at.Row} {at.Column}" : "";
        var values = (result.CaseObjectives ?? []).Select(value => value.ToString("R", CultureInfo.InvariantCulture));
        var parts = (result.Parts ?? []).Select(part =>
            $"\t{part.Name.ReplaceLineEndings(" ").Replace('\t', ' ')}="
            + $"{part.Value.ToString("R", CultureInfo.InvariantCulture)}"
        );
        return $"{result.Outcome}\n{place}\n{string.Join(' ', values)}{string.Concat(parts)}\n{result.Message}";
    }

    /// <summary>Null for a text of another form.</summary>
    public static CheckResult? Parse(string text)
    {
        if (
            text.Split('\n', 4) is not [var word, var place, var values, var message]
            || !Enum.TryParse<CheckOutcome>(word, out var outcome)
        )
        {
            return null;
        }

        var numbers = Array.ConvertAll(place.Split(' '), part => int.TryParse(part, out var one) ? one : (int?)null);
        var cells = values.Split('\t');
        var raw = Array.ConvertAll(cells[0].Split(' ', StringSplitOptions.RemoveEmptyEntries), NumberIn);
        List<(string Name, double Value)> parts =
        [
            .. from cell in cells.Skip(1)
            let sign = cell.LastIndexOf('=')
            where sign > 0 && double.IsFinite(NumberIn(cell[(sign + 1)..]))
            select (cell[..sign], NumberIn(cell[(sign + 1)..])),
        ];
        return new CheckResult(outcome, message)
        {
            Place = numbers is [{ } number, var item, var row, var column] ? new(number, item, row, column) : null,
            CaseObjectives = raw.Length > 0 && Array.TrueForAll(raw, double.IsFinite) ? raw : null,
            Parts = parts.Count > 0 ? parts : null,
        };
    }

    private static double NumberIn(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
}
