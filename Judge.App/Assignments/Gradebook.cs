using System.Globalization;
using Judge.Core;
using Judge.Core.Marks;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Judge.App.Assignments;

/// <summary>A range of days, with both ends. Null leaves an end open.</summary>
public readonly record struct Term(DateOnly? From, DateOnly? To)
{
    /// <summary>Parses the two values of a query string. Either may be left out.</summary>
    public static Term Parse(string? from, string? to) =>
        new Term(Day("from", from), Day("to", to)) is var term && !(term.From > term.To)
            ? term
            : throw new BadInputException($"The range ends on {to}, which is before its first day, {from}.");

    internal bool Holds(DateOnly day) => !(day < From || day > To);

    private static DateOnly? Day(string name, string? text) =>
        string.IsNullOrEmpty(text) ? null
        : DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
        : throw new BadInputException($"'{name}' must be a date such as 2027-03-01, not '{text}'.");
}

/// <summary>A class's marks in the homework that has opened and is due in a term.</summary>
/// <param name="Homework">The earliest deadline first.</param>
/// <param name="Rows">By name.</param>
public sealed record Gradebook(IReadOnlyList<SetHomework> Homework, IReadOnlyList<PupilMarks> Rows)
{
    public double Points => Homework.Select(set => set.Points).Total();

    public double TotalOf(PupilMarks row) => Homework.Select(set => row.In(set).Points).Total();

    /// <summary>The table for a spreadsheet, with its header first. A cell is a string or a double.</summary>
    public IEnumerable<object[]> Cells()
    {
        yield return
        [
            "Full name",
            "User",
            $"Total (of {Points})",
            .. Homework.Select(set => $"{set.Title} (due {set.DueDate:yyyy-MM-dd}, of {set.Points})"),
        ];
        foreach (var row in Rows)
        {
            yield return
            [
                row.Pupil.FullName,
                row.Pupil.User,
                TotalOf(row),
                .. Homework.Select(set => (object)row.In(set).Points),
            ];
        }
    }

    /// <summary>Each cell is stored with its type, so no name is ever read as a formula or a number.</summary>
    public async Task<byte[]> ToXlsxAsync()
    {
        using var bytes = new MemoryStream();
        await using (var book = await Spreadsheet.CreateNewAsync(bytes))
        {
            var layout = new WorksheetOptions { FrozenRows = 1, FrozenColumns = 1 };
            for (var column = 1; column <= 3 + Homework.Count; column++)
            {
                layout.Column(column).Width = column == 1 ? 30 : 18;
            }

            await book.StartWorksheetAsync("Gradebook", layout);
            var heading = book.AddStyle(new Style { Font = { Bold = true }, Alignment = { WrapText = true } });
            await book.AddHeaderRowAsync(Cells().First().Cast<string>().ToArray(), heading);
            foreach (var row in Cells().Skip(1))
            {
                await book.AddRowAsync(
                    Array.ConvertAll(row, cell => cell is double mark ? new DataCell(mark) : new DataCell((string)cell))
                );
            }

            await book.FinishAsync();
        }

        return bytes.ToArray();
    }
}
