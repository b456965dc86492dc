using System.Text.RegularExpressions;
using CsvHelper;
using Judge.Core;

namespace Judge.App.Accounts;

/// <summary>
/// Reads a list of people that was saved or copied from a spreadsheet. It may use any separator, and may have a header
/// and a title.
/// </summary>
internal static partial class ClassList
{
    private enum Column
    {
        Other,
        UserName,
        Email,
        FirstName,
        LastName,
        FullName,
    }

    /// <param name="taken">
    /// User names that exist. Derived names avoid them. A name that the list gives is kept as it is.
    /// </param>
    public static List<Pupil> Read(string text, IEnumerable<string> taken)
    {
        // A title above the header can mislead the detection of the separator, so the one that finds most headings
        // wins.
        var table = new char?[] { null, '\t', ';', ',' }
            .Select(separator => Table.Of(text, separator))
            .MaxBy(found => found.Columns.Count(column => column != Column.Other))!;
        if (table.Rows.Count is 0 or > UserAdministration.LargestClass)
        {
            throw new BadInputException(
                $"The list has {table.Rows.Count} people, and must have 1 to {UserAdministration.LargestClass}. "
                    + "Give one person on each row."
            );
        }

        var people = table.Rows.ConvertAll(row =>
            (Given: table.Cell(row, Column.UserName), Email: table.Email(row), FullName: table.FullName(row))
        );
        var used = taken.Concat(people.Select(person => person.Given)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return people.ConvertAll(person => new Pupil(
            person.Given != ""
                ? person.Given
                : UserNames.Derive(person.Email != "" ? person.Email.Split('@')[0] : person.FullName, used),
            person.FullName
        ));
    }

    private static Column ColumnOf(string heading) =>
        NotLetters().Replace(heading.ToLowerInvariant(), "") switch
        {
            "username" or "user" or "login" or "handle" or "account" => Column.UserName,
            "email" or "emailaddress" or "mail" => Column.Email,
            "firstname" or "first" or "givenname" or "forename" or "ime" or "име" => Column.FirstName,
            "lastname" or "last" or "surname" or "familyname" or "prezime" or "презиме" => Column.LastName,
            "name" or "fullname" or "student" or "studentname" or "pupil" or "imeiprezime" or "имеипрезиме" =>
                Column.FullName,
            _ => Column.Other,
        };

    [GeneratedRegex(@"\P{L}")]
    private static partial Regex NotLetters();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    /// <param name="Columns">Empty when there is no header.</param>
    private sealed record Table(List<Column> Columns, List<string[]> Rows)
    {
        private const int MostTitleRows = 10;

        public static Table Of(string text, char? separator)
        {
            List<string[]> rows = [];
            using var csv = CsvReader.FromText(
                text,
                new CsvReaderOptions
                {
                    HasHeader = false,
                    Separator = separator,
                    TrimWhitespace = true,
                }
            );
            try
            {
                while (csv.Read())
                {
                    rows.Add([
                        .. Enumerable
                            .Range(0, csv.FieldCount)
                            .Select(index => Spaces().Replace(csv.GetString(index), " ").Trim()),
                    ]);
                }
            }
            catch (CsvFormatException error)
            {
                throw new BadInputException($"The list is not valid CSV: {error.Message}", error);
            }

            rows.RemoveAll(row => row.All(cell => cell == ""));
            var header = rows.Take(MostTitleRows)
                .Index()
                .Select(row => (row.Index, Columns: row.Item.Select(ColumnOf).ToList()))
                .Where(row => row.Columns.Exists(column => column != Column.Other))
                .OrderByDescending(row => row.Columns.Count(column => column != Column.Other))
                .FirstOrDefault();
            return header.Columns is null ? new Table([], rows) : new Table(header.Columns, rows[(header.Index + 1)..]);
        }

        public string Cell(string[] row, Column column) => row.ElementAtOrDefault(Columns.IndexOf(column)) ?? "";

        public string Email(string[] row) =>
            Columns.Count > 0 ? Cell(row, Column.Email) : Array.Find(row, IsEmail) ?? "";

        // Beside "Surname", a column called "Name" holds first names. With no header, every cell with a letter is part
        // of the name.
        public string FullName(string[] row) =>
            string.Join(
                ' ',
                (
                    Columns.Count == 0
                        ? row.Where(cell => cell.Any(char.IsLetter) && !IsEmail(cell))
                        :
                        [
                            Cell(row, Columns.Contains(Column.FirstName) ? Column.FirstName : Column.FullName),
                            Cell(row, Column.LastName),
                        ]
                ).Where(part => part != "")
            );

        private static bool IsEmail(string cell) => cell.IndexOf('@', StringComparison.Ordinal) > 0;
    }
}
