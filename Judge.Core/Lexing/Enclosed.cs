using static Judge.Core.Lexing.Syntax;
using static Judge.Core.Lexing.TokenKind;

namespace Judge.Core.Lexing;

/// <summary>
/// Finds the ends of comments and strings, which is where languages differ most. Whatever it searches through becomes
/// part of the token, so no text is searched twice.
/// </summary>
internal static class Enclosed
{
    private const int LongestEscape = 12;
    private const int LongestRawMark = 16;

    /// <returns>A length of 0 if no comment, directive or string starts here.</returns>
    public static (TokenKind Kind, int Length) Measure(
        string source,
        int at,
        Syntax syntax,
        ReadOnlySpan<Token> before,
        bool startsLine
    )
    {
        var text = source.AsSpan(at);
        return text switch
        {
            ['/', '/', ..] when syntax is not (Python or Ruby or Haskell or OCaml) => (Comment, Line(text)),
            ['/', '*', ..] when syntax is Rust or Kotlin => (Comment, Nested(text, "/*", "*/")),
            ['/', '*', ..] when syntax is not (Python or Ruby or Haskell or OCaml) => (Comment, Until(text, 2, "*/")),
            ['/', ..] when syntax is JavaScript or Ruby && AwaitsValue(source, before) => (Quoted, Escaped(text, "/")),
            ['#', ..] when syntax is Python or Ruby or Php => (Comment, Line(text)),
            ['#', ' ' or '!' or '#', ..] when syntax is Other => (Comment, Line(text)),
            ['#', ..] when startsLine && IsDirective(text[1..].TrimStart(' ')) => (Directive, Line(text)),
            ['<', '?', 'p', 'h', 'p', ..] => (Directive, 5),
            ['=', 'b', 'e', 'g', 'i', 'n', ..] when syntax is Ruby && startsLine => (Comment, Until(text, 6, "\n=end")),
            ['-', '-', ..] when syntax is Haskell || (syntax is Other && startsLine && text is [_, _, ' ', ..]) => (
                Comment,
                Line(text)
            ),
            ['{', '-', ..] when syntax is Haskell => (Comment, Nested(text, "{-", "-}")),
            ['{', ..] when syntax is Pascal => (Comment, Until(text, 1, "}")),
            ['(', '*', ..] when syntax is Pascal => (Comment, Until(text, 2, "*)")),
            ['(', '*', ..] when syntax is OCaml => (Comment, Nested(text, "(*", "*)")),
            ['`', ..] when syntax is JavaScript => (Quoted, Escaped(text, "`", spansLines: true)),
            ['`', ..] when syntax is Go => (Quoted, Until(text, 1, "`")),
            ['@', '"', ..] when syntax is CSharp => (Quoted, Until(text, 2, "\"")),
            ['"', '"', '"', ..] or ['\'', '\'', '\'', ..] when syntax is Python => (
                startsLine && !AwaitsArgument(source, before) ? Comment : Quoted,
                Escaped(text, text[..3], spansLines: true)
            ),
            ['"', '"', '"', ..] when syntax is Java or Kotlin or CSharp or Other => (Quoted, Until(text, 3, text[..3])),
            ['"', ..] when RawEnd(source, at, syntax) is { } end => (Quoted, Until(text, 1, end)),
            ['"', ..] => (Quoted, Escaped(text, "\"", spansLines: syntax is Rust or Php or OCaml)),
            ['\'', ..] when syntax is Pascal => (Quoted, Math.Min(Line(text, '\'') + 1, text.Length)),
            ['\'', ..] when syntax is Python or Ruby or JavaScript or Php or Other => (
                Quoted,
                Escaped(text, "'", spansLines: syntax is Php)
            ),
            ['\'', '\\', _, .. var more] => (Quoted, more[..Math.Min(more.Length, LongestEscape)].IndexOf('\'') + 4),
            // Any other quote is no character, but one of Rust's lifetimes or OCaml's type variables.
            ['\'', not '\n', '\'', ..] => (Quoted, 3),
            _ => default,
        };
    }

    private static bool IsDirective(ReadOnlySpan<char> text) =>
        text.StartsWith("include")
        || text.StartsWith("pragma")
        || text.StartsWith("import")
        || text.StartsWith("region");

    /// <summary>Tells the slash of a regular expression from that of a division.</summary>
    private static bool AwaitsValue(string source, ReadOnlySpan<Token> before) =>
        before is [.., { Kind: Punctuation } last] && last.In(source) is not (")" or "]" or "}" or "++" or "--" or ":");

    /// <summary>Tells a string that is used from a docstring.</summary>
    private static bool AwaitsArgument(string source, ReadOnlySpan<Token> before) =>
        before is [.., var last] && last.In(source) is "(" or "[" or "," or "=" or "\\" or "+";

    /// <summary>What ends the raw string whose first quote is here, such as C++'s R"x( or Rust's r#".</summary>
    private static string? RawEnd(string source, int at, Syntax syntax)
    {
        var before = source.AsSpan(0, at);
        var mark = source.AsSpan(at + 1, Math.Min(source.Length - at - 1, LongestRawMark));
        return (syntax, before.Length > 0 ? before[^1] : ' ') switch
        {
            (C, 'R') when mark.IndexOfAny("(\" ") is >= 0 and var end && mark[end] == '(' => $"){mark[..end]}\"",
            (Rust, 'r' or '#') => $"\"{before[Math.Max(before.TrimEnd('#').Length, at - LongestRawMark)..]}",
            _ => null,
        };
    }

    private static int Line(ReadOnlySpan<char> text, char orUntil = '\n') =>
        text[1..].IndexOfAny('\n', orUntil) is >= 0 and var end ? end + 1 : text.Length;

    private static int Until(ReadOnlySpan<char> text, int from, ReadOnlySpan<char> end) =>
        text[from..].IndexOf(end) is >= 0 and var found ? from + found + end.Length : text.Length;

    private static int Escaped(ReadOnlySpan<char> text, ReadOnlySpan<char> quote, bool spansLines = false)
    {
        for (var at = quote.Length; at < text.Length; at += text[at] == '\\' ? 2 : 1)
        {
            if (text[at] == '\n' && !spansLines)
            {
                return at;
            }

            if (text[at] == quote[0] && text[at..].StartsWith(quote))
            {
                return at + quote.Length;
            }
        }

        return text.Length;
    }

    private static int Nested(ReadOnlySpan<char> text, string opening, string closing)
    {
        var (at, depth) = (2, 1);
        while (depth > 0 && at < text.Length)
        {
            var change =
                text[at..].StartsWith(opening) ? 1
                : text[at..].StartsWith(closing) ? -1
                : 0;
            (at, depth) = (at + (change == 0 ? 1 : 2), depth + change);
        }

        return at;
    }
}
