using Judge.Problems.Kit;
using Judge.Worker.Counterexamples;

namespace Judge.Worker.Auditing;

/// <summary>
/// Random edits of a valid input, towards ties, extremes and other sizes. They guess at its format, and the validators
/// throw out the wrong guesses.
/// </summary>
/// <param name="bounds">See <see cref="AuditWork.Bounds"/>.</param>
internal sealed class InputEdits(SeededRandom random, IReadOnlyDictionary<string, long[]> bounds)
{
    private const int MostShrinksTried = 30;

    public string Edit(string text)
    {
        var input = new InputText(text);
        if (input.Places.ToList() is not [_, ..] places)
        {
            return text;
        }

        // A line first, so that the few numbers of a header get their turn beside a long list.
        var line = random.Chance(25) ? places[0].Line : random.Pick(places).Line;
        var place = (Line: line, Column: random.Next(0, input.Lines[line].Count - 1));
        switch (random.Next(1, 100))
        {
            case <= 10:
                return ShrinkEdits.OfText[0](text).Take(MostShrinksTried).ToList() is [_, ..] shorter
                    ? random.Pick(shorter)
                    : text;
            case <= 25:
                Grow(input);
                break;
            case <= 30 when input.Lines.Count > 2:
                var (one, other) = (random.Next(1, input.Lines.Count - 1), random.Next(1, input.Lines.Count - 1));
                (input.Lines[one], input.Lines[other]) = (
                    input.Lines[other],
                    random.Chance(70) ? input.Lines[one] : [.. input.Lines[other]]
                );
                break;
            case <= 50:
                Change(input, [place]);
                break;
            case <= 75:
                Change(input, places.FindAll(one => one.Line == line));
                break;
            case <= 90:
                Change(input, places.FindAll(one => input.KindOf(one) == input.KindOf(place)));
                break;
            default:
                Change(input, places.FindAll(one => one.Line > 0 || input.Lines.Count == 1));
                break;
        }

        return input.ToString();
    }

    /// <summary>Gives the places new values, all in one manner.</summary>
    private void Change(InputText input, List<(int Line, int Column)> places)
    {
        var manner = random.Next(places.Count > 1 ? 0 : 3, 10);
        if (manner < 2)
        {
            var words = places.ConvertAll(place => input[place]);
            random.Shuffle(words);
            var sign = random.Pick(1.0, -1.0);
            words = manner == 0 ? words : [.. words.OrderBy(word => sign * InputText.NumberOf(word))];
            places.Zip(words).ToList().ForEach(pair => input[pair.First] = pair.Second);
            return;
        }

        var (shared, top) = (places.Count > 0 ? input[random.Pick(places)] : "", random.Pick(1, 2, 3, 5, 10, 30));
        var ranges = places.ToDictionary(place => place, place => RangeOf(input, place));
        foreach (var place in places)
        {
            var (low, high) = ranges[place];
            var near = Math.Clamp(0, low, high);
            input[place] =
                manner == 2 ? shared
                : input.NumberAt(place) is not { } value ? Respell(input[place], manner)
                : $"{Math.Clamp(manner switch
                {
                    3 => high,
                    4 => low,
                    5 => random.Pick(low, high, high - 1, near),
                    6 => value + random.Next(-1, 1),
                    7 => random.Next(low, high),
                    8 => random.Next(low, high) >> random.Next(0, 64 - (int)long.LeadingZeroCount(Math.Max(high, -low))),
                    _ => near + random.Next(low < 0 ? -top : 0, top),
                }, low, high)}";
        }
    }

    /// <summary>What the validators allow at this kind of place, or else the range of its line.</summary>
    private (long Low, long High) RangeOf(InputText input, (int Line, int Column) place)
    {
        const long Largest = long.MaxValue / 2;
        var kind = input.KindOf(place);

        // A list of four numbers looks like a record, and one of five does not.
        var known = bounds.GetValueOrDefault(kind)
            ?? (
                place.Line > 0 && random.Chance(50)
                    ? bounds.LastOrDefault(pair => !pair.Key.StartsWith("first", StringComparison.Ordinal)).Value
                    : null
            );
        var values = known?.Append(input.NumberAt(place) ?? 0)
            ?? input.Lines[place.Line].Take(50).Select(word => InputText.NumberOf(word) ?? 0);
        return (Math.Clamp(values.Min(), -Largest, Largest), Math.Clamp(values.Max(), -Largest, Largest));
    }

    /// <summary>Changes some or all characters of a word to others that it has.</summary>
    private string Respell(string word, int manner)
    {
        if (word == "")
        {
            return word;
        }

        var (letter, at) = (word[random.Next(0, word.Length - 1)], random.Next(0, word.Length - 1));
        return string.Concat(
            word.Select(
                (old, index) =>
                    manner switch
                    {
                        3 => letter,
                        4 => word[Math.Min(index, word.Length - 1 - index)],
                        < 8 => index == at ? letter : old,
                        _ => word[random.Next(0, word.Length - 1)],
                    }
            )
        );
    }

    /// <summary>
    /// Raises a number that may count the items of later lines, or those lines, and copies items to match.
    /// </summary>
    private void Grow(InputText input)
    {
        var lines = input.Lines;
        var counts = input
            .Numbers.Where(place =>
                place.Line < 2 && lines[place.Line].Count <= 4 && input.NumberAt(place) is > 0 and < 10_000
            )
            .ToList();
        if (counts.Count == 0)
        {
            return;
        }

        var header = random.Pick(counts);
        var (count, first) = ((int)input.NumberAt(header)!.Value, header.Line + 1);
        var more = random.Pick(1, 1, 2, 3, 5, count, 20, random.Chance(30) ? 500 : 8);
        var lists = lines
            .Skip(first)
            .Where(words => words.Count == count || (words.Count == count - 1 && count > 2))
            .ToList();
        var spelt = lines.Skip(first).Where(words => words is [var word] && word.Length == count && count > 1).ToList();
        if (lines.Count - first < count && lists.Count + spelt.Count == 0)
        {
            return;
        }

        input[header] = $"{count + more}";
        if (lines.Count - first >= count && (lists.Count + spelt.Count == 0 || random.Chance(40)))
        {
            var start = random.Chance(50) ? first : lines.Count - count;
            lines.InsertRange(
                start + count,
                [.. Enumerable.Range(0, more).Select(_ => lines[start + random.Next(0, count - 1)].ToList())]
            );
            return;
        }

        lists.ForEach(words => words.AddRange([.. Enumerable.Range(0, more).Select(_ => random.Pick(words))]));
        spelt.ForEach(words =>
            words[0] += string.Concat(Enumerable.Range(0, more).Select(_ => words[0][random.Next(0, count - 1)]))
        );
    }
}
