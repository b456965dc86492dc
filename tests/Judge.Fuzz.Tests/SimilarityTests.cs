using Judge.Core.Similarity;

namespace Judge.Fuzz.Tests;

public class SimilarityTests
{
    [Fact]
    public Task Any_text_is_compared_as_any_language()
    {
        string[] languages =
        [
            "cpp",
            "csharp",
            "javascript",
            "python",
            "ruby",
            "pascal",
            "haskell",
            "ocaml",
            "rust",
            "zig",
        ];
        return new Fuzzer(
            500,
            [
                "int f(int a[]) { for (int i = 0; i < 9; ++i) a[i] = a[i] + 1; } int main() { f(x); x > y; }",
                "for i in range(1, n):\n  x += 1\nn.times do |i|\nfor i := 1 to n do inc(a[i]);",
                "for(x==++",
            ],
            [
                .. "for ( ) [ ] { } ; = ++ > == \" ' /* // \\ import function int , . .. incr R\"( \"\"\""
                    .Split(' ')
                    .Select(word => $" {word}"),
            ]
        ).RunOnTextAsync(text =>
        {
            List<ComparedSource> sources =
            [
                .. languages.Concat(languages).Select((language, at) => new ComparedSource(text, language, at)),
            ];
            var comparison = SourceComparison.Of(sources, [], CancellationToken.None);
            foreach (var pair in comparison.Pairs(0.0001, int.MaxValue))
            {
                Assert.Equal(pair.A + languages.Length, pair.B);
                Assert.All(comparison.MatchesOf(pair.A, pair.B), match =>
                    Assert.InRange(match.LastLineOfA, match.FirstLineOfA, text.Split('\n').Length)
                );
            }
        });
    }
}
