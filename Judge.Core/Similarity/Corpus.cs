using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Judge.Core.Similarity;

/// <summary>A source as the numbers of those fingerprints that count and that another author has too.</summary>
/// <param name="Weight">That of all its structure, shared or not.</param>
internal sealed record WeighedSource(
    int Author,
    int[] Structure,
    int[] Wording,
    long Weight,
    long WordingWeight,
    int Runs
)
{
    /// <summary>
    /// Equal for sources that are the same to the letter, if few authors sent that text. Otherwise 0.
    /// </summary>
    public int RareText { get; set; }
}

/// <summary>The fingerprints of all sources, numbered and weighed by how many authors have each.</summary>
internal sealed class Corpus
{
    private readonly Numbering numbers = new();
    private readonly Buffer<Tally> tallies = new();
    private readonly Buffer<int> wording = new();

    /// <param name="hashes">The fingerprints of each source. They are overwritten.</param>
    /// <param name="given">The fingerprints that never count.</param>
    public Corpus(IReadOnlyList<ComparedSource> sources, int[][] hashes, int[][] given, CancellationToken cancellation)
    {
        foreach (var prints in given)
        {
            Count(prints, source: -1, author: -1, family: 0);
        }

        GivenCount = tallies.Count;
        var (families, authors) = (new Numbering(), new Buffer<Tally>());
        var (lengths, lastAuthor) = (new int[sources.Count], 0);
        foreach (var source in InOrderOfAuthors(sources))
        {
            cancellation.ThrowIfCancellationRequested();
            var family = families.Add(Fingerprinter.FamilyOf(sources[source].Language));
            Authors += Authors == 0 || sources[source].Author != lastAuthor ? 1 : 0;
            lastAuthor = sources[source].Author;
            if (family == authors.Count)
            {
                authors.Add(default(Tally));
            }

            authors.Items[family].Count(Authors);
            lengths[source] = Count(hashes[source], source + 1, Authors, family);
        }

        Weights = Weigh(authors.Items);
        Sources = new WeighedSource[sources.Count];
        for (var source = 0; source < sources.Count; source++)
        {
            Sources[source] = Summarise(sources[source].Author, hashes[source].AsSpan(0, lengths[source]));
            hashes[source] = [];
        }

        MarkRareTexts(sources);
    }

    public int Authors { get; }

    public WeighedSource[] Sources { get; }

    /// <summary>By a fingerprint's number.</summary>
    public ushort[] Weights { get; }

    /// <summary>The fingerprints of the given code have the numbers below this.</summary>
    private int GivenCount { get; }

    public int WeightOf(uint hash) => numbers.Find(hash) is >= 0 and var number ? Weights[number] : 0;

    public bool IsGiven(uint hash) => (uint)numbers.Find(hash) < GivenCount;

    private static int[] InOrderOfAuthors(IReadOnlyList<ComparedSource> sources)
    {
        var (order, authors) = (new int[sources.Count], new int[sources.Count]);
        for (var source = 0; source < order.Length; source++)
        {
            (order[source], authors[source]) = (source, sources[source].Author);
        }

        Array.Sort(authors, order);
        return order;
    }

    /// <summary>
    /// Honest solutions to an easy problem may coincide token for token, but not in every space and name as well.
    /// </summary>
    private void MarkRareTexts(IReadOnlyList<ComparedSource> sources)
    {
        Dictionary<(uint Family, string Text), List<int>> byText = [];
        for (var source = 0; source < sources.Count; source++)
        {
            if (Sources[source].Runs >= Weighting.RunsOfOwnText)
            {
                var key = (Fingerprinter.FamilyOf(sources[source].Language), sources[source].Text);
                (CollectionsMarshal.GetValueRefOrAddDefault(byText, key, out _) ??= []).Add(source);
            }
        }

        foreach (var same in byText.Values)
        {
            if (same.Count > 1 && same.DistinctBy(source => sources[source].Author).Count() <= Math.Max(2, Authors / 4))
            {
                same.ForEach(source => Sources[source].RareText = same[0] + 1);
            }
        }
    }

    /// <summary>Replaces the first hashes with the numbers of the distinct ones.</summary>
    /// <returns>How many those are.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Count(int[] hashes, int source, int author, int family)
    {
        var distinct = 0;
        foreach (var hash in hashes)
        {
            var number = numbers.Add((uint)hash);
            if (number == tallies.Count)
            {
                tallies.Add(new Tally { Kind = (byte)Fingerprint.KindOf((uint)hash), Family = (ushort)family });
            }

            ref var tally = ref tallies.Items[number];
            if (tally.LastSource != source)
            {
                (tally.LastSource, hashes[distinct++]) = (source, number);
                tally.Count(author);
            }
        }

        return distinct;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ushort[] Weigh(ReadOnlySpan<Tally> families)
    {
        var all = tallies.Items;
        var differ = new bool[families.Length];
        foreach (var tally in all[GivenCount..])
        {
            differ[tally.Family] |= !tally.IsWording && tally.Authors < families[tally.Family].Authors;
        }

        var known = new ushort[]?[families.Length];
        var weights = new ushort[all.Length];
        for (var number = GivenCount; number < all.Length; number++)
        {
            var tally = all[number];
            var authors = families[tally.Family].Authors;
            ref var weight = ref (known[tally.Family] ??= new ushort[Fingerprint.Kinds * (authors + 1)])[
                (Fingerprint.Kinds * tally.Authors) + tally.Kind
            ];
            if (weight == 0)
            {
                // When all sources are the same program, it is no template around anyone's work.
                weight = differ[tally.Family]
                    ? Weighting.Of((FingerprintKind)tally.Kind, tally.Authors, authors)
                    : Weighting.Of((FingerprintKind)tally.Kind, 2, 2);
            }

            weights[number] = weight;
        }

        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WeighedSource Summarise(int author, Span<int> prints)
    {
        var (weight, wordingWeight, runs, kept) = (0L, 0L, 0, 0);
        var all = tallies.Items;
        wording.Count = 0;
        foreach (var number in prints)
        {
            var (tally, own) = (all[number], Weights[number]);
            var isShared = own > 0 && tally.Authors > 1;
            runs += tally.Kind == (byte)FingerprintKind.Run && number >= GivenCount ? 1 : 0;
            if (tally.IsWording)
            {
                wordingWeight += own;
                if (isShared)
                {
                    wording.Add(number);
                }
            }
            else
            {
                (weight, prints[kept]) = (weight + own, number);
                kept += isShared ? 1 : 0;
            }
        }

        return new(author, prints[..kept].ToArray(), wording.Items.ToArray(), weight, wordingWeight, runs);
    }

    /// <summary>Counts authors, who must come one after another and be numbered from 1.</summary>
    private struct Tally
    {
        public int Authors,
            LastAuthor,
            LastSource;
        public ushort Family;
        public byte Kind;

        public readonly bool IsWording => Kind == (byte)FingerprintKind.Wording;

        public void Count(int author)
        {
            Authors += LastAuthor != author ? 1 : 0;
            LastAuthor = author;
        }
    }
}
