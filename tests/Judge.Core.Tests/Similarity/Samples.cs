using Judge.Core.Lexing;
using Judge.Core.Similarity;

namespace Judge.Core.Tests.Similarity;

internal static class Samples
{
    /// <summary>
    /// Three programs for one task. The copy has new names, layout and comments, reordered functions, dead code and
    /// rewritten loops.
    /// </summary>
    public static (string Original, string Copy, string Honest) In(string language)
    {
        var name = $"{Syntaxes.Of(language).ToString().ToLowerInvariant()}.txt";
        using var file = new StreamReader(typeof(Samples).Assembly.GetManifestResourceStream(name)!);
        var parts = file.ReadToEnd().Split("=====\n");
        return (parts[0], parts[1], parts[2]);
    }

    /// <summary>A C function of random statements, one a line, between its first and its last line.</summary>
    public static string Function(string name, int seed, int statements = 20)
    {
        var random = new Random(seed);
        var body = Enumerable
            .Range(0, statements)
            .Select(_ =>
                random.Next(3) switch
                {
                    0 => $"if ({Value(1)} < {Value(1)}) return {Value(1)};\n",
                    1 => $"t[{Value(1)}] = {Value(2)};\n",
                    _ => $"{Pick("abc")} {Pick("+-*^")}= {Value(2)};\n",
                }
            );
        return $"int {name}(int a, int b, int c) {{\n{string.Concat(body)}}}\n";

        char Pick(string choices) => choices[random.Next(choices.Length)];

        string Value(int depth) =>
            depth == 0 ? $"{Pick("abcabc12")}"
            : random.Next(5) == 0 ? $"t[{Value(depth - 1)}]"
            : $"{Value(depth - 1)} {Pick("+-*/%&|^")} {Value(depth - 1)}";
    }

    /// <summary>Each source has an author of its own.</summary>
    public static SourceComparison Compare(string language, IEnumerable<string> sources, params string[] given) =>
        SourceComparison.Of(
            [.. sources.Select((text, author) => new ComparedSource(text, language, author))],
            [.. given.Select(text => new ComparedSource(text, language, 0))],
            CancellationToken.None
        );

    public static List<(int, int)> NotablePairs(this SourceComparison comparison) =>
        [.. comparison.Pairs(SourceComparison.Notable, int.MaxValue).Select(pair => (pair.A, pair.B)).Order()];

    public static double ScoreOf(this SourceComparison comparison, int a, int b) =>
        comparison.Pairs(0, int.MaxValue).Single(pair => (pair.A, pair.B) == (a, b)).Score;
}
