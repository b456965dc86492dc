using Judge.Core.Auditing;

namespace Judge.Worker.Auditing;

/// <summary>
/// Asks the validators how far each kind of number in the small tests may go. Edited inputs then use those extremes,
/// and a validator that records no ranges still shows a bound that no test reaches.
/// </summary>
internal sealed class BoundStage(Audit audit) : AuditStage("Finding the bounds", 0.08)
{
    private const int MostPlaces = 12;
    private const long Huge = 4_000_000_000_000_000_000;

    /// <summary>Most bounds are round, so these are tried before any other number.</summary>
    private static readonly long[] Round =
    [
        .. from power in Enumerable.Range(0, 19)
        from digit in (long[])[1, 2, 3, 5]
        let number = digit * (long)Math.Pow(10, power)
        where number < Huge
        select number,
    ];

    private List<(InputText Text, (int Line, int Column) Place)> Places =>
        field ??= [
            .. InputPool
                .SeedsOf(audit)
                .Take(5)
                .Select(text => new InputText(text))
                .SelectMany(text => text.Numbers, (text, place) => (text, place))
                .DistinctBy(one => one.text.KindOf(one.place))
                .Take(MostPlaces),
        ];

    /// <summary>The range of all integers in all tests, and of each word of their first lines.</summary>
    private Dictionary<string, (long Least, long Greatest)> Seen => field ??= Scan();

    public override async Task<bool> StepAsync(int step)
    {
        if (!audit.Work.IsValidatorStrict || step >= Places.Count)
        {
            return false;
        }

        var (text, place) = Places[step];
        if ((await audit.ReadTextAsync(text.ToString())).Error is not null)
        {
            return true;
        }

        var (kind, value) = (text.KindOf(place), Math.Clamp(text.NumberAt(place)!.Value, -Huge, Huge));
        var (low, high) = (
            -await FurthestAsync(-value, number => text.With(place, $"{-number}")),
            await FurthestAsync(value, number => text.With(place, $"{number}"))
        );

        // Where all lines look alike, the first is probably one case among others, and no header.
        var hasHeader = text.Lines.Count == 1 || text.Lines.Exists(words => words.Count != text.Lines[0].Count);
        var (least, greatest) = Seen.GetValueOrDefault(
            hasHeader ? kind : "",
            Seen.GetValueOrDefault("", (value, value))
        );
        var subject = $"number {place.Column + 1} of line {place.Line + 1}";
        foreach (var (bound, seen, isBeyond) in new[] { (low, least, low < least), (high, greatest, high > greatest) })
        {
            var input = text.With(place, $"{bound}");
            if (isBeyond && Math.Abs(bound) == Huge)
            {
                var message = $"It accepts {bound} as {subject}, and no test goes past {seen}. Is a bound missing?";
                audit.Add(
                    new Finding(FindingKinds.ValidatorLax, Severity.Warning, ValidatorStage.Subject, message)
                    {
                        Input = input,
                    }
                );
            }
            else if (isBeyond && audit.Report.Ranges.Count == 0)
            {
                var message =
                    $"The validator allows {bound}, and no test goes {(bound < seen ? "below" : "past")} {seen}.";
                if (audit.Report.Findings.Exists(known => known.Message == message))
                {
                    continue;
                }

                audit.Add(
                    new Finding(FindingKinds.BoundUnreached, Severity.Warning, subject, message) { Input = input }
                );
            }
        }

        // Where the validator has no bound, the statement's is unknown. The number then keeps to what it is.
        audit.Work.Bounds[kind] = [low == -Huge ? value : low, high == Huge ? value : high];
        return true;
    }

    /// <summary>The greatest number that is valid, by binary search from one that is.</summary>
    private async Task<long> FurthestAsync(long valid, Func<long, string> inputWith)
    {
        if (valid < Huge && !await IsValidAsync(valid + 1))
        {
            return valid;
        }

        if (await IsValidAsync(Huge))
        {
            return Huge;
        }

        List<long> round =
        [
            valid + 1,
            .. Round.Select(number => -number).Reverse().Append(0).Concat(Round).Where(number => number > valid + 1),
            Huge,
        ];
        var at = (int)await LastValidAsync(0, round.Count - 1, index => round[(int)index]);
        var (low, high) = (round[at], round[at + 1]);
        return !await IsValidAsync(low + 1) ? low
            : await IsValidAsync(high - 1) ? high - 1
            : await LastValidAsync(low + 1, high - 1, number => number);

        async Task<bool> IsValidAsync(long number) => (await audit.ReadTextAsync(inputWith(number))).Error is null;

        async Task<long> LastValidAsync(long good, long bad, Func<long, long> numberAt)
        {
            while (good + 1 < bad)
            {
                var middle = good + ((bad - good) / 2);
                (good, bad) = await IsValidAsync(numberAt(middle)) ? (middle, bad) : (good, middle);
            }

            return good;
        }
    }

    private Dictionary<string, (long Least, long Greatest)> Scan()
    {
        Dictionary<string, (long Least, long Greatest)> seen = [];
        foreach (var test in audit.Problem.Tests)
        {
            audit.Cancellation.ThrowIfCancellationRequested();
            using var reader = new StreamReader(audit.Jury.Blobs.Open(test.Input));
            var (least, greatest) = (long.MaxValue, long.MinValue);
            for (var number = 0; reader.ReadLine() is { } line; number++)
            {
                var column = 0;
                foreach (var word in line.AsSpan().Split(' '))
                {
                    if (InputText.NumberOf(line.AsSpan(word)) is { } value)
                    {
                        (least, greatest) = (Math.Min(least, value), Math.Max(greatest, value));
                        if (number == 0 && column < MostPlaces)
                        {
                            Add($"first {column}", value, value);
                        }
                    }

                    column++;
                }
            }

            Add("", least, greatest);
        }

        return seen;

        void Add(string kind, long least, long greatest) =>
            seen[kind] = seen.TryGetValue(kind, out var known)
                ? (Math.Min(known.Least, least), Math.Max(known.Greatest, greatest))
                : (least, greatest);
    }
}
