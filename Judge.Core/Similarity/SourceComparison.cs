namespace Judge.Core.Similarity;

/// <param name="Language">An id of <c>languages.yaml</c>.</param>
/// <param name="Author">Sources of one author are never paired, and count once towards how common a thing is.</param>
public sealed record ComparedSource(string Text, string Language, int Author);

/// <summary>Two sources by their indexes, the smaller first, and how alike they are from 0 to 1.</summary>
public sealed record SimilarPair(int A, int B, double Score)
{
    /// <summary>Rounds down, so that only a full match reads as 100.</summary>
    public static int PercentOf(double score) => (int)((score * 100) + 1e-6);
}

/// <summary>A passage that two sources share. Lines count from 1, and the last is included.</summary>
public sealed record SourceMatch(int FirstLineOfA, int LastLineOfA, int FirstLineOfB, int LastLineOfB);

/// <summary>Compares the solutions to one problem with one another.</summary>
public sealed class SourceComparison
{
    /// <summary>The score from which a pair is worth a teacher's look.</summary>
    public const double Notable = 0.5;

    private readonly IReadOnlyList<ComparedSource> sources;
    private readonly int mostTokens;
    private readonly Corpus corpus;
    private readonly PairSearch search;
    private readonly CancellationToken cancellation;

    /// <summary>It keeps its buffers from one pair to the next, so only one thread may ask for matches.</summary>
    private Fingerprinter? forMatches;

    private SourceComparison(
        IReadOnlyList<ComparedSource> sources,
        IReadOnlyList<ComparedSource> given,
        int threads,
        CancellationToken cancellation
    )
    {
        (this.sources, mostTokens, this.cancellation) = (sources, MostTokensOf(sources), cancellation);
        var isShortened = new bool[sources.Count];
        corpus = new(sources, HashesOfSources(isShortened, threads), HashesOfGiven(given), cancellation);
        Shortened = [.. Enumerable.Range(0, sources.Count).Where(source => isShortened[source])];
        var (light, all) = (0, 0);
        foreach (var source in corpus.Sources)
        {
            // An empty file, or starter code that was sent unchanged, says nothing about the problem.
            all += source.Runs > 0 ? 1 : 0;
            light += source.Runs > 0 && (source.Weight < Weighting.Slight || source.Runs < Weighting.FewRuns) ? 1 : 0;
        }

        IsTooShort = light * 2 > all || (all == 0 && sources.Count > 0);
        search = new(corpus, Weighting.Needed(corpus.Authors, IsTooShort));
    }

    /// <summary>Whether most sources have so little of their own that honest solutions coincide.</summary>
    public bool IsTooShort { get; }

    /// <summary>The sources of which only a part was compared, because of a limit.</summary>
    public IReadOnlyList<int> Shortened { get; }

    /// <summary>Works on one thread, and so takes no core from a program that is being judged.</summary>
    /// <param name="given">Starter code and graders, which never count.</param>
    /// <param name="cancellation">It also stops <see cref="Pairs"/>.</param>
    public static SourceComparison Of(
        IReadOnlyList<ComparedSource> sources,
        IReadOnlyList<ComparedSource> given,
        CancellationToken cancellation
    ) => Of(sources, given, threads: 1, cancellation);

    public static SourceComparison Of(
        IReadOnlyList<ComparedSource> sources,
        IReadOnlyList<ComparedSource> given,
        int threads,
        CancellationToken cancellation
    ) => new(sources, given, threads, cancellation);

    /// <summary>The pairs of different authors that score at least so much, the highest first.</summary>
    public IReadOnlyList<SimilarPair> Pairs(double least, int most) => search.Find(least, most, cancellation);

    /// <summary>The passages that the score rests on, in the order of the first source. No two share a line.</summary>
    public IReadOnlyList<SourceMatch> MatchesOf(int a, int b)
    {
        forMatches ??= new Fingerprinter(mostTokens);
        return Passages.Of([.. forMatches.Take(sources[a])], [.. forMatches.Take(sources[b])], corpus);
    }

    /// <summary>Lowers the limit of each source until all fit. A character is counted as if it were a token.</summary>
    private static int MostTokensOf(IReadOnlyList<ComparedSource> sources)
    {
        var most = Bounds.ComparedTokens;
        while (sources.Sum(source => (long)Math.Min(source.Text.Length, most)) > Bounds.ComparedTokensInAll)
        {
            most = most * 3 / 4;
        }

        return most;
    }

    private static int[] HashesOf(ReadOnlySpan<Fingerprint> prints)
    {
        var hashes = new int[prints.Length];
        for (var at = 0; at < hashes.Length; at++)
        {
            hashes[at] = (int)prints[at].Hash;
        }

        return hashes;
    }

    /// <summary>A solution may or may not use what its starter code leaves unused, so both forms are given.</summary>
    private int[][] HashesOfGiven(IReadOnlyList<ComparedSource> given)
    {
        var fingerprinter = new Fingerprinter(Bounds.ComparedTokens);
        List<int[]> hashes = [];
        foreach (var source in given)
        {
            cancellation.ThrowIfCancellationRequested();
            hashes.Add(HashesOf(fingerprinter.Take(source)));
            hashes.Add(HashesOf(fingerprinter.Take(source, keepsUnused: true)));
        }

        return [.. hashes];
    }

    private int[][] HashesOfSources(bool[] isShortened, int threads)
    {
        var (hashes, taken) = (new int[sources.Count][], -1);
        var others = new Task[threads - 1];
        for (var thread = 0; thread < others.Length; thread++)
        {
            others[thread] = Task.Run(Work, cancellation);
        }

        Work();
        Task.WaitAll(others, cancellation);
        return hashes;

        void Work()
        {
            var fingerprinter = new Fingerprinter(mostTokens);
            for (int source; (source = Interlocked.Increment(ref taken)) < sources.Count; )
            {
                cancellation.ThrowIfCancellationRequested();
                hashes[source] = HashesOf(fingerprinter.Take(sources[source]));
                isShortened[source] = fingerprinter.WasShortened;
            }
        }
    }
}
