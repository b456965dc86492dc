using System.Text.RegularExpressions;

namespace Judge.Core.Auditing;

/// <param name="StartsLine">Whether it is the first token of its line.</param>
internal sealed record SourceToken(string Text, int Start, bool StartsLine)
{
    /// <summary>Whether it is a &lt; or &gt; around a type's arguments, and no comparison.</summary>
    public bool IsBracket { get; init; }

    public int End => Start + Text.Length;
}

/// <summary>Splits a source into tokens without its comments, well enough for any of our languages.</summary>
internal static class SourceTokens
{
    private const int LongestTypeArguments = 30;

    private const string Code =
        """|"(?:\\.|[^"\\\n])*"|[0-9][\w']*(?:\.[0-9]\w*)?|[$\w]+"""
        + @"|===|!==|<<=|>>=|\.\.[=<]?|<>|->|=>|<-|::|:=|\+\+|--|&&|\|\||<<|>>|[-+*/%&|^<>=!]=|\S";

    private static readonly Regex Braces = Pattern(
            @"//.*|/\*[\s\S]*?\*/|#\s*(?:include|pragma|import).*",
            @"'(?:\\.[^'\n]*|[^'\\\n])'"
        ),
        Scripts = Pattern(@"//.*|/\*[\s\S]*?\*/|<\?php", @"'(?:\\.|[^'\\\n])*'|`[^`]*`"),
        Hashes = Pattern("#.*|\"\"\"[\\s\\S]*?\"\"\"|'''[\\s\\S]*?'''", @"'(?:\\.|[^'\\\n])*'"),
        Pascal = Pattern(@"//.*|\{[^}]*\}|\(\*[\s\S]*?\*\)", @"'[^'\n]*'"),
        Functional = Pattern(@"--.*|\{-[\s\S]*?-\}|\(\*[\s\S]*?\*\)", @"'(?:\\.|[^'\\\n])'");

    public static List<SourceToken> Of(string source, string language)
    {
        var pattern = language switch
        {
            "ruby" or ['p', 'y', ..] => Hashes,
            "javascript" or "php" => Scripts,
            "pascal" => Pascal,
            "haskell" or "ocaml" => Functional,
            _ => Braces,
        };
        List<SourceToken> tokens = [];
        foreach (var match in pattern.Matches(source).Where(match => !match.Groups["comment"].Success))
        {
            var end = tokens is [.., var last] ? last.End : 0;
            var startsLine = tokens.Count == 0 || source.AsSpan(end, match.Index - end).Contains('\n');
            tokens.Add(new SourceToken(match.Value, match.Index, startsLine));
        }

        for (var at = 0; pattern == Braces && at < tokens.Count; at++)
        {
            for (var (inside, last) = (at, ClosingBracket(tokens, at)); inside <= last; inside++)
            {
                tokens[inside] = tokens[inside] with { IsBracket = tokens[inside].Text is "<" or ">" };
            }
        }

        return tokens;
    }

    /// <summary>The token that closes the type arguments which open here, or -1.</summary>
    private static int ClosingBracket(List<SourceToken> tokens, int at)
    {
        var (depth, parentheses) = (0, 0);
        for (var next = at; tokens[at].Text == "<" && next < Math.Min(tokens.Count, at + LongestTypeArguments); next++)
        {
            var text = tokens[next].Text;
            depth += text switch
            {
                "<" => 1,
                ">" => -1,
                ">>" => -2,
                _ => 0,
            };
            parentheses += text switch
            {
                "(" => 1,
                ")" => -1,
                _ => 0,
            };
            var fits =
                char.IsLetterOrDigit(text[0])
                || text[0] == '_'
                || text
                    is "<"
                        or ">"
                        or ">>"
                        or "<>"
                        or ","
                        or "::"
                        or "."
                        or "["
                        or "]"
                        or "("
                        or ")"
                        or "?"
                        or "*"
                        or "&";
            if (!fits || parentheses < 0 || depth <= 0)
            {
                return fits && parentheses == 0 ? next : -1;
            }
        }

        return -1;
    }

    private static Regex Pattern(string comment, string quoted) =>
        new($"(?<comment>{comment})|{quoted}{Code}", RegexOptions.ExplicitCapture);
}
