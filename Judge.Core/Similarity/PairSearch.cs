using System.Numerics;

namespace Judge.Core.Similarity;

/// <summary>
/// Finds the pairs that reach a score. An index lists the sources that have each fingerprint, and each source adds up
/// what it shares with every heavier one. That takes quadratic time, so in a large comparison a source follows only its
/// rarest fingerprints, and is then compared in full with the sources that have a good part of those.
/// </summary>
internal sealed class PairSearch
{
    /// <summary>Up to this many steps through the index, some hundreds of sources, every pair is scored.</summary>
    private const long ExhaustiveSteps = 20_000_000;

    /// <summary>Beyond that, a source takes this many steps for each of its fingerprints.</summary>
    private const int StepsPerFingerprint = 4;

    /// <summary>What all the full comparisons may cost, when very many sources are alike.</summary>
    private const long ComparingSteps = 1_000_000_000;

    private const int LeastCandidates = 20;

    private readonly ushort[] weights;
    private readonly double needed;

    /// <summary>The heaviest first. A rank is a place in this order.</summary>
    private readonly WeighedSource[] ranked;
    private readonly int[] indexOfRank;

    /// <summary>The ranks that have fingerprint n lie in order in the holders, from <c>starts[n]</c> on.</summary>
    private readonly int[] starts,
        holders;
    private readonly long allSteps;

    public PairSearch(Corpus corpus, double needed)
    {
        (weights, this.needed) = (corpus.Weights, needed);
        var keys = new long[corpus.Sources.Length];
        for (var source = 0; source < keys.Length; source++)
        {
            keys[source] = (-corpus.Sources[source].Weight << 32) + source;
        }

        Array.Sort(keys);
        (indexOfRank, ranked, starts) = (
            new int[keys.Length],
            new WeighedSource[keys.Length],
            new int[weights.Length + 1]
        );
        for (var rank = 0; rank < keys.Length; rank++)
        {
            (indexOfRank[rank], ranked[rank]) = ((int)keys[rank], corpus.Sources[(int)keys[rank]]);
            foreach (var number in ranked[rank].Structure)
            {
                allSteps += starts[number]++;
            }
        }

        for (var number = 1; number < starts.Length; number++)
        {
            starts[number] += starts[number - 1];
        }

        holders = new int[starts[^1]];
        for (var rank = ranked.Length - 1; rank >= 0; rank--)
        {
            foreach (var number in ranked[rank].Structure)
            {
                holders[--starts[number]] = rank;
            }
        }
    }

    public List<SimilarPair> Find(double least, int most, CancellationToken cancellation)
    {
        var isExhaustive = allSteps <= ExhaustiveSteps || least < SourceComparison.Notable / 2;
        var leastShare = Weighting.StructureFor(least);
        var (shared, marks) = (new int[ranked.Length], new ushort[weights.Length]);
        var (pairs, candidates) = (new List<SimilarPair>(), new Buffer<long>());
        for (var rank = 1; rank < ranked.Length && most > 0; rank++)
        {
            cancellation.ThrowIfCancellationRequested();
            var source = ranked[rank];
            var followed = AddShared(rank, isExhaustive ? int.MaxValue : MostHolders(source), shared);
            var enough = isExhaustive ? leastShare * source.Weight : Math.Max(1, leastShare * followed / 2);
            ChooseCandidates(rank, shared, (int)enough, isExhaustive, candidates);
            if (candidates.Count == 0)
            {
                continue;
            }

            Mark(source, marks, isOn: true);
            foreach (var candidate in candidates.Items)
            {
                var other = ranked[(int)candidate];
                var structure = isExhaustive ? -(candidate >> 32) : Sum(other.Structure, marks);
                var score = Weighting.Score(source, other, structure, Sum(other.Wording, marks), needed);
                if (score >= least)
                {
                    var (a, b) = (indexOfRank[rank], indexOfRank[(int)candidate]);
                    pairs.Add(new(Math.Min(a, b), Math.Max(a, b), score));
                }
            }

            Mark(source, marks, isOn: false);
            if (pairs.Count / 2 > most)
            {
                KeepHighest(pairs, most);
            }
        }

        KeepHighest(pairs, Math.Max(0, most));
        return pairs;
    }

    private static void KeepHighest(List<SimilarPair> pairs, int most)
    {
        pairs.Sort(
            (x, y) =>
                x.Score != y.Score ? y.Score.CompareTo(x.Score)
                : x.A != y.A ? x.A - y.A
                : x.B - y.B
        );
        pairs.RemoveRange(Math.Min(most, pairs.Count), Math.Max(0, pairs.Count - most));
    }

    private static long Sum(int[] numbers, ushort[] marks)
    {
        var sum = 0L;
        foreach (var number in numbers)
        {
            sum += marks[number];
        }

        return sum;
    }

    private void Mark(WeighedSource source, ushort[] marks, bool isOn)
    {
        foreach (var numbers in (ReadOnlySpan<int[]>)[source.Structure, source.Wording])
        {
            foreach (var number in numbers)
            {
                marks[number] = isOn ? weights[number] : default;
            }
        }
    }

    /// <summary>How many may have a fingerprint that this source follows. It follows at least a fifth.</summary>
    private int MostHolders(WeighedSource source)
    {
        Span<int> counts = stackalloc int[32];
        foreach (var number in source.Structure)
        {
            counts[BitOperations.Log2((uint)(starts[number + 1] - starts[number]))]++;
        }

        var (level, steps, taken) = (0, 0L, 0);
        for (; level < 30; level++)
        {
            steps += (long)counts[level] << level;
            if (steps > StepsPerFingerprint * source.Structure.Length && taken * 5 >= source.Structure.Length)
            {
                break;
            }

            taken += counts[level];
        }

        return (1 << level) - 1;
    }

    /// <returns>The weight of the fingerprints that it followed.</returns>
    private long AddShared(int rank, int mostHolders, int[] shared)
    {
        var (followed, steps) = (0L, 0L);
        var mostSteps = mostHolders == int.MaxValue ? long.MaxValue : ComparingSteps / ranked.Length;
        foreach (var number in ranked[rank].Structure)
        {
            var all = holders.AsSpan(starts[number], starts[number + 1] - starts[number]);
            if (all.Length > mostHolders || steps > mostSteps)
            {
                continue;
            }

            var weight = weights[number];
            (followed, steps) = (followed + weight, steps + all.Length);
            for (var at = 0; all[at] < rank; at++)
            {
                shared[all[at]] += weight;
            }
        }

        return followed;
    }

    /// <summary>Clears the shared weights. A candidate is its negated shared weight, and then its rank.</summary>
    private void ChooseCandidates(int rank, int[] shared, int enough, bool isExhaustive, Buffer<long> candidates)
    {
        candidates.Count = 0;
        for (var other = 0; other < rank; other++)
        {
            if (shared[other] >= enough && ranked[other].Author != ranked[rank].Author)
            {
                candidates.Add((-(long)shared[other] << 32) + other);
            }
        }

        Array.Clear(shared, 0, rank);
        var most = Math.Max(LeastCandidates, ComparingSteps / Math.Max(1, holders.Length));
        if (!isExhaustive && candidates.Count > most)
        {
            candidates.Items.Sort();
            candidates.Count = (int)most;
        }
    }
}
