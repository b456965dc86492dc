using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace Judge.Checkers;

/// <summary>Whose file a reader reads, which decides who is blamed when it is malformed.</summary>
internal enum Party
{
    Input,
    Jury,
    Contestant,
}

/// <summary>
/// Reads tokens however they are spaced. No content of the file can make it allocate more memory or overflow a number.
/// </summary>
internal sealed class TokenReader
{
    /// <summary>A longer token is handed out in pieces of this size.</summary>
    private const int LongestToken = 4096;

    private readonly Party party;

    public TokenReader(Stream stream, Party party, byte[]? window = null)
    {
        this.party = party;
        Cursor = new ByteCursor(stream, window);
        Cursor.SkipByteOrderMark();
    }

    public ByteCursor Cursor { get; }

    /// <summary>
    /// The place that this reader's failures report, so that a picture can mark it. A checker updates it as it reads.
    /// </summary>
    public Place? Place { get; set; }

    /// <summary>Whether the last <see cref="Next"/> gave only a piece of an over-long token.</summary>
    public bool TokenContinues { get; private set; }

    public bool AtEnd
    {
        get
        {
            Cursor.SkipSpace();
            return Cursor.Peek() == ByteCursor.End;
        }
    }

    /// <summary>Parses an integer as programs print one: an optional minus, then digits with no leading zero.</summary>
    public static bool TryParseInteger(ReadOnlySpan<byte> token, out long value)
    {
        value = 0;
        var negative = token is [(byte)'-', ..];
        var digits = negative ? token[1..] : token;
        if (digits.Length is 0 or > 19 || (digits[0] == '0' && token.Length > 1))
        {
            return false;
        }

        // Nineteen digits always fit an unsigned 64-bit number.
        ulong magnitude = 0;
        foreach (var digit in digits)
        {
            if (!char.IsAsciiDigit((char)digit))
            {
                return false;
            }

            magnitude = (magnitude * 10) + (uint)(digit - '0');
        }

        value = unchecked(negative ? -(long)magnitude : (long)magnitude);
        return magnitude <= (negative ? 1UL << 63 : long.MaxValue);
    }

    /// <summary>
    /// Returns the next token, or an empty span at the end of the file. The span is valid until the next read.
    /// </summary>
    public ReadOnlySpan<byte> Next()
    {
        Cursor.SkipSpace();
        var ahead = Cursor.Ahead(LongestToken + 1);
        var (length, most) = (0, Math.Min(ahead.Length, LongestToken));
        while (length < most && !ByteCursor.IsSpace(ahead[length]))
        {
            length++;
        }

        TokenContinues = length < ahead.Length && !ByteCursor.IsSpace(ahead[length]);
        Cursor.Advance(length);
        return ahead[..length];
    }

    /// <param name="what">The value's name in an error message, such as "the number of drinks".</param>
    /// <param name="number">
    /// An index to show after the name, as in "moment 7". Passing it separately saves a loop from building strings.
    /// </param>
    public long ReadLong(string what, long min = long.MinValue, long max = long.MaxValue, int? number = null)
    {
        if (ParseShortInteger(Cursor.Ahead(), out var value) is > 0 and var length && value >= min && value <= max)
        {
            Cursor.Advance(length);
            TokenContinues = false;
            return value;
        }

        return ReadAnyLong(what, min, max, number);
    }

    public int ReadInt(string what, int min, int max, int? number = null) => (int)ReadLong(what, min, max, number);

    /// <summary>
    /// Reads an integer without throwing. Pictures use it to draw as much of a malformed output as they can.
    /// </summary>
    public bool TryReadLong(out long value) => TryParseInteger(Next(), out value);

    /// <summary>Reads a finite number, with or without a point or an exponent.</summary>
    public double ReadReal(string what, double min = double.MinValue, double max = double.MaxValue)
    {
        var token = Next();
        return
            !TokenContinues
            && double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && value >= min
            && value <= max
            ? value
            : throw Unexpected(token, $"{what}, a number in its range");
    }

    /// <summary>Reads any token of up to the given number of bytes.</summary>
    public string ReadWord(string what, int longest)
    {
        List<byte> word = [.. Next()];
        while (TokenContinues && word.Count <= longest)
        {
            word.AddRange(Next());
        }

        return word.Count > 0 && word.Count <= longest
            ? Encoding.UTF8.GetString([.. word])
            : throw Unexpected([.. word], $"{what}, a word of at most {longest} characters");
    }

    public string ReadChoice(params ReadOnlySpan<string> words)
    {
        var token = Next();
        foreach (var word in words)
        {
            if (Ascii.Equals(token, word))
            {
                return word;
            }
        }

        throw Unexpected(token, string.Join(" or ", words));
    }

    public void ReadEnd()
    {
        if (Next() is { IsEmpty: false } token)
        {
            throw Unexpected(token, "nothing more");
        }
    }

    public CheckFailedException Unexpected(ReadOnlySpan<byte> token, string expected) =>
        Failure(
            token.IsEmpty
                ? $"Expected {expected}, but the {(party == Party.Contestant ? "output" : "file")} ends."
                : $"Line {Cursor.Line}: expected {expected}, found {ByteCursor.Quote(token)}."
        );

    /// <summary>
    /// Builds the exception for a broken rule. It is a wrong answer in the contestant's file, and a fault of the jury
    /// in any other.
    /// </summary>
    public CheckFailedException Failure(string message, Place? place = null) =>
        party switch
        {
            Party.Contestant => Checker.Wrong(message, place ?? Place),
            Party.Jury => Checker.JuryFault($"The jury's answer is faulty. {message}"),
            _ => Checker.JuryFault($"The input is faulty. {message}"),
        };

    /// <summary>
    /// The fast path for the usual token, an integer of up to eight digits. It is parsed as one 64-bit word, with no
    /// branch per digit.
    /// </summary>
    /// <returns>The offset of the token's end, or 0 for any other token and near the end of the text.</returns>
    private static int ParseShortInteger(ReadOnlySpan<byte> text, out long value)
    {
        value = 0;
        var start = 0;
        while (start < text.Length && ByteCursor.IsSpace(text[start]))
        {
            start++;
        }

        if (text.Length - start < 10)
        {
            return 0;
        }

        // The XOR turns digits into the bytes 0 to 9, and only those stay below 0x80 when 0x76 is added. So the first
        // high bit marks the end of the digits. A carry can only corrupt bytes after that.
        var sign = text[start] == '-' ? 1 : 0;
        var word = BinaryPrimitives.ReadUInt64LittleEndian(text[(start + sign)..]) ^ 0x3030303030303030;
        var digits = BitOperations.TrailingZeroCount(((word + 0x7676767676767676) | word) & 0x8080808080808080) / 8;
        if (digits == 0 || !ByteCursor.IsSpace(text[start + sign + digits]) || ((byte)word == 0 && sign + digits > 1))
        {
            return 0;
        }

        // Adjacent digits are combined into numbers of two digits, then four, then eight.
        word <<= 64 - (8 * digits);
        word = ((word * 10) + (word >> 8)) & 0x00FF00FF00FF00FF;
        word = ((word * 100) + (word >> 16)) & 0x0000FFFF0000FFFF;
        value = (uint)((word * 10_000) + (word >> 32)) * (1L - (2 * sign));
        return start + sign + digits;
    }

    private long ReadAnyLong(string what, long min, long max, int? number)
    {
        var token = Next();
        if (TryParseInteger(token, out var value) && value >= min && value <= max)
        {
            return value;
        }

        var range = (min, max) is (long.MinValue, long.MaxValue)
            ? "a 64-bit integer"
            : $"an integer from {min} to {max}";
        throw Unexpected(token, number is null ? $"{what}, {range}" : $"{what} {number}, {range}");
    }
}
