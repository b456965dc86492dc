using System.Text;

namespace Judge.Checkers;

/// <summary>
/// A window of fixed size that slides over a stream, so that a file of any size is read in constant memory.
/// </summary>
/// <param name="window">A buffer of <see cref="WindowSize"/> bytes to use, whatever it holds.</param>
internal sealed class ByteCursor(Stream stream, byte[]? window = null)
{
    public const int WindowSize = 1 << 16;

    /// <summary>What <see cref="Peek"/> gives at the end of the stream.</summary>
    public const int End = -1;

    /// <summary>
    /// How many bytes a message shows on each side of the cursor. That many are kept in the buffer behind it.
    /// </summary>
    private const int Shown = 32;

    // Not cleared, since that would take longer than checking a small test. Only its filled part is ever read.
    private readonly byte[] buffer = window ?? GC.AllocateUninitializedArray<byte>(WindowSize);
    private int position;
    private int filled;
    private long linesBeforeBuffer;

    /// <summary>
    /// The line number of the next byte, from 1. It is counted on demand, because only messages need it.
    /// </summary>
    public long Line => 1 + linesBeforeBuffer + buffer.AsSpan(0, position).Count((byte)'\n');

    public static bool IsSpace(int value) => value is ' ' or (>= '\t' and <= '\r');

    public static bool EndsToken(int value) => value == End || IsSpace(value);

    /// <summary>Lowers only A to Z, because a byte outside ASCII may be part of a multi-byte character.</summary>
    public static int ToLower(int value) => value is >= 'A' and <= 'Z' ? value + ('a' - 'A') : value;

    /// <summary>A token as a message shows it: quoted, cut short, and free of control characters.</summary>
    public static string Quote(ReadOnlySpan<byte> token)
    {
        var text = Encoding.UTF8.GetString(token[..Math.Min(token.Length, 2 * Shown)]);
        return $"\"{string.Concat(text.Select(c => char.IsControl(c) ? '\uFFFD' : c))}{(token.Length > 2 * Shown ? "…" : "")}\"";
    }

    /// <summary>The bytes ahead: at least <paramref name="atLeast"/> of them unless the stream ends first.</summary>
    public ReadOnlySpan<byte> Ahead(int atLeast = 1)
    {
        if (filled - position < atLeast)
        {
            Refill(atLeast);
        }

        return buffer.AsSpan(position, filled - position);
    }

    public int Peek() =>
        position < filled ? buffer[position]
        : Ahead() is [var next, ..] ? next
        : End;

    public void Advance(int count = 1) => position += count;

    public void SkipByteOrderMark()
    {
        if (Ahead(3).StartsWith(Encoding.UTF8.Preamble))
        {
            // The mark is overwritten with spaces, so that a message does not quote it as the start of the first token.
            buffer.AsSpan(position, 3).Fill((byte)' ');
            position += 3;
        }
    }

    public void SkipSpace()
    {
        while (IsSpace(Peek()))
        {
            position++;
        }
    }

    /// <summary>
    /// Skips the whole tokens that are identical ahead of both cursors. Both must stand between tokens, and both stop
    /// just after the last whitespace in their common bytes.
    /// </summary>
    public void SkipSameWith(ByteCursor other)
    {
        var ahead = Ahead();
        var same = ahead.CommonPrefixLength(other.Ahead());
        while (same > 0 && !IsSpace(ahead[same - 1]))
        {
            same--;
        }

        position += same;
        other.position += same;
    }

    /// <summary>Quotes the token at or just before the cursor, cut to the length that a message shows.</summary>
    public string QuoteTokenHere()
    {
        Ahead(Shown + 1);
        var (start, end) = (position, position);
        while (start > Math.Max(0, position - Shown) && !IsSpace(buffer[start - 1]))
        {
            start--;
        }

        while (end < Math.Min(filled, position + Shown) && !IsSpace(buffer[end]))
        {
            end++;
        }

        var quoted = Quote(buffer.AsSpan(start, end - start));
        return $"{(position - start == Shown ? "…" : "")}{quoted}{(end - position == Shown ? "…" : "")}";
    }

    private void Refill(int atLeast)
    {
        var dropped = Math.Max(0, position - Shown);
        linesBeforeBuffer += buffer.AsSpan(0, dropped).Count((byte)'\n');
        buffer.AsSpan(dropped, filled - dropped).CopyTo(buffer);
        position -= dropped;
        filled -= dropped;
        filled += stream.ReadAtLeast(buffer.AsSpan(filled), atLeast - (filled - position), throwOnEndOfStream: false);
    }
}
