using System.Buffers.Binary;
using System.Net;
using System.Text.RegularExpressions;
using Judge.Core.Text;

namespace Judge.Core.Contests;

/// <summary>A list of IP addresses, networks such as 10.0.3.0/24, and ranges such as 10.0.3.20-10.0.3.45.</summary>
public sealed partial class AddressRanges
{
    private readonly List<(string Text, UInt128 First, UInt128 Last)> ranges;

    private AddressRanges(List<(string, UInt128, UInt128)> ranges) => this.ranges = ranges;

    /// <summary>
    /// Items may be separated by commas, semicolons, spaces or lines. An empty list allows any address.
    /// </summary>
    public static AddressRanges Parse(string? text)
    {
        var items = Separators().Split(Dash().Replace(text ?? "", "-")).Where(item => item != "").Distinct().ToList();
        return items.Count > Bounds.ExamRanges
            ? throw new BadInputException(
                $"An exam allows at most {Bounds.ExamRanges} addresses and ranges. Join some into a range."
            )
            : new([.. items.Select(RangeOf)]);
    }

    /// <summary>
    /// An address alone is read as a network of one. Null if the text is neither. The framework reads "10.1" as
    /// 10.0.0.1, but that is almost always a typo, so it is refused.
    /// </summary>
    public static IPNetwork? NetworkOf(string text) =>
        (text.Contains(':') || text.Count(c => c == '.') == 3)
        && IPNetwork.TryParse(text.Contains('/') ? text : text + (text.Contains(':') ? "/128" : "/32"), out var network)
            ? network
            : null;

    public bool Allows(IPAddress? address) =>
        ranges.Count == 0
        || (
            address is not null
            && NumberOf(address) is var number
            && ranges.Exists(range => range.First <= number && number <= range.Last)
        );

    public override string ToString() => string.Join(", ", ranges.Select(range => range.Text));

    private static (string, UInt128, UInt128) RangeOf(string text)
    {
        if (
            text.Split('-') is [var from, var to]
            && AddressOf(from) is { } first
            && AddressOf(to) is { } last
            && from.Contains(':') == to.Contains(':')
            && NumberOf(first) <= NumberOf(last)
        )
        {
            return (text, NumberOf(first), NumberOf(last));
        }

        var network = (AddressOf(text.Split('/')[0]) is null ? null : NetworkOf(text))
            ?? throw new BadInputException(
                $"'{text.Head(100)}' is no address or range. "
                    + "Write 10.0.3.7 for one computer, 10.0.3.0/24 for a network, or 10.0.3.20-10.0.3.45."
            );
        var freeBits = (text.Contains(':') ? 128 : 32) - network.PrefixLength;
        var free = freeBits == 128 ? UInt128.MaxValue : (UInt128.One << freeBits) - 1;
        return (text, NumberOf(network.BaseAddress) & ~free, NumberOf(network.BaseAddress) | free);
    }

    // The framework reads "010.0.0.1" as 8.0.0.1, so an IPv4 address must be written in its one plain form.
    private static IPAddress? AddressOf(string text) =>
        IPAddress.TryParse(text, out var address) && (text.Contains(':') ? text[0] != '[' : $"{address}" == text)
            ? address
            : null;

    /// <summary>An IPv4 address is numbered as its IPv6 form, which is how a dual-stack listener reports it.</summary>
    private static UInt128 NumberOf(IPAddress address) =>
        BinaryPrimitives.ReadUInt128BigEndian(address.MapToIPv6().GetAddressBytes());

    [GeneratedRegex(@"[\s,;]+")]
    private static partial Regex Separators();

    [GeneratedRegex(@"[ \u00a0]{0,8}[-–—][ \u00a0]{0,8}")]
    private static partial Regex Dash();
}
