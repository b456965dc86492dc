using Judge.Core.Auditing;

namespace Judge.Core.Similarity;

/// <param name="Language">An id of <c>languages.yaml</c>.</param>
/// <param name="Author">Sources of one author are never paired, and count once towards how common a thing is.</param>
public sealed record ComparedSource(string Text, string Language, int Author);

/// <summary>Two sources by their indexes, the smaller first, and how alike they are from 0 to 1.</summary>
public sealed record SimilarPair(int A, int B, double Score);

/// <summary>A passage that two sources share. Lines count from 1, and the last is included.</summary>
public sealed record SourceMatch(int FirstLineOfA, int LastLineOfA, int FirstLineOfB, int LastLineOfB);

/// <summary>Compares the solutions to one problem with one another.</summary>
public sealed class SourceComparison
{
    /// <summary>The score from which a pair is worth a teacher's look.</summary>
    public const double Notable = 0.5;

    private const int Run = 6;
    private const int MostTokens = 20_000;

    private static readonly HashSet<string> Keywords =
    [
        .. "if else for while do return break continue def class in range int print input new switch case".Split(' '),
    ];

    private readonly IReadOnlyList<ComparedSource> sources;
    private readonly List<(string Text, int First, int Last)[]> runs;
    private readonly List<HashSet<string>> sets;
    private readonly Dictionary<string, double> weights;

    private SourceComparison(IReadOnlyList<ComparedSource> sources, IReadOnlyList<ComparedSource> given)
    {
        this.sources = sources;
        runs = [.. sources.Select(RunsOf)];
        sets = [.. runs.Select(all => all.Select(run => run.Text).ToHashSet())];
        var free = given.SelectMany(RunsOf).Select(run => run.Text).ToHashSet();
        var authors = sources.Select(source => source.Author).Distinct().Count();
        weights = sets.SelectMany((set, at) => set.Select(text => (text, sources[at].Author)))
            .Distinct()
            .CountBy(use => use.text)
            .ToDictionary(
                use => use.Key,
                use => free.Contains(use.Key) ? 0 : authors <= 3 ? 1 : Math.Min(1, (authors - use.Value) / (authors - 2.0))
            );
        IsTooShort = sets.Count > 0 && sets.Select(Weigh).Order().ElementAt(sets.Count / 2) < 15;
        Shortened = [.. Enumerable.Range(0, runs.Count).Where(at => runs[at].Length > MostTokens - Run)];
    }

    /// <summary>Whether the problem is so short that honest solutions coincide.</summary>
    public bool IsTooShort { get; }

    /// <summary>The sources of which only a part was compared, because of a limit.</summary>
    public IReadOnlyList<int> Shortened { get; }

    /// <param name="given">Starter code and graders, which never count.</param>
    public static SourceComparison Of(
        IReadOnlyList<ComparedSource> sources,
        IReadOnlyList<ComparedSource> given,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        return new(sources, given);
    }

    /// <summary>The pairs of different authors that score at least so much, the highest first.</summary>
    public IReadOnlyList<SimilarPair> Pairs(double least, int most) =>
        [
            .. Enumerable
                .Range(0, sources.Count)
                .SelectMany(a =>
                    Enumerable
                        .Range(a + 1, sources.Count - a - 1)
                        .Where(b => sources[a].Author != sources[b].Author)
                        .Select(b => new SimilarPair(a, b, Score(a, b)))
                )
                .Where(pair => pair.Score >= least)
                .OrderByDescending(pair => pair.Score)
                .Take(most),
        ];

    /// <summary>The passages that the score rests on, in the order of the first source.</summary>
    public IReadOnlyList<SourceMatch> MatchesOf(int a, int b)
    {
        List<SourceMatch> matches = [];
        var (left, right) = (runs[a], runs[b]);
        for (var at = 0; at < left.Length; at++)
        {
            var other = weights[left[at].Text] > 0 ? Array.FindIndex(right, run => run.Text == left[at].Text) : -1;
            if (other < 0)
            {
                continue;
            }

            var length = left.Skip(at).Zip(right.Skip(other)).TakeWhile(two => two.First.Text == two.Second.Text).Count();
            SourceMatch match = new(left[at].First, left[at + length - 1].Last, right[other].First, right[other + length - 1].Last);
            if (matches.TrueForAll(old => old.LastLineOfA < match.FirstLineOfA && (old.LastLineOfB < match.FirstLineOfB || match.LastLineOfB < old.FirstLineOfB)))
            {
                matches.Add(match);
                at += length;
            }
        }

        return matches;
    }

    private double Weigh(IEnumerable<string> texts) => texts.Sum(text => weights[text]);

    private double Score(int a, int b) =>
        Math.Round(2 * Weigh(sets[a].Where(sets[b].Contains)) / Math.Max(30, Weigh(sets[a]) + Weigh(sets[b])), 4);

    private static (string Text, int First, int Last)[] RunsOf(ComparedSource source)
    {
        var (line, counted) = (1, 0);
        List<(string Text, int Line)> words = [];
        foreach (var token in SourceTokens.Of(source.Text, source.Language).Take(MostTokens))
        {
            (line, counted) = (line + source.Text.AsSpan(counted, token.Start - counted).Count('\n'), token.Start);
            words.Add((char.IsLetter(token.Text[0]) && !Keywords.Contains(token.Text) ? "x" : token.Text, line));
        }

        return
        [
            .. Enumerable
                .Range(0, Math.Max(0, words.Count - Run + 1))
                .Select(at => (string.Join(' ', words.GetRange(at, Run).Select(word => word.Text)), words[at].Line, words[at + Run - 1].Line)),
        ];
    }
}
