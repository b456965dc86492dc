using System.Globalization;
using Judge.Checkers;

namespace Judge.Problems.Hosting;

/// <summary>
/// A checker's whole result as a file: the outcome, the place and the cases' raw values, each on a line, and then the
/// message. A checker of the kit writes it, and a painter reads it.
/// </summary>
public static class CheckText
{
    public const string FileName = "check.txt";

    public static string Of(CheckResult result)
    {
        var place = result.Place is { } at ? $"{at.Case} {at.Item} {at.Row} {at.Column}" : "";
        var values = (result.CaseObjectives ?? []).Select(value => value.ToString("R", CultureInfo.InvariantCulture));
        return $"{result.Outcome}\n{place}\n{string.Join(' ', values)}\n{result.Message}";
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
        var raw = Array.ConvertAll(values.Split(' ', StringSplitOptions.RemoveEmptyEntries), part =>
            double.TryParse(part, CultureInfo.InvariantCulture, out var value) ? value : double.NaN
        );
        return new CheckResult(outcome, message)
        {
            Place = numbers is [{ } number, var item, var row, var column] ? new(number, item, row, column) : null,
            CaseObjectives = raw.Length > 0 && Array.TrueForAll(raw, double.IsFinite) ? raw : null,
        };
    }
}
