using System.Text.RegularExpressions;
using Judge.Core.Lexing;

namespace Judge.Core.Auditing;

public enum SlipKind
{
    Boundary,
    Operator,
    Narrower,
    LostStep,
}

/// <summary>A small mistake in a source, of a kind that people make.</summary>
/// <param name="Words">Where it is and what it changes.</param>
/// <param name="Edits">The texts that it replaces, in the order of the source.</param>
public sealed record Slip(SlipKind Kind, string Words, IReadOnlyList<(int Start, int Length, string Text)> Edits)
{
    public string ApplyTo(string source) =>
        Edits
            .Reverse()
            .Aggregate(source, (text, edit) => text.Remove(edit.Start, edit.Length).Insert(edit.Start, edit.Text));
}

/// <summary>
/// Lists the slips of a source in any language, from its tokens alone. Some do not compile, and many change nothing.
/// </summary>
public static partial class Slips
{
    private static readonly Dictionary<string, string> Boundaries = Pairs(
        "< <=",
        "<= <",
        "> >=",
        ">= >",
        "..= ..",
        "..< .."
    );

    private static readonly Dictionary<string, string> Operators = Pairs(
        "+ -",
        "- +",
        "+= =",
        "-= +=",
        "== !=",
        "!= ==",
        "=== !==",
        "!== ===",
        "<> =",
        "&& ||",
        "|| &&",
        "and or",
        "or and",
        "min max",
        "max min",
        "Min Max",
        "Max Min",
        "true false",
        "false true",
        "True False",
        "False True",
        "break continue",
        "continue break",
        "lower_bound upper_bound",
        "upper_bound lower_bound",
        "bisect_left bisect_right",
        "bisect_right bisect_left"
    );

    private static readonly Dictionary<string, string> Narrower = Pairs(
        "long int",
        "ulong uint",
        "int64_t int32_t",
        "uint64_t uint32_t",
        "__int128 int64_t",
        "Int128 long",
        "i64 i32",
        "u64 u32",
        "i128 i64",
        "int64 int32",
        "Int64 Int32",
        "qword longword",
        "double float",
        "f64 f32",
        "float64 float32"
    );

    /// <summary>Names that must change too when all types are narrowed at once.</summary>
    private static readonly Dictionary<string, string> NarrowerCalls = Pairs(
        "Long Integer",
        "parseLong parseInt",
        "nextLong nextInt",
        "toLong toInt",
        "ToInt64 ToInt32"
    );

    public static List<Slip> Of(string source, string language)
    {
        var tokens = new Tokenizer()
            .Split(source, Syntaxes.Of(language))
            .ToArray()
            .Where(token => token.IsCode)
            .Select(token => new SpelledToken(token.In(source).ToString(), token))
            .ToList();
        List<Slip> slips = [.. AllNarrower(source, tokens, language)];
        for (var at = 0; at < tokens.Count; at++)
        {
            foreach (var (kind, last, text) in At(tokens, at, language))
            {
                var (start, end) = (tokens[at].Token.Start, tokens[last].Token.End);
                slips.Add(
                    new Slip(
                        kind,
                        Describe(source, tokens[at].Token.Line, start, end, text),
                        [(start, end - start, text)]
                    )
                );
            }
        }

        return slips;
    }

    /// <summary>The slips that start at a token, each with its last token and the new text.</summary>
    private static IEnumerable<(SlipKind Kind, int Last, string Text)> At(
        List<SpelledToken> tokens,
        int at,
        string language
    )
    {
        var (word, next) = (tokens[at].Text, Text(tokens, at + 1));
        if (Boundaries.TryGetValue(word, out var boundary) && tokens[at].Token.Kind != TokenKind.TypeBracket)
        {
            yield return (SlipKind.Boundary, at, boundary);
        }

        if (word is "+" or "-" && next == "1" && EndsValue(Text(tokens, at - 1)))
        {
            yield return (SlipKind.Boundary, at + 1, "");
        }
        else if (
            Operators.TryGetValue(word, out var other) && (word is not ("+" or "-") || EndsValue(Text(tokens, at - 1)))
        )
        {
            yield return (SlipKind.Operator, at, other);
        }

        if (word is "0" or "1" or "2" && Text(tokens, at - 1) is not ("+" or "-" or "return"))
        {
            yield return (SlipKind.Boundary, at, word == "1" ? "0" : "1");
        }

        if (NarrowerAt(tokens, at, language) is var (last, narrower))
        {
            yield return (SlipKind.Narrower, last, narrower);
        }

        if (
            word is "%" or "mod"
            && next is [_, _, ..] or ['M' or 'P' or 'm' or 'p']
            && Text(tokens, at + 2) is not ("(" or "." or "[")
        )
        {
            yield return (SlipKind.LostStep, at + 1, "");
        }

        if (ResetAt(tokens, at) is { } end)
        {
            yield return (SlipKind.LostStep, end, language.StartsWith("py", StringComparison.Ordinal) ? "pass" : "");
        }
    }

    private static (int Last, string Text)? NarrowerAt(List<SpelledToken> tokens, int at, string language) =>
        (Text(tokens, at - 1), tokens[at].Text, Text(tokens, at + 1)) switch
        {
            ("long", "long" or "double", _) => null,
            (_, "long", "long") => (Text(tokens, at + 2) == "int" ? at + 2 : at + 1, "int"),
            (_, "long", "double" or "int") => (at + 1, Text(tokens, at + 1) == "int" ? "int" : "float"),
            (not ("long" or "using"), "ll" or "LL", not "=") => (at, "int"),
            (_, "Long", _) when language == "kotlin" => (at, "Int"),
            (_, var word, _) when Narrower.TryGetValue(word, out var type) => (at, type),
            (_, var word, _) when WideNumber().Match(word) is { Success: true } number => (at, number.Groups[1].Value),
            (_, var word, _) when HugeNumber().IsMatch(word) => (at, "1000000000"),
            _ => null,
        };

    /// <summary>One type changed alone often does not compile, so this slip is to use 32 bits throughout.</summary>
    private static IEnumerable<Slip> AllNarrower(string source, List<SpelledToken> tokens, string language)
    {
        List<(int Start, int Length, string Text)> edits = [];
        for (var at = 0; at < tokens.Count; at++)
        {
            var (word, start) = (tokens[at].Text, tokens[at].Token.Start);
            var edit =
                word is "ll" or "LL" or "double" or "f64" or "float64" ? null
                : word.Contains("%ll", StringComparison.Ordinal)
                    ? (at, word.Replace("%ll", "%", StringComparison.Ordinal))
                : NarrowerAt(tokens, at, language)
                    ?? (NarrowerCalls.TryGetValue(word, out var call) ? (at, call) : null);
            if (edit is var (last, text))
            {
                edits.Add((start, tokens[last].Token.End - start, text));
                at = last;
            }
        }

        var slip = new Slip(SlipKind.Narrower, "every 64-bit integer has 32 bits", edits);
        return edits.Count > 1 && slip.ApplyTo(source) != source ? [slip] : [];
    }

    /// <summary>The last token of a statement that starts here and resets a variable or a collection.</summary>
    private static int? ResetAt(List<SpelledToken> tokens, int at)
    {
        if (!tokens[at].Token.StartsLine && Text(tokens, at - 1) is not (";" or "{" or "}" or ")" or "else"))
        {
            return null;
        }

        var length = tokens
            .Skip(at)
            .Take(40)
            .TakeWhile((token, place) => token.Text is not (";" or "}") && (place == 0 || !token.Token.StartsLine))
            .Count();
        return Reset().IsMatch(string.Join(' ', tokens.Skip(at).Take(length).Select(token => token.Text)))
            ? at + length - 1
            : null;
    }

    private static string Describe(string source, int line, int start, int end, string text)
    {
        const int Around = 30;
        var before = source[Math.Max(0, start - Around)..start];
        var after = source[end..Math.Min(source.Length, end + Around)];
        var (cutBefore, cutAfter) = (before.LastIndexOf('\n'), after.IndexOf('\n'));
        before = (cutBefore >= 0 || start <= Around ? "" : "…") + before[(cutBefore + 1)..].TrimStart();
        after = cutAfter >= 0 ? after[..cutAfter].TrimEnd() : after + (end + Around < source.Length ? "…" : "");
        var (old, now) = (before + source[start..end] + after, before + text + after);
        return now.Trim() is "" or ";" or "pass"
            ? $"line {line} lacks '{old}'"
            : $"line {line} has '{now}' in place of '{old}'";
    }

    private static bool EndsValue(string word) =>
        word is not ("return" or "case") and [.., var last]
        && (char.IsLetterOrDigit(last) || last is ')' or ']' or '_');

    private static string Text(List<SpelledToken> tokens, int at) =>
        at >= 0 && at < tokens.Count ? tokens[at].Text : "";

    private static Dictionary<string, string> Pairs(params string[] pairs) =>
        pairs.Select(pair => pair.Split(' ')).ToDictionary(pair => pair[0], pair => pair[1]);

    /// <summary>As in 1LL * a * b, where the suffix makes the product wide.</summary>
    [GeneratedRegex(@"\A([0-9]{1,9})(?:[lL]{1,2})\z")]
    private static partial Regex WideNumber();

    /// <summary>A stand-in for infinity.</summary>
    [GeneratedRegex(@"\A(?:[0-9]e1[0-9]|[0-9]{11,19}[lL]{0,2}|LLONG_MAX|INT64_MAX)\z")]
    private static partial Regex HugeNumber();

    [GeneratedRegex(
        @"\A(?:[$\w]+(?: \. \w+| \[ [^=]+ \])* :?= (?:0|- 1|[fF]alse|[tT]rue|""""|\[ \]|set \( \))"
            + @"|[$\w]+(?: \. \w+| \[ [^=]+ \])* \. (?:[cC]lear|[fF]ill|assign|reset) \( .*\)"
            + @"|(?:std :: )?(?:memset|fill|fill_n|[fF]ill[cC]har) \( .*\))\z"
    )]
    private static partial Regex Reset();

    private sealed record SpelledToken(string Text, Token Token);
}
