using System.Globalization;

namespace Judge.Worker.Auditing;

/// <summary>A text as lines of words, for an audit that does not know its format.</summary>
internal sealed class InputText(string text)
{
    /// <summary>A line of more words than this is taken for a list, and a shorter one for a record.</summary>
    private const int WidestRecord = 4;

    public List<List<string>> Lines { get; } =
    [
        .. (text.EndsWith('\n') ? text[..^1] : text)
            .Split('\n')
            .Select(line => line == "" ? [] : line.Split(' ').ToList()),
    ];

    public IEnumerable<(int Line, int Column)> Places =>
        Lines.SelectMany((words, line) => words.Select((_, column) => (line, column)));

    public IEnumerable<(int Line, int Column)> Numbers => Places.Where(place => NumberAt(place) is not null);

    public string this[(int Line, int Column) place]
    {
        get => Lines[place.Line][place.Column];
        set => Lines[place.Line][place.Column] = value;
    }

    public static long? NumberOf(ReadOnlySpan<char> word) =>
        long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    public long? NumberAt((int Line, int Column) place) => NumberOf(this[place]);

    /// <summary>
    /// Equal for places that probably hold the same variable, in this text or in another of its format.
    /// </summary>
    public string KindOf((int Line, int Column) place) =>
        place.Line == 0 && Lines[0].Count <= 2 * WidestRecord ? $"first {place.Column}"
        : Lines[place.Line].Count > WidestRecord ? $"list {Math.Min(place.Line, WidestRecord)}"
        : $"record {Lines[place.Line].Count} {place.Column}";

    /// <summary>The text with one word replaced. This object stays as it is.</summary>
    public string With((int Line, int Column) place, string word)
    {
        (var old, this[place]) = (this[place], word);
        var changed = ToString();
        this[place] = old;
        return changed;
    }

    public override string ToString() => string.Concat(Lines.Select(words => string.Join(' ', words) + "\n"));
}
