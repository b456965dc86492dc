using System.Net;
using Judge.Core;
using Judge.Core.Contests;

namespace Judge.Web.Hosting;

/// <summary>The reverse proxy in front of the site, if there is one.</summary>
/// <param name="PublicUrl">The address that people open, where it is not the one that the server listens on.</param>
/// <param name="Trusted">Who may say, in X-Forwarded-For and X-Forwarded-Proto, where a request came from.</param>
public sealed record ProxySettings(Uri? PublicUrl, IReadOnlyList<IPNetwork> Trusted)
{
    public static ProxySettings None { get; } = new(null, []);

    /// <param name="proxies">
    /// Addresses and networks, separated by commas. With a public address, the default is this machine.
    /// </param>
    public static ProxySettings Parse(string? publicUrl, string? proxies)
    {
        var trusted = (proxies ?? (publicUrl is null ? "" : "127.0.0.0/8,::1")).Split(
            ',',
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        return new ProxySettings(publicUrl is null ? null : ParseUrl(publicUrl), [.. trusted.Select(ParseNetwork)]);
    }

    private static Uri ParseUrl(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", PathAndQuery: "/", Fragment: "", UserInfo: "" }
            ? url
            : throw new BadInputException(
                $"'{text}' cannot be the public address. "
                    + "Write it as https://judge.example.org: the site needs a host of its own, with no path."
            );

    private static IPNetwork ParseNetwork(string text) =>
        AddressRanges.NetworkOf(text)
        ?? throw new BadInputException(
            $"'{text}' cannot be a proxy. "
                + "Give IP addresses or networks, parted by commas, as in 10.0.0.5,10.1.0.0/24."
        );
}
