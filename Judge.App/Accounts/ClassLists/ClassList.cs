using Judge.Core;

namespace Judge.App.Accounts.ClassLists;

/// <param name="IsNamed">Whether the list itself gives the user name.</param>
/// <param name="Alias">What the row's email or unusable user name would become if no name were taken.</param>
internal sealed record ListEntry(Pupil Pupil, bool IsNamed, string? Alias);

/// <summary>
/// A list of people, with a reading of its columns that starts as a guess. It holds none of the list's passwords: they
/// are dropped as it is read.
/// </summary>
public sealed class ClassList
{
    private const string Hidden = "•••";

    private readonly ListRows table;

    private ClassList(ListRows table, int start, IReadOnlyList<ListColumn> columns, bool isSure) =>
        (this.table, Start, Columns, IsSure) = (table, start, columns, isSure);

    /// <summary>All rows, with any title and header. Each has a cell for every column.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows => table.Rows;

    /// <summary>The index of the first person's row.</summary>
    public int Start { get; }

    public IReadOnlyList<ListColumn> Columns { get; }

    /// <summary>Whether headings, or the lack of any choice, gave the reading.</summary>
    public bool IsSure { get; }

    /// <summary>The rows that can be chosen as the first person's.</summary>
    public int StartChoices => Math.Min(Rows.Count, ColumnGuess.MostTitleRows + 2);

    /// <summary>What of the list gives no account.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            if (table.Note is { } note)
            {
                yield return note;
            }

            if (Columns.Contains(ListColumn.Password))
            {
                yield return "The list's passwords are not used. Each account gets a new one.";
            }

            if (People().Count(person => person.IsNobody) is > 0 and var count)
            {
                yield return $"Rows with no name, user name or email are left out: {count}.";
            }
        }
    }

    /// <summary>Reads a file in CSV, with any separator and encoding, or in XLSX.</summary>
    public static ClassList OfFile(string name, byte[] bytes)
    {
        RequireSize(name, bytes.Length);
        return Guess(ListRows.OfFile(name, bytes));
    }

    /// <summary>Reads pasted rows.</summary>
    public static ClassList OfText(string text)
    {
        RequireSize("The list", text.Length);
        return Guess(ListRows.OfText(text));
    }

    /// <summary>A list again, with the teacher's reading of it.</summary>
    /// <param name="kept">What <see cref="Keep"/> gave.</param>
    public static ClassList Corrected(string kept, int start, IReadOnlyList<ListColumn> columns)
    {
        var table = ListRows.OfTabbed(kept);
        return start >= 0 && start < table.Rows.Count && columns.Count == table.Rows[0].Length
            ? new ClassList(table, start, columns, isSure: false)
            : throw new BadInputException("The columns do not fit the list. Give the list again.");
    }

    public static void RequireSize(string name, long bytes)
    {
        if (bytes > Bounds.ClassFile.Bytes)
        {
            throw new BadInputException(
                $"{name} has {new ByteSize(bytes)}, and a class list may have {Bounds.ClassFile}."
            );
        }
    }

    /// <summary>The rows as text, for a form to carry until the teacher has corrected the columns.</summary>
    public string Keep() => table.ToTabbed();

    /// <summary>The accounts that this reading gives. There are none if no column is used.</summary>
    /// <param name="taken">
    /// User names that exist. Derived names avoid them. A valid name that the list gives is kept as it is.
    /// </param>
    public List<Pupil> Pupils(IEnumerable<string> taken) => Entries(taken).ConvertAll(entry => entry.Pupil);

    /// <inheritdoc cref="Pupils"/>
    internal List<ListEntry> Entries(IEnumerable<string> taken)
    {
        var people = People().Where(person => !person.IsNobody).ToList();
        RequireCount(people.Count, least: 0);
        var used = taken.Concat(people.Select(person => person.Given)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var isVietnamese = people.Exists(person => UserNames.IsVietnamese(person.FullName));
        return people.ConvertAll(person =>
        {
            string[] sources = [person.Given, person.Email, person.FullName];
            var source = sources.First(text => text != "").Split('@')[0];
            return UserAccounts.IsName(person.Given)
                ? new ListEntry(new(person.Given, person.FullName), IsNamed: true, null)
                : new ListEntry(
                    new(UserNames.Derive(source, used, isVietnamese), person.FullName),
                    IsNamed: false,
                    person.Given + person.Email == "" ? null : UserNames.Derive(source, new HashSet<string>(), isVietnamese)
                );
        });
    }

    private static ClassList Guess(ListRows table)
    {
        RequireCount(Math.Min(table.Rows.Count, 1), least: 1);
        var guess = new ColumnGuess(table.Rows);
        var (start, columns) = (guess.Start, guess.Columns);
        RequireCount(Math.Min(table.Rows.Count - start, 1), least: 1);
        foreach (var column in Enumerable.Range(0, columns.Length).Where(at => columns[at] == ListColumn.Password))
        {
            // A skipped row may be a person's after all, so only a heading that says "password" is kept.
            var heading =
                start > 0 && Headings.MentionsPassword(table.Rows[start - 1][column]) ? table.Rows[start - 1] : null;
            foreach (var row in table.Rows.Where(row => row[column] != "" && heading?.SequenceEqual(row) != true))
            {
                row[column] = Hidden;
            }
        }

        return new ClassList(table, start, columns, guess.IsFromHeadings || (columns.Length == 1 && start == 0));
    }

    private static void RequireCount(int count, int least)
    {
        if (count < least || count > UserAdministration.LargestClass)
        {
            throw new BadInputException(
                $"The list has {count} people, and must have 1 to {UserAdministration.LargestClass}. "
                    + "Give one person on each row."
            );
        }
    }

    /// <summary>A list of several classes may repeat its header above each.</summary>
    private IEnumerable<Person> People() =>
        from row in table.Rows.Skip(Start)
        where Start == 0 || !row.SequenceEqual(table.Rows[Start - 1])
        select new Person(
            Cells(row, ListColumn.UserName).FirstOrDefault(""),
            Cells(row, ListColumn.Email).FirstOrDefault(""),
            FullName(row)
        );

    private IEnumerable<string> Cells(string[] row, ListColumn meaning) =>
        row.Where((cell, column) => Columns[column] == meaning && cell is not ("" or Hidden));

    private string FullName(string[] row)
    {
        var first = string.Join(' ', Cells(row, ListColumn.FirstName));
        var last = string.Join(' ', Cells(row, ListColumn.LastName));
        if (first == "" || last == "")
        {
            return Cells(row, ListColumn.FullName).FirstOrDefault(first + last);
        }

        var isLastFirst =
            Columns.First(column => column is ListColumn.FirstName or ListColumn.LastName) == ListColumn.LastName;
        return UserNames.IsEastAsian(last + first) ? last + first
            : isLastFirst && UserNames.IsVietnamese(last + first) ? $"{last} {first}"
            : $"{first} {last}";
    }

    private sealed record Person(string Given, string Email, string FullName)
    {
        public bool IsNobody => Given + Email + FullName == "";
    }
}
