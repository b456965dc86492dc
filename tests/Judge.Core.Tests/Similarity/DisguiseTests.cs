using Judge.Core.Languages;
using Judge.Core.Lexing;
using Judge.Core.Similarity;
using static Judge.Core.Tests.Similarity.Samples;

namespace Judge.Core.Tests.Similarity;

public class DisguiseTests
{
    public static TheoryData<string> Languages =>
        [.. KnownLanguages.Shipped.InPackages.Select(language => language.Id)];

    [Theory]
    [MemberData(nameof(Languages))]
    public void Copy_with_every_disguise_scores_far_above_honest_work(string language)
    {
        var (original, copy, honest) = In(language);
        var comparison = Compare(language, [original, copy, honest]);
        Assert.InRange(comparison.ScoreOf(0, 1), 0.75, 1);
        Assert.InRange(comparison.ScoreOf(0, 2), 0, 0.25);
        Assert.InRange(comparison.ScoreOf(1, 2), 0, 0.25);
        Assert.False(comparison.IsTooShort);
        Assert.NotEmpty(comparison.MatchesOf(0, 1));
    }

    [Theory]
    [MemberData(nameof(Languages))]
    public void New_names_spaces_and_comments_change_nothing(string language)
    {
        string[] own = ["a", "i", "n", "s", "x", "best", "run", "digits", "longest"];
        var (original, _, honest) = In(language);
        var comment = language switch
        {
            "ruby" or ['p', 'y', ..] => "# it's",
            "haskell" => "-- it's",
            "ocaml" or "pascal" => "(* it is *)",
            _ => "// it's",
        };
        for (var seed = 0; seed < 10; seed++)
        {
            var (random, copy) = (new Random(seed), original);
            var names = own.ToDictionary(name => name, name => $"v{random.Next()}_{name}");
            foreach (var token in Enumerable.Reverse(new Tokenizer().Split(original, Syntaxes.Of(language)).ToArray()))
            {
                var text = token.In(original).ToString();
                var renamed = names.TryGetValue(text.TrimStart('$'), out var name)
                    ? text.Replace(text.TrimStart('$'), name)
                    : text;
                var before = token is { StartsLine: true, IsCode: true } && random.Next(2) == 0 ? $"{comment}\n\n" : "";
                copy = $"{copy[..token.Start]}{before}{renamed}{new string(' ', random.Next(3))}{copy[token.End..]}";
            }

            Assert.Equal(1, Compare(language, [original, copy, honest]).ScoreOf(0, 1));
        }
    }

    [Theory]
    [InlineData("c", "for (int i = 0; i < n; i++) t[i] = i;", "long i = 0; while (n > i) { t[i] = i; i += 1; }")]
    [InlineData("c", "t[k].x++; --t[0];", "t[k].x = t[k].x + 1; t[0] -= 1;")]
    [InlineData(
        "c",
        "if (t[k] + 1 >= f(n)) g(k); else if (n == 0) g(n);",
        "if (f(n) <= t[k] + 1) { g(k); } else { if (0 == n) { g(n); } }"
    )]
    [InlineData("c", "int k = n; g(k);", "int k, dead; dead = n * 7; k = n; dead += dead; g(k);")]
    [InlineData("java", "Scanner in = f(); g(in.next());", "final Scanner keys = f(); g(keys.next());")]
    [InlineData("python", "for i in range(2, n):\n  g(i)", "i = 2\nwhile i < n:\n    g(i)\n    i = i + 1")]
    [InlineData("ruby", "n.times do |i|\n  g(i)\nend", "i = 0\nwhile i < n\n  g(i)\n  i += 1\nend")]
    [InlineData("pascal", "for i := 1 to n do g(i);", "I := 1; WHILE I <= N DO BEGIN G(I); Inc(I) END;")]
    public void Two_ways_to_write_one_thing_have_the_same_fingerprints(string language, string first, string second)
    {
        Assert.NotEmpty(StructureOf(first));
        Assert.Equal(StructureOf(first), StructureOf(second));

        uint[] StructureOf(string text) =>
            [
                .. new Fingerprinter(1000)
                    .Take(new(text, language, 0))
                    .ToArray()
                    .Select(print => print.Hash)
                    .Where(hash => Fingerprint.KindOf(hash) != FingerprintKind.Wording),
            ];
    }

    [Fact]
    public void Functions_that_nothing_calls_are_left_out_unless_they_are_the_whole_program()
    {
        var (main, library) = (Function("main", 1), Function("f", 2) + Function("g", 3));
        Assert.Equal(1, Compare("c", [main, library + main]).ScoreOf(0, 1));
        Assert.Single(Compare("c", [library, library + "int main() { }"]).NotablePairs());
    }

    [Fact]
    public void Dead_code_after_every_line_does_not_hide_a_copy()
    {
        List<string> sources = [.. Enumerable.Range(0, 20).Select(seed => Function("f", seed))];
        sources.Add(
            string.Concat(
                sources[3].Split('\n').Select((line, at) => $"{line}\nint d{at} = 1; if (d{at} < 0) exit(d{at});\n")
            )
        );
        Assert.Equal([(3, 20)], Compare("c", sources).NotablePairs());
    }

    [Fact]
    public void Versions_of_a_language_are_compared_with_one_another_and_with_nothing_else()
    {
        string[] languages = ["c", "cpp23", "java", "python", "python2", "zig", "zig", "nim"];
        var comparison = SourceComparison.Of(
            [.. languages.Select((language, at) => new ComparedSource(Function("f", 1), language, at))],
            [],
            default
        );
        Assert.Equal([(0, 1), (3, 4), (5, 6)], comparison.NotablePairs());
        Assert.Equal(28, comparison.Pairs(0, 100).Count);
    }

    [Fact]
    public void Added_language_is_read_as_the_usual_ones_are()
    {
        var (original, copy, honest) = In("kotlin");
        Assert.Equal([(0, 1)], Compare("swift", [original, copy, honest]).NotablePairs());
    }
}
