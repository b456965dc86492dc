using System.Globalization;
using System.Runtime.CompilerServices;

namespace Judge.Core.Lexing;

/// <summary>
/// Splits a source into tokens, well enough for any of our languages. It accepts any text and takes linear time. An
/// unclosed comment runs to the end of the source, and an unclosed string to the end of its line.
/// </summary>
/// <remarks>An instance reuses its memory, so each result is valid only until the next call.</remarks>
internal sealed class Tokenizer
{
    private const int LongestTypeArguments = 30;

    private Token[] tokens = new Token[1024];

    /// <param name="most">It stops after this many tokens.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Token> Split(string source, Syntax syntax, int most = int.MaxValue)
    {
        var (at, line, lineOfCode, count) = (0, 1, 0, 0);
        // Pascal does not tell capitals from small letters.
        var fold = syntax == Syntax.Pascal ? ' ' : 0;
        var hasPrimes = syntax is Syntax.Haskell or Syntax.OCaml;
        while (at < source.Length && count < most)
        {
            var (start, first) = (at, source[at]);
            if (first <= ' ' || (first > '~' && IsInvisible(first)))
            {
                line += first == '\n' ? 1 : 0;
                at++;
                continue;
            }

            var (kind, hash, firstLine) = (TokenKind.Word, Hashes.Empty, line);
            if (IsOfWord(first) && !char.IsAsciiDigit(first) && !(first == '$' && hasPrimes))
            {
                do
                {
                    hash = Hashes.Add(hash, source[at++] | fold);
                } while (at < source.Length && (IsOfWord(source[at]) || (hasPrimes && source[at] == '\'')));
            }
            else if (
                first is '(' && !(syntax is Syntax.Pascal or Syntax.OCaml)
                || first is ')' or ';' or ',' or '[' or ']' or '}'
            )
            {
                (kind, hash) = (TokenKind.Punctuation, Hashes.Add(hash, source[at++]));
            }
            else
            {
                (kind, at) = Measure(source, at, syntax, tokens.AsSpan(0, count), line != lineOfCode);
                var text = source.AsSpan(start, at - start);
                if (kind is TokenKind.Number or TokenKind.Punctuation)
                {
                    hash = Hashes.Of(text);
                }
                else
                {
                    (hash, line) = (0, line + text.Count('\n'));
                }
            }

            if (count == tokens.Length)
            {
                Array.Resize(ref tokens, count * 2);
            }

            tokens[count++] = new(start, at, firstLine, hash, kind, firstLine != lineOfCode);
            lineOfCode = kind < TokenKind.Comment ? line : lineOfCode;
        }

        if (syntax is Syntax.C or Syntax.CSharp or Syntax.Java or Syntax.Kotlin or Syntax.Rust or Syntax.Other)
        {
            MarkTypeBrackets(source, tokens.AsSpan(0, count));
        }

        return tokens.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsOfWord(char c) =>
        char.IsAsciiLetterOrDigit(c) || c is '_' or '$' || (c > '~' && IsOfOtherAlphabet(c));

    /// <summary>An accent may be saved apart from its letter, and a rare letter takes two surrogates.</summary>
    private static bool IsOfOtherAlphabet(char c) =>
        char.GetUnicodeCategory(c) is <= UnicodeCategory.DecimalDigitNumber or UnicodeCategory.Surrogate;

    private static bool IsInvisible(char c) => char.IsWhiteSpace(c) || c is '\uFEFF' or (>= '\u200B' and <= '\u200F');

    private static (TokenKind Kind, int End) Measure(
        string source,
        int at,
        Syntax syntax,
        ReadOnlySpan<Token> before,
        bool startsLine
    )
    {
        var rest = source.AsSpan(at);
        var (kind, length) = char.IsAsciiDigit(rest[0])
            ? (TokenKind.Number, NumberLength(rest))
            : Enclosed.Measure(source, at, syntax, before, startsLine);
        return length > 0 ? (kind, at + length) : (TokenKind.Punctuation, at + PunctuationLength(rest));
    }

    private static int NumberLength(ReadOnlySpan<char> text)
    {
        var (length, hasPoint) = (1, false);
        for (; length < text.Length; length++)
        {
            var continues = length + 1 < text.Length && char.IsAsciiDigit(text[length + 1]);
            if (text[length] == '.' && continues && !hasPoint)
            {
                hasPoint = true;
            }
            else if (
                !char.IsAsciiLetterOrDigit(text[length])
                && text[length] != '_'
                && !(text[length] == '\'' && continues)
            )
            {
                break;
            }
        }

        return length;
    }

    private static int PunctuationLength(ReadOnlySpan<char> text) =>
        text switch
        {
            ['=' or '!', '=', '=', ..]
            or ['<', '<', '=', ..]
            or ['>', '>', '=', ..]
            or ['.', '.', '=' or '<' or '.', ..]
            or ['/', '/', '=', ..] => 3,
            ['-' or '+' or '*' or '/' or '%' or '&' or '|' or '^' or '<' or '>' or '=' or '!' or ':', '=', ..] => 2,
            ['<' or '-' or '=', '>', ..] or ['<', '-', ..] => 2,
            ['.' or ':' or '+' or '-' or '&' or '|' or '<' or '>' or '/', var second, ..] when second == text[0] => 2,
            _ => 1,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MarkTypeBrackets(string source, Span<Token> tokens)
    {
        var opening = Hashes.Of("<");
        for (var at = 0; at < tokens.Length; at++)
        {
            if (tokens[at].Hash != opening)
            {
                continue;
            }

            var near = tokens.Slice(at, Math.Min(tokens.Length - at, LongestTypeArguments));
            foreach (ref var token in near[..TypeArgumentsLength(source, near)])
            {
                token = token.In(source) is "<" or ">" or ">>" ? token with { Kind = TokenKind.TypeBracket } : token;
            }
        }
    }

    /// <summary>How many tokens the type arguments that open here have, or 0 if this is a comparison.</summary>
    private static int TypeArgumentsLength(string source, ReadOnlySpan<Token> tokens)
    {
        var (depth, parentheses) = (0, 0);
        for (var at = 0; at < tokens.Length; at++)
        {
            switch (
                tokens[at].Kind is TokenKind.Word or TokenKind.Number or TokenKind.Comment ? "," : tokens[at].In(source)
            )
            {
                case "<":
                    depth++;
                    break;
                case ">" or ">>":
                    depth -= tokens[at].End - tokens[at].Start;
                    break;
                case "(":
                    parentheses++;
                    break;
                case ")" when parentheses > 0:
                    parentheses--;
                    break;
                case "," or "<>" or "::" or "." or "[" or "]" or "?" or "*" or "&":
                    break;
                default:
                    return 0;
            }

            if (depth <= 0)
            {
                return parentheses == 0 ? at + 1 : 0;
            }
        }

        return 0;
    }
}
