using Judge.Core.Similarity;
using static Judge.Core.Tests.Similarity.Samples;

namespace Judge.Core.Tests.Similarity;

public class ComparisonTests
{
    private static readonly string Template = Function("read", seed: -1000, statements: 60);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(40)]
    public void Identical_files_alone_score_one(int count)
    {
        var pairs = Compare("c", Enumerable.Repeat(Function("f", 1), count)).Pairs(0, int.MaxValue);
        Assert.Equal(Enumerable.Repeat(1.0, count * (count - 1) / 2), pairs.Select(pair => pair.Score));
    }

    [Fact]
    public void Two_identical_short_files_score_one_and_are_said_to_be_short()
    {
        var comparison = Compare("python", Enumerable.Repeat("a, b = map(int, input().split())\nprint(a + b)", 2));
        Assert.Equal((1, true), (comparison.ScoreOf(0, 1), comparison.IsTooShort));
    }

    [Fact]
    public void Six_copies_are_found_beside_one_honest_source()
    {
        var (original, copy, honest) = In("python");
        Assert.Equal(
            15,
            Compare("python", [original, copy, original, copy, original, copy, honest]).NotablePairs().Count
        );
    }

    [Fact]
    public void Table_of_the_alphabet_does_not_make_two_programs_alike()
    {
        var table =
            $"char t[] = {{ {string.Join(", ", Enumerable.Range('a', 26).Select(c => $"'{(char)c}', '{(char)(c - 32)}'"))} }};\n";
        Assert.Empty(
            Compare("c", Class(20).Select((own, at) => at < 2 ? table + Function("f", at, 8) : own)).NotablePairs()
        );
    }

    [Fact]
    public void Prescribed_prompt_that_half_of_a_class_got_to_raises_no_alarm()
    {
        const string prompt =
            "void ask() { puts(\"Choose 1 to add a pupil, 2 to remove one from the list, 3 to print all names, or 0 to stop\"); }\n";
        var sources = Enumerable.Range(0, 40).Select(at => (at % 2 == 0 ? prompt : "") + Function("f", at, 4));
        Assert.Empty(Compare("c", sources).NotablePairs());
    }

    [Fact]
    public void Same_file_is_found_where_all_solutions_have_one_structure_but_not_if_it_was_given()
    {
        var usual = Function("f", 1, 10);
        List<string> sources =
        [
            .. Enumerable.Range(0, 20).Select(at => usual.Replace("f(", $"{new string(' ', at)}f(")),
        ];
        sources.AddRange([Function("g", 2, 10), sources[7]]);
        var comparison = Compare("c", sources);
        Assert.Equal([(7, 21)], comparison.NotablePairs());
        Assert.Equal(1, comparison.ScoreOf(7, 21));
        Assert.Empty(Compare("c", sources, usual).NotablePairs());
    }

    [Fact]
    public void Ring_of_eight_in_a_class_of_25_is_found()
    {
        var sources = Class(25)
            .Select((own, at) => Template + (at < 8 ? Function($"f{at}", 0) + Function("g", 100 + at, 2) : own));
        var ring = from a in Enumerable.Range(0, 8) from b in Enumerable.Range(a + 1, 7 - a) select (a, b);
        Assert.Equal(ring, Compare("c", sources).NotablePairs());
    }

    [Theory]
    [InlineData(
        "python",
        "a, b = map(int, input().split())\nprint(a + b)",
        "print(sum(map(int, input().split())))",
        "x = input().split()\nprint(int(x[0]) + int(x[1]))"
    )]
    [InlineData(
        "cpp",
        "int main() { int a, b; cin >> a >> b; cout << a + b << endl; }",
        "int main() { int a, b; cin >> a >> b; cout << a + b; return 0; }",
        "int main() { int a, b; scanf(\"%d %d\", &a, &b); printf(\"%d\\n\", a + b); }"
    )]
    public void Thirty_honest_one_liners_are_too_short_and_raise_no_alarm(
        string language,
        string usual,
        string other,
        string rare
    )
    {
        var comparison = Compare(
            language,
            Enumerable
                .Range(0, 30)
                .Select(at =>
                    at < 18 ? usual
                    : at < 28 ? other
                    : rare
                )
        );
        Assert.True(comparison.IsTooShort);
        Assert.Empty(comparison.NotablePairs());
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(8, false)]
    [InlineData(25, false)]
    public void Template_does_not_count_if_it_is_given_or_a_class_shares_it(int count, bool isGiven)
    {
        var sources = Class(count - 1).Append(Function("g", 0)).Select(own => Template + own);
        var comparison = Compare("c", sources, isGiven ? [Template] : []);
        Assert.Equal([(0, count - 1)], comparison.NotablePairs());
        Assert.False(comparison.IsTooShort);
    }

    [Fact]
    public void Starter_function_does_not_count_once_solutions_call_it()
    {
        var sources = Class(2).Select(own => $"{Template}{own}int main() {{ read(1, 2, 3); f(1, 2, 3); }}");
        Assert.Single(Compare("c", sources).NotablePairs());
        Assert.Empty(Compare("c", sources, Template + Function("main", 9)).NotablePairs());
    }

    [Fact]
    public void Matches_are_the_copied_passages_without_the_template()
    {
        var (first, second) = (Function("f", 100), Function("g", 101));
        var sources = Class(20)
            .Prepend(second + Function("h", 102) + first)
            .Prepend(first + second)
            .Select(own => Template + own);
        var matches = Compare("c", sources).MatchesOf(0, 1);
        // The template has 62 lines, and each function 22, of which the last is a brace.
        Assert.Equal(
            [(63, 83, 107, 127), (85, 105, 63, 83)],
            matches.Select(match => (match.FirstLineOfA, match.LastLineOfA, match.FirstLineOfB, match.LastLineOfB))
        );
    }

    [Fact]
    public void Attempts_of_one_author_are_never_paired_and_make_nothing_common()
    {
        var others = Class(12).Select((text, at) => new ComparedSource(text, "c", at + 1)).ToList();
        var attempts = Enumerable.Repeat(new ComparedSource(Function("f", 0), "c", 0), 200);
        var pairs = SourceComparison.Of([.. others, .. attempts], [], default).Pairs(SourceComparison.Notable, 1000);
        Assert.Equal(Enumerable.Range(12, 200).Select(attempt => new SimilarPair(0, attempt, 1)), pairs);
    }

    [Fact]
    public void Odd_names_and_comments_raise_a_score_but_make_none()
    {
        const string Comment = "// recieve the nubmers and then calcualte teh answer, like Marko said\n";
        var (half, other) = (Function("f", 50) + Function("g", 51), Function("f", 50) + Function("g", 52));
        Assert.True(Score(Comment + half, Comment + other) > Score(half, other) + 0.05);
        Assert.Equal(0, Score(Comment + "x;", Comment + "y;"));

        static double Score(string a, string b) => Compare("c", [a, b, .. Class(20)]).ScoreOf(0, 1);
    }

    [Fact]
    public void Large_class_gives_the_pairs_that_scoring_every_pair_gives()
    {
        // Each tenth source has the larger part of the one before. So many sources are not all compared in full.
        var sources = Enumerable
            .Range(0, 1500)
            .Select(at => Function("f", at - (at % 10 / 9), 14 + (at % 9)) + Function("g", 5000 + at, 10));
        var comparison = Compare("c", sources);
        var notable = comparison.Pairs(SourceComparison.Notable, 1000);
        Assert.InRange(notable.Count, 100, 150);
        Assert.Equal(comparison.Pairs(0, 1000).Where(pair => pair.Score >= SourceComparison.Notable), notable);
    }

    [Fact]
    public void Overlong_source_is_compared_by_its_start_and_is_named()
    {
        var comparison = Compare("c", [Function("f", 1), Function("f", 1) + new string('(', Bounds.ComparedTokens)]);
        Assert.Equal([1], comparison.Shortened);
        Assert.Equal([(0, 1)], comparison.NotablePairs());
    }

    [Fact]
    public void No_sources_give_no_pairs_and_a_cancelled_comparison_stops()
    {
        Assert.Empty(Compare("c", []).Pairs(0, 10));
        Assert.Throws<OperationCanceledException>(() =>
            SourceComparison.Of([new("x", "c", 0)], [], new CancellationToken(canceled: true))
        );
    }

    [Theory]
    [MemberData(nameof(DisguiseTests.Languages), MemberType = typeof(DisguiseTests))]
    public void Scores_of_damaged_sources_are_in_range_and_in_order_whatever_the_order_of_the_sources(string language)
    {
        var (original, copy, honest) = In(language);
        for (var seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            var sources = random
                .GetItems([original, copy, honest, ""], random.Next(2, 6))
                .Select(text => Damage(text, random))
                .ToList();
            var (comparison, last) = (Compare(language, sources), sources.Count - 1);
            var pairs = comparison.Pairs(0, int.MaxValue);
            var reversed = Compare(language, Enumerable.Reverse(sources));
            Assert.Equal(last * (last + 1) / 2, pairs.Count);
            Assert.Equal(pairs.OrderByDescending(pair => pair.Score).ThenBy(pair => (pair.A, pair.B)), pairs);
            Assert.Equal(pairs.Where(pair => pair.Score >= 0.3).Take(2), comparison.Pairs(0.3, 2));
            foreach (var (a, b, score) in pairs)
            {
                Assert.InRange(score, 0, 1);
                Assert.Equal(score, reversed.ScoreOf(last - b, last - a));
                var matches = comparison.MatchesOf(a, b);
                AssertApart(matches.Select(match => (match.FirstLineOfA, match.LastLineOfA)), sources[a]);
                AssertApart(matches.Select(match => (match.FirstLineOfB, match.LastLineOfB)).Order(), sources[b]);
            }
        }

        static void AssertApart(IEnumerable<(int First, int Last)> passages, string source)
        {
            var shown = 0;
            foreach (var (first, last) in passages)
            {
                Assert.InRange(first, shown + 1, last);
                Assert.InRange(shown = last, first, source.Split('\n').Length);
            }
        }
    }

    private static IEnumerable<string> Class(int count) =>
        Enumerable.Range(0, count).Select(seed => Function("f", seed));

    /// <summary>Replaces some stretches with others of the same text, and may cut both ends off.</summary>
    private static string Damage(string text, Random random)
    {
        for (var left = random.Next(12); left > 0 && text.Length > 20; left--)
        {
            var (at, from) = (random.Next(text.Length - 10), random.Next(text.Length - 10));
            text = text.Remove(at, random.Next(10)).Insert(at, text.Substring(from, random.Next(10)));
        }

        return random.Next(2) == 0 ? text : text[random.Next(text.Length / 2)..^random.Next(text.Length / 2)];
    }
}
