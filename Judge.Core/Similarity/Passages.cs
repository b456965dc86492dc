namespace Judge.Core.Similarity;

/// <summary>Finds the passages that two sources share, from the runs and constants that count.</summary>
internal static class Passages
{
    /// <summary>How many places in the second source are tried for a run. It keeps repetitive sources linear.</summary>
    private const int MostTries = 16;

    /// <summary>Passages that are this few lines apart in both sources are shown as one.</summary>
    private const int LongestGap = 2;

    /// <summary>A lighter passage is most likely chance, and is shown only if there is nothing better.</summary>
    private const int LeastWeight = 2 * Weighting.Unit;

    public static List<SourceMatch> Of(Fingerprint[] a, Fingerprint[] b, Corpus corpus)
    {
        var (runsOfA, runsOfB) = (OfKind(a, FingerprintKind.Run), OfKind(b, FingerprintKind.Run));
        var weights = Array.ConvertAll(runsOfA, run => corpus.WeightOf(run.Hash));
        var passages = Join(
                Tile(runsOfA, runsOfB).SelectMany(tile => PartsThatCount(tile, weights)),
                runsOfA,
                runsOfB,
                corpus
            )
            .Select(tile =>
                (
                    Weight: weights.Skip(tile.StartOfA).Take(tile.EndOfA - tile.StartOfA).Sum(),
                    OfA: LinesOf(runsOfA, tile.StartOfA, tile.EndOfA, corpus),
                    OfB: LinesOf(runsOfB, tile.StartOfB, tile.EndOfB, corpus)
                )
            )
            .OrderByDescending(passage => passage.Weight)
            .ToList();
        var least = passages is [{ Weight: >= LeastWeight }, ..] ? LeastWeight : 0;
        var constantsOfB = ConstantsIn(b).ToLookup(print => print.Hash, print => print.FirstLine);
        var constants =
            from print in ConstantsIn(a).DistinctBy(print => print.Hash)
            where corpus.WeightOf(print.Hash) > 0
            from line in constantsOfB[print.Hash].Take(1)
            select ((print.FirstLine, print.FirstLine), (line, line));

        List<SourceMatch> matches = [];
        HashSet<int> shownOfA = [],
            shownOfB = [];
        foreach (
            var (ofA, ofB) in passages
                .Where(passage => passage.Weight >= least)
                .Select(passage => (passage.OfA, passage.OfB))
                .Concat(constants)
        )
        {
            if (
                FreeLines(ofA, shownOfA) is [var firstOfA, ..] linesOfA
                && FreeLines(ofB, shownOfB) is [var firstOfB, ..] linesOfB
            )
            {
                shownOfA.UnionWith(linesOfA);
                shownOfB.UnionWith(linesOfB);
                matches.Add(new(firstOfA, linesOfA[^1], firstOfB, linesOfB[^1]));
            }
        }

        return [.. matches.OrderBy(match => match.FirstLineOfA)];
    }

    private static Fingerprint[] OfKind(Fingerprint[] prints, FingerprintKind kind) =>
        Array.FindAll(prints, print => Fingerprint.KindOf(print.Hash) == kind);

    private static Fingerprint[] ConstantsIn(Fingerprint[] prints) =>
        Array.FindAll(prints, print =>
            Fingerprint.KindOf(print.Hash) is FingerprintKind.Constant or FingerprintKind.Phrase
        );

    /// <summary>Pairs equal stretches of runs, the long ones first, and uses no run twice.</summary>
    private static List<Stretch> Tile(Fingerprint[] a, Fingerprint[] b)
    {
        var places = Enumerable
            .Range(0, b.Length)
            .GroupBy(at => b[at].Hash)
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        var (usedOfA, usedOfB) = (new bool[a.Length], new bool[b.Length]);
        List<Stretch> tiles = [];
        foreach (var shortest in (int[])[24, 6, 1])
        {
            for (var at = 0; at < a.Length; at++)
            {
                if (usedOfA[at] || !places.TryGetValue(a[at].Hash, out var free))
                {
                    continue;
                }

                while (free.TryPeek(out var first) && usedOfB[first])
                {
                    free.Dequeue();
                }

                var best = free.Take(MostTries).Select(other => Extend(at, other)).MaxBy(tile => tile.EndOfA);
                if (best is not null && best.EndOfA - at >= shortest)
                {
                    Array.Fill(usedOfA, true, at, best.EndOfA - at);
                    Array.Fill(usedOfB, true, best.StartOfB, best.EndOfA - at);
                    tiles.Add(best);
                }
            }
        }

        return tiles;

        Stretch Extend(int startOfA, int startOfB)
        {
            var (x, y) = (startOfA, startOfB);
            while (x < a.Length && y < b.Length && !usedOfA[x] && !usedOfB[y] && a[x].Hash == b[y].Hash)
            {
                (x, y) = (x + 1, y + 1);
            }

            return new(startOfA, x, startOfB, y);
        }
    }

    private static IEnumerable<Stretch> PartsThatCount(Stretch tile, int[] weights)
    {
        var (start, shift) = (tile.StartOfA, tile.StartOfB - tile.StartOfA);
        for (var at = start; at <= tile.EndOfA; at++)
        {
            if (at == tile.EndOfA || weights[at] == 0)
            {
                if (at > start)
                {
                    yield return new(start, at, start + shift, at + shift);
                }

                start = at + 1;
            }
        }
    }

    /// <summary>Joins stretches over a small change or a common idiom, but never over given code.</summary>
    private static List<Stretch> Join(IEnumerable<Stretch> tiles, Fingerprint[] a, Fingerprint[] b, Corpus corpus)
    {
        List<Stretch> joined = [];
        foreach (var tile in tiles.OrderBy(tile => tile.StartOfA))
        {
            if (
                joined is [.., var last]
                && IsNear(a, last.EndOfA, tile.StartOfA)
                && IsNear(b, last.EndOfB, tile.StartOfB)
            )
            {
                joined[^1] = last with { EndOfA = tile.EndOfA, EndOfB = tile.EndOfB };
            }
            else
            {
                joined.Add(tile);
            }
        }

        return joined;

        bool IsNear(Fingerprint[] runs, int end, int start)
        {
            const int MostRuns = 40;
            return start - end is >= 0 and <= MostRuns
                && runs[start].FirstLine - runs[end - 1].LastLine <= LongestGap + 1
                && !runs[end..start].Any(run => corpus.IsGiven(run.Hash));
        }
    }

    /// <summary>A run that reaches into code which does not count does not bring that code's line with it.</summary>
    private static (int First, int Last) LinesOf(Fingerprint[] runs, int start, int end, Corpus corpus)
    {
        var first =
            start > 0 && corpus.WeightOf(runs[start - 1].Hash) == 0 ? runs[start].LastLine : runs[start].FirstLine;
        var last =
            end < runs.Length && corpus.WeightOf(runs[end].Hash) == 0
                ? runs[end - 1].FirstLine
                : runs[end - 1].LastLine;
        return (Math.Min(first, last), Math.Max(first, last));
    }

    private static List<int> FreeLines((int First, int Last) lines, HashSet<int> shown) =>
        [
            .. Enumerable
                .Range(lines.First, lines.Last - lines.First + 1)
                .SkipWhile(shown.Contains)
                .TakeWhile(line => !shown.Contains(line)),
        ];

    /// <summary>Places in the runs of both sources. The ends are not included.</summary>
    private sealed record Stretch(int StartOfA, int EndOfA, int StartOfB, int EndOfB);
}
