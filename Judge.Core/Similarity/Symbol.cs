using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Judge.Core.Similarity;

/// <summary>What a token does, as far as the comparison needs to know.</summary>
internal enum Role : byte
{
    None,

    // The parts of an operand of a comparison, from here to Close.
    Name,
    Literal,
    Dot,
    Operator,

    /// <summary>++ or --.</summary>
    Step,

    /// <summary>A type's name, or a word such as <c>var</c>.</summary>
    Type,
    Open,
    Close,

    Less,
    Greater,
    Equal,
    Assign,

    /// <summary>An assignment such as +=. Its code is its operator's.</summary>
    Compound,
    Keyword,

    /// <summary>A word that starts a function's definition.</summary>
    Define,
    For,
    While,
    In,

    /// <summary>What stands between the ends of a range.</summary>
    To,
    Comma,
    Semicolon,

    /// <summary>Any other end of a statement, such as a brace or a line break in Python.</summary>
    End,

    /// <summary>A word that starts a statement which is left out.</summary>
    Import,

    /// <summary>A word that is left out, because it can be added or dropped at will.</summary>
    Noise,
}

/// <param name="Code">Equal for all spellings of one thing.</param>
/// <param name="Index">For a name, its number in <see cref="Names"/>. For a constant, the place of its token.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct Symbol(Role Role, uint Code, int Line, int Index = 0)
{
    /// <summary>Set once the ends of statements are dropped.</summary>
    public bool StartsStatement { get; init; }

    public bool EndsStatement => Role is Role.Semicolon or Role.End;

    public bool IsOfOperand => Role is >= Role.Name and <= Role.Close;

    /// <summary>How it changes the depth of brackets.</summary>
    public int Nesting =>
        Role == Role.Open ? 1
        : Role == Role.Close ? -1
        : 0;

    /// <summary>Whether it is part of a list such as <c>int a, b</c>, given whether the symbol before it is.</summary>
    public bool KeepsDeclaring(bool wasDeclaring) =>
        Role == Role.Type || (wasDeclaring && Role is Role.Name or Role.Comma);

    public bool Means(Symbol other) => Role == other.Role && Code == other.Code;
}

/// <summary>A list that hands out its items as a span, and is reused from one source to the next.</summary>
internal sealed class Buffer<T>
    where T : struct
{
    private T[] items = new T[1024];

    public int Count { get; set; }

    public Span<T> Items => items.AsSpan(0, Count);

    /// <summary>The default value if there is none.</summary>
    public T Last => Count > 0 ? items[Count - 1] : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == items.Length)
        {
            Array.Resize(ref items, Count * 2);
        }

        items[Count++] = item;
    }

    public void Add(ReadOnlySpan<T> more)
    {
        if (Count + more.Length > items.Length)
        {
            Array.Resize(ref items, (Count + more.Length) * 2);
        }

        more.CopyTo(items.AsSpan(Count));
        Count += more.Length;
    }
}
