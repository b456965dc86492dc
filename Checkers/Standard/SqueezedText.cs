using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Judge.Checkers.Standard;

/// <summary>
/// Quickly skips text that is equal apart from its spacing, with no branch per token. A chunk of each file is squeezed,
/// sixteen bytes at a time, so that every run of whitespace becomes one space. The cursors then skip the common prefix
/// of the two results.
/// </summary>
internal static class SqueezedText
{
    /// <summary>The size of a chunk. Two chunks and their squeezed copies fit the processor's L1 cache.</summary>
    public const int ChunkSize = 4096;

    private const int Block = 16;

    /// <summary>
    /// Shuffle patterns, indexed by a mask of eight bytes. Each moves the masked bytes to the start of the word, in
    /// order.
    /// </summary>
    private static readonly ulong[] Packings =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(set =>
                Enumerable
                    .Range(0, 8)
                    .Where(place => ((set >> place) & 1) == 1)
                    .Reverse()
                    .Aggregate(0UL, (word, place) => (word << 8) | (uint)place)
            ),
    ];

    /// <param name="insideToken">Whether the byte behind each cursor is part of a token.</param>
    /// <returns>
    /// Whether the cursors moved. They do not move at a difference, near the end of a file, or before a chunk that is
    /// all whitespace.
    /// </returns>
    public static bool SkipAgreement(ByteCursor own, ByteCursor jury, bool ignoreCase, ref bool insideToken)
    {
        ReadOnlySpan<byte> ownText = BlocksAhead(own),
            juryText = BlocksAhead(jury);
        Span<byte> ownSqueezed = stackalloc byte[ChunkSize],
            jurySqueezed = stackalloc byte[ChunkSize];
        var same = Squeeze(ownText, insideToken, ignoreCase, ownSqueezed)
            .CommonPrefixLength(Squeeze(juryText, insideToken, ignoreCase, jurySqueezed));
        if (same == 0)
        {
            return false;
        }

        own.Advance(LengthThatGives(same, ownText, insideToken));
        jury.Advance(LengthThatGives(same, juryText, insideToken));
        insideToken = ownSqueezed[same - 1] != ' ';
        return true;
    }

    private static ReadOnlySpan<byte> BlocksAhead(ByteCursor cursor)
    {
        var ahead = cursor.Ahead(ChunkSize);
        return ahead[..Math.Min(ChunkSize, ahead.Length / Block * Block)];
    }

    // This is optimised from its first call, because unoptimised vector code is slower than a plain loop.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<byte> Squeeze(
        ReadOnlySpan<byte> text,
        bool insideToken,
        bool ignoreCase,
        Span<byte> squeezed
    )
    {
        var (packings, caseBit) = (Packings, Vector128.Create(ignoreCase ? (byte)('a' - 'A') : (byte)0));
        var (length, afterSpace) = (0, insideToken ? 0u : 1u);
        for (; text.Length >= Block; text = text[Block..])
        {
            var bytes = Vector128.Create(text);
            var spaces = SpacesIn(bytes);
            var kept = Kept(spaces, ref afterSpace);
            bytes = Vector128.ConditionalSelect(
                spaces,
                Vector128.Create((byte)' '),
                bytes | (InRange(bytes, 'A', 'Z') & caseBit)
            );

            var (low, high) = (kept & 0xFF, kept >> 8);
            var packed = Vector128
                .ShuffleNative(bytes, Vector128.Create(packings[low], packings[high] + 0x0808080808080808).AsByte())
                .AsUInt64();
            BinaryPrimitives.WriteUInt64LittleEndian(squeezed[length..], packed[0]);
            BinaryPrimitives.WriteUInt64LittleEndian(squeezed[(length + BitOperations.PopCount(low))..], packed[1]);
            length += BitOperations.PopCount(kept);
        }

        return squeezed[..length];
    }

    /// <summary>
    /// Returns the length of the shortest prefix of the text that squeezes to <paramref name="count"/> bytes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int LengthThatGives(int count, ReadOnlySpan<byte> text, bool insideToken)
    {
        var afterSpace = insideToken ? 0u : 1u;
        for (var start = 0; ; start += Block)
        {
            var kept = Kept(SpacesIn(Vector128.Create(text.Slice(start, Block))), ref afterSpace);
            if (BitOperations.PopCount(kept) >= count)
            {
                for (; count > 1; count--)
                {
                    kept &= kept - 1;
                }

                return start + BitOperations.TrailingZeroCount(kept) + 1;
            }

            count -= BitOperations.PopCount(kept);
        }
    }

    /// <summary>Returns a mask of the bytes to keep: all except whitespace that follows whitespace.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Kept(Vector128<byte> spaces, ref uint afterSpace)
    {
        var bits = spaces.ExtractMostSignificantBits();
        var dropped = bits & ((bits << 1) | afterSpace);
        afterSpace = bits >> (Block - 1);
        return dropped ^ 0xFFFF;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> SpacesIn(Vector128<byte> bytes) =>
        Vector128.Equals(bytes, Vector128.Create((byte)' ')) | InRange(bytes, '\t', '\r');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> InRange(Vector128<byte> bytes, char first, char last) =>
        Vector128.LessThanOrEqual(bytes - Vector128.Create((byte)first), Vector128.Create((byte)(last - first)));
}
