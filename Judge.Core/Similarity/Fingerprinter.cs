using System.Runtime.CompilerServices;
using Judge.Core.Lexing;

namespace Judge.Core.Similarity;

internal enum FingerprintKind
{
    /// <summary>Four symbols in a row, whatever their names are.</summary>
    Run,

    /// <summary>Eight symbols in a row, with all names alike. Their hash decides which half is kept.</summary>
    LongRun,

    /// <summary>How a variable is used, together with how it was used the time before.</summary>
    Flow,

    /// <summary>A number or a whole string.</summary>
    Constant,

    /// <summary>
    /// Two words of a string. A prompt that the task prescribes has many, so common ones must weigh little.
    /// </summary>
    Phrase,

    /// <summary>A name, or two words of a comment. These are easy to change, so they can only raise a score.</summary>
    Wording,
}

/// <summary>A small thing that a source has, and the lines on which it has it.</summary>
/// <param name="Hash">Its three lowest bits are its kind.</param>
internal readonly record struct Fingerprint(uint Hash, int FirstLine, int LastLine)
{
    public const int Kinds = 8;

    public static FingerprintKind KindOf(uint hash) => (FingerprintKind)(hash & (Kinds - 1));
}

/// <summary>Takes the fingerprints of one source after another. Each result is valid until the next call.</summary>
/// <remarks>
/// The loops here and in the classes that it calls are compiled when first used. Precompiled code cannot inline a span
/// of our own types, and <c>judge similar</c> ends before the runtime would compile them again.
/// </remarks>
internal sealed class Fingerprinter(int mostTokens)
{
    private const int RunLength = 4;
    private const int LongRunLength = 8;

    private readonly Tokenizer tokenizer = new();
    private readonly Names names = new();
    private readonly UnusedFunctions unusedFunctions = new();
    private readonly Buffer<Symbol> symbols = new(),
        rewritten = new();
    private readonly Buffer<Fingerprint> prints = new();
    private uint family;
    private int wordsLeft;

    /// <summary>Whether the last source had more tokens than are compared.</summary>
    public bool WasShortened { get; private set; }

    /// <summary>Equal for the languages whose sources are compared with one another.</summary>
    public static uint FamilyOf(string language) =>
        Syntaxes.Of(language) is not Syntax.Other and var syntax ? (uint)syntax : Hashes.Of(language);

    /// <param name="keepsUnused">Whether functions and variables that the source never uses have fingerprints.</param>
    /// <returns>The fingerprints, with the runs in their order. Different families of languages share none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Fingerprint> Take(ComparedSource source, bool keepsUnused = false)
    {
        var syntax = Syntaxes.Of(source.Language);
        var tokens = tokenizer.Split(source.Text, syntax, mostTokens + 1);
        (family, WasShortened) = (FamilyOf(source.Language), tokens.Length > mostTokens);
        (wordsLeft, prints.Count) = (mostTokens, 0);
        SymbolReader.Read(source.Text, syntax, WasShortened ? tokens[..^1] : tokens, names, symbols);
        names.Study(symbols.Items, keepsUnused);
        if (!keepsUnused)
        {
            unusedFunctions.Remove(symbols, names, isScript: syntax is Syntax.JavaScript or Syntax.Php);
        }

        Loops.Rewrite(symbols.Items, rewritten);
        Rewrites.Assignments(rewritten.Items, names, symbols);
        Rewrites.Comparisons(symbols.Items);
        AddCode(Rewrites.WithoutPunctuation(symbols.Items), tokens, source.Text);
        foreach (ref readonly var token in tokens)
        {
            if (token.Kind == TokenKind.Comment)
            {
                AddWords(FingerprintKind.Wording, token.In(source.Text), token.Line);
            }
        }

        return prints.Items;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCode(ReadOnlySpan<Symbol> code, ReadOnlySpan<Token> tokens, string text)
    {
        // The codes of the last four symbols. A name's is how far back it was last seen, if that is within the run.
        var (first, second, third, fourth) = (0u, 0u, 0u, 0u);
        // Each symbol shifts this by a byte, so that it depends on the last eight.
        var recent = 0UL;
        for (var at = 0; at < code.Length; at++)
        {
            var symbol = code[at];
            (first, second, third, fourth) = (second, third, fourth, symbol.Code);
            if (symbol.Role == Role.Name && names[symbol].IsOwn)
            {
                fourth = (uint)Math.Min(AddUse(code, at), RunLength);
            }
            else if (symbol.Role == Role.Literal && (symbol.Code == Codes.AnyNumber || symbol.Code == Codes.AnyString))
            {
                AddConstant(tokens[symbol.Index], text);
            }

            recent = (recent << 8) + (symbol.Role == Role.Name ? 1 : symbol.Code);
            var longHash = Hashes.Join((uint)(recent >> 32), (uint)recent);
            if (at >= LongRunLength - 1 && (int)longHash >= 0)
            {
                Add(FingerprintKind.LongRun, longHash, code[at - LongRunLength + 1].Line, symbol.Line);
            }

            if (at >= RunLength - 1)
            {
                var hash = Hashes.Join(
                    Hashes.Join(Within(first, 0), Within(second, 1)),
                    Hashes.Join(Within(third, 2), fourth)
                );
                Add(FingerprintKind.Run, hash, code[at - RunLength + 1].Line, symbol.Line);
            }
        }

        static uint Within(uint code, uint place) => code > place && code < RunLength ? RunLength : code;
    }

    /// <returns>How many symbols back the name was last used.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddUse(ReadOnlySpan<Symbol> code, int at)
    {
        ref var use = ref names[code[at]];
        var (line, distance) = (code[at].Line, use.LastPlace > 0 ? at + 1 - use.LastPlace : int.MaxValue);
        // The two symbols on each side, but only those of the same statement, so that no inserted line changes them.
        var (before, after) = (0u, 0u);
        for (var near = at; near > Math.Max(0, at - 2) && !code[near].StartsStatement; near--)
        {
            before = Hashes.Join(before, CodeOf(code[near - 1]));
        }

        for (var near = at + 1; near < Math.Min(code.Length, at + 3) && !code[near].StartsStatement; near++)
        {
            after = Hashes.Join(after, CodeOf(code[near]));
        }

        var context = Hashes.Join(before, after);
        if (use.LastPlace > 0)
        {
            Add(FingerprintKind.Flow, Hashes.Join(use.LastContext, context), line, line);
        }
        else
        {
            Add(FingerprintKind.Wording, code[at].Code, line, line);
        }

        (use.LastPlace, use.LastContext) = (at + 1, context);
        return distance;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint CodeOf(Symbol symbol) => symbol.Role == Role.Name && names[symbol].IsOwn ? 1 : symbol.Code;

    private void AddConstant(Token token, string source)
    {
        var text = token.In(source);
        // Single characters are no evidence: two tables of the alphabet would outweigh the programs around them.
        if (token.Kind == TokenKind.Quoted && text is [_, _] or [_, _, _] or [_, '\\', _, _])
        {
            return;
        }

        var hash = token.Kind == TokenKind.Number ? token.Hash : ~Hashes.Of(text.Trim("\"'` "));
        Add(FingerprintKind.Constant, hash, token.Line, token.Line);
        if (token.Kind == TokenKind.Quoted)
        {
            AddWords(FingerprintKind.Phrase, text, token.Line);
        }
    }

    /// <summary>Adds each two words in a row.</summary>
    private void AddWords(FingerprintKind kind, ReadOnlySpan<char> text, int line)
    {
        var (previous, word) = (Hashes.Empty, Hashes.Empty);
        for (var at = 0; at <= text.Length && wordsLeft > 0; at++)
        {
            if (at < text.Length && Tokenizer.IsOfWord(text[at]))
            {
                word = Hashes.Add(word, text[at]);
                continue;
            }

            if (word != Hashes.Empty)
            {
                if (previous != Hashes.Empty)
                {
                    Add(kind, Hashes.Join(previous, word), line, line);
                }

                (previous, word, wordsLeft) = (word, Hashes.Empty, wordsLeft - 1);
            }

            line += at < text.Length && text[at] == '\n' ? 1 : 0;
        }
    }

    private void Add(FingerprintKind kind, uint hash, int firstLine, int lastLine) =>
        prints.Add(new Fingerprint((Hashes.Join(hash, family) * Fingerprint.Kinds) | (uint)kind, firstLine, lastLine));
}
