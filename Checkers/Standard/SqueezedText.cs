using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Judge.Checkers.Standard;

/// <summary>
/// Compares text that is spaced differently, with no branch per token. A stretch of each file is squeezed, sixteen
/// bytes at a time, so that every run of whitespace becomes one space. What the two results have in common is then
/// passed over.
/// </summary>
internal static class SqueezedText
{
    /// <summary>Two stretches and their squeezed copies fit the processor's first cache.</summary>
    public const int Stretch = 4096;

    private const int Block = 16;

    /// <summary>
    /// For each set of a word's eight bytes, their places in order: the shuffle that packs them at its start.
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
    /// Whether the cursors moved. They stay at a difference, near the end of a file, and before a stretch of whitespace
    /// alone.
    /// </returns>
    public static bool SkipAgreement(ByteCursor own, ByteCursor jury, bool ignoreCase, ref bool insideToken)
    {
        ReadOnlySpan<byte> ownText = BlocksAhead(own),
            juryText = BlocksAhead(jury);
        Span<byte> ownSqueezed = stackalloc byte[Stretch],
            jurySqueezed = stackalloc byte[Stretch];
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
        var ahead = cursor.Ahead(Stretch);
        return ahead[..Math.Min(Stretch, ahead.Length / Block * Block)];
    }

    // Optimised at once: unoptimised vector code is slower than a plain loop.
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

    /// <summary>The length of the shortest start of the text that squeezes to this many bytes.</summary>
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

    /// <summary>A bit for each byte that is not whitespace after whitespace.</summary>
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
