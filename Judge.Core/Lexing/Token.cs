namespace Judge.Core.Lexing;

internal enum TokenKind : byte
{
    Word,
    Number,

    /// <summary>A string or a character, with its quotes.</summary>
    Quoted,
    Punctuation,

    /// <summary>Punctuation around a type's arguments, as in <c>List&lt;int&gt;</c>, and so no comparison.</summary>
    TypeBracket,
    Comment,

    /// <summary>A line such as <c>#include</c>, or PHP's opening tag.</summary>
    Directive,
}

/// <param name="Line">The line that it starts on, from 1.</param>
/// <param name="Hash">That of <see cref="Hashes.Of"/> for a word, a number or punctuation, and otherwise 0.</param>
/// <param name="StartsLine">Whether no code comes before it on its line.</param>
internal readonly record struct Token(int Start, int End, int Line, uint Hash, TokenKind Kind, bool StartsLine)
{
    public bool IsCode => Kind < TokenKind.Comment;

    public ReadOnlySpan<char> In(string source) => source.AsSpan(Start, End - Start);
}

/// <summary>Quick hashes that are the same in every process, unlike those of the runtime.</summary>
internal static class Hashes
{
    public const uint Empty = 2166136261;

    /// <summary>One step of FNV-1a.</summary>
    public static uint Add(uint hash, int character) => (hash ^ (uint)character) * 16777619;

    public static uint Of(ReadOnlySpan<char> text)
    {
        var hash = Empty;
        foreach (var character in text)
        {
            hash = Add(hash, character);
        }

        return hash;
    }

    /// <summary>Joins two hashes, so that their order matters and the low bits depend on all bits.</summary>
    public static uint Join(uint first, uint second) =>
        (uint)(((((ulong)first << 32) | second) * 0x9E3779B97F4A7C15) >> 32) ^ (first >> 11);
}
