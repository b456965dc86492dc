using System.Data.Common;
using System.Text.RegularExpressions;
using Npgsql;

namespace Judge.Data.Database;

/// <summary>
/// Reads the two ways to name a PostgreSQL database: Npgsql's key=value pairs, and the URL that hosting services hand
/// out.
/// </summary>
internal static partial class PostgresAddress
{
    private static readonly string[] UrlParts = ["Username", "Password", "Host", "Port", "Database"];

    /// <summary>The URL parameters whose Npgsql keyword differs by more than underscores for spaces.</summary>
    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["connect_timeout"] = "Timeout",
        ["sslmode"] = "SSL Mode",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["gssencmode"] = "GSS Encryption Mode",
    };

    public static bool Matches(string text) => Scheme().IsMatch(text) || HostKey().IsMatch(text);

    /// <summary>
    /// Returns null if the text is not a valid address. The parser's error is dropped, because it might quote part of
    /// the password.
    /// </summary>
    public static NpgsqlConnectionStringBuilder? Parse(string text)
    {
        try
        {
            // The pool is small because several processes share the server's default of 100 connections. GSS is off
            // because Npgsql prints an error when Kerberos is not installed.
            var address = new NpgsqlConnectionStringBuilder
            {
                MaxPoolSize = 20,
                ApplicationName = "judge",
                GssEncryptionMode = GssEncryptionMode.Disable,
            };
            foreach (var (key, value) in Scheme().IsMatch(text) ? PairsOfUrl(text.Trim()) : Pairs(text))
            {
                address[key] = value;
            }

            // An = in the host's name means that the pairs were separated by spaces, not semicolons. The name may then
            // hold the password, so it must not reach an error message.
            return string.IsNullOrEmpty(address.Host) || address.Host.Contains('=') ? null : address;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            return null;
        }
    }

    private static IEnumerable<(string, string)> Pairs(string text)
    {
        var pairs = new DbConnectionStringBuilder { ConnectionString = text };
        return pairs.Keys.Cast<string>().Select(key => (key, (string)pairs[key]));
    }

    private static IEnumerable<(string, string)> PairsOfUrl(string text)
    {
        var url = Url().Match(text) is { Success: true } match ? match.Groups : throw new FormatException();
        foreach (var part in UrlParts.Where(part => url[part].Length > 0))
        {
            yield return (part, Uri.UnescapeDataString(url[part].Value));
        }

        foreach (var parameter in url["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var (key, value) = parameter.Split('=', 2) is [var left, var right]
                ? (left, Uri.UnescapeDataString(right))
                : throw new FormatException();
            yield return (
                Keywords.GetValueOrDefault(key, key.Replace('_', ' ')),
                key == "sslmode" ? value.Replace("-", "") : value
            );
        }
    }

    [GeneratedRegex(@"^\s*postgres(ql)?:", RegexOptions.IgnoreCase)]
    private static partial Regex Scheme();

    [GeneratedRegex(@"(^|;)\s*(host|server)\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex HostKey();

    // The password runs to the last @, because people paste passwords with an unescaped @, / or #.
    [GeneratedRegex(
        @"^\w+://((?<Username>[^:/?]*)(:(?<Password>.*))?@)?(\[(?<Host>[^\]]*)\]|(?<Host>[^:/?@]*))(:(?<Port>\d+))?(/(?<Database>[^?]*))?(\?(?<query>.*))?$"
    )]
    private static partial Regex Url();
}
