using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace Judge.Web.Forms;

/// <summary>A field that two editors changed, each in their own way.</summary>
/// <param name="Theirs">Null if the field is gone.</param>
internal sealed record Clash(string Label, string? Theirs, string Mine);

/// <summary>
/// A three-way merge of a sent form with the same form as it would be drawn now. A field that the sender left alone
/// takes today's value, and a field that they changed keeps theirs.
/// </summary>
internal sealed class FormMerge
{
    private readonly IFormCollection sent;
    private readonly Dictionary<FieldId, string> was;
    private readonly ILookup<string, FieldId> known;

    public FormMerge(Baseline baseline, IFormCollection sent, IEnumerable<DrawnField> drawnNow)
    {
        List<DrawnField> now = [.. Baseline.Merged(drawnNow, baseline.Merging)];
        this.sent = sent;
        was = baseline.Entries.ToDictionary(entry => entry.Id, entry => entry.Hash);
        known = was.Keys.Union(now.Select(field => field.Id)).ToLookup(id => id.Name, StringComparer.OrdinalIgnoreCase);

        var merged = now.Where(field => field.Id.Kind != FieldKind.File)
            .SelectMany(field =>
                (IsMine(field.Id) ? Mine(field.Id) : field.Values).Select(value => (field.Id.Name, value))
            )
            .Concat(Others())
            .GroupBy(pair => pair.Name, pair => pair.value, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(same => same.Key, same => new StringValues([.. same]), StringComparer.OrdinalIgnoreCase);
        Form = new FormCollection(merged, sent.Files);
        Clashes = [.. ClashesIn(now), .. LostWith(was.Keys.Except(now.Select(field => field.Id)))];
    }

    /// <summary>Where two changes clash, it has the sender's.</summary>
    public IFormCollection Form { get; }

    public IReadOnlyList<Clash> Clashes { get; }

    private IEnumerable<Clash> ClashesIn(List<DrawnField> now) =>
        from field in now
        where field.Id.Kind != FieldKind.Hidden && was.ContainsKey(field.Id)
        group field by field.Unit into unit
        where unit.Any(field => IsMine(field.Id)) && unit.Any(field => Baseline.HashOf(field.Values) != was[field.Id])
        from field in unit
        where !Mine(field.Id).SequenceEqual(field.Values) && (field.Id.Kind != FieldKind.File || IsMine(field.Id))
        select new Clash(field.Label, field.InWords(field.Values), field.InWords(Mine(field.Id)));

    private IEnumerable<Clash> LostWith(IEnumerable<FieldId> gone) =>
        from id in gone
        where id.Kind != FieldKind.Hidden && IsMine(id) && Mine(id).Any(value => value != "")
        select new Clash("A part that was renamed or removed", null, string.Join("\n", Mine(id)));

    /// <summary>What was sent besides the merged fields, such as the button that was pressed.</summary>
    private IEnumerable<(string Name, string value)> Others() =>
        from field in sent
        let ids = known[field.Key]
        where !ids.Any(id => id.Kind is FieldKind.Typed or FieldKind.Hidden)
        from value in field.Value
        where !ids.Any(id => id.Tick == value)
        select (field.Key, value ?? "");

    /// <summary>Whether the sender changed the field.</summary>
    private bool IsMine(FieldId id) =>
        id.Kind != FieldKind.File && was.TryGetValue(id, out var hash)
            ? Baseline.HashOf(Mine(id)) != hash
            : Mine(id).Any();

    private IEnumerable<string> Mine(FieldId id)
    {
        var values = sent[id.Name].Select(value => (value ?? "").ReplaceLineEndings("\n"));
        return id.Kind switch
        {
            FieldKind.File => sent.Files.GetFiles(id.Name).Select(file => file.FileName),
            FieldKind.Tick => values.Where(value => value == id.Tick).Take(1),

            // A hidden field may share its name with a checkbox, to say "no" when the box is not ticked.
            _ => values.Where(value => !known[id.Name].Any(other => other.Tick == value)),
        };
    }
}
