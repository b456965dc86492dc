using System.Net;
using Judge.Core;
using Microsoft.AspNetCore.Http;

namespace Judge.Cli.Hosting;

/// <summary>
/// Checks <c>--urls</c>. Kestrel treats a host that it cannot parse as "every interface", so a typo would open the site
/// to the network.
/// </summary>
internal static class ListenUrls
{
    public static string[] Parse(string urls)
    {
        var parts = urls.Split(';', StringSplitOptions.TrimEntries);
        return Array.Find(parts, url => !IsValid(url)) is not { } wrong
            ? parts
            : throw new BadInputException(
                $"Cannot listen on '{wrong}'. Write http://ADDRESS:PORT, where ADDRESS is an IP address, "
                    + "localhost, or * for every interface. For HTTPS, put a proxy in front."
            );
    }

    private static bool IsValid(string url)
    {
        try
        {
            var address = BindingAddress.Parse(url);
            return address is { Scheme: "http", PathBase: "", Port: >= 0 and <= IPEndPoint.MaxPort }
                && (
                    address is { Host: "*" } or { Host: "localhost", Port: > 0 }
                    || (
                        IPAddress.TryParse(address.Host, out _)
                        && !address.Host.Contains("]:", StringComparison.Ordinal)
                    )
                );
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
