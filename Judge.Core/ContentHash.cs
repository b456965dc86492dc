using System.Security.Cryptography;

namespace Judge.Core;

/// <summary>
/// SHA-256 in lower-case hexadecimal. It names blobs, and the database stores it in place of tokens and keys.
/// </summary>
public static class ContentHash
{
    public static string Of(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static bool IsValid(string text) => text.Length == 64 && text.All(char.IsAsciiHexDigitLower);
}
