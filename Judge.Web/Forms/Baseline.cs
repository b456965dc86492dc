using System.Buffers.Text;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Forms;

/// <summary>What a form's fields held when it was drawn. It travels in the form, and is not stored.</summary>
/// <param name="Query">The query of the page that draws the form.</param>
internal sealed record Baseline(string Query, Merging Merging, IReadOnlyList<Baseline.Entry> Entries)
{
    public const string Field = "_was";

    /// <summary>Null if there is nothing to merge. A form of buttons alone acts on what its sender saw.</summary>
    public static Baseline? Of(string query, Merging merging, IReadOnlyList<DrawnField> fields)
    {
        List<Entry> entries = [.. Merged(fields, merging).Select(field => new Entry(field.Id, HashOf(field.Values)))];
        return entries.Count > 0 && fields.Any(field => field.Id.Kind != FieldKind.Hidden)
            ? new(query, merging, entries)
            : null;
    }

    /// <summary>The fields that take part in a merge.</summary>
    public static IEnumerable<DrawnField> Merged(IEnumerable<DrawnField> fields, Merging merging) =>
        fields.Where(field =>
            merging == Merging.Edits || (merging == Merging.Adds && field.Id.Kind == FieldKind.Hidden)
        );

    public static string HashOf(IEnumerable<string> values) =>
        Base64Url.EncodeToString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(values)).AsSpan(0, 12));

    /// <summary>Null unless this site wrote it.</summary>
    public static Baseline? Read(string text, HttpContext http)
    {
        try
        {
            var packed = new MemoryStream(Protector(http).Unprotect(Base64Url.DecodeFromChars(text)));
            using var json = new DeflateStream(packed, CompressionMode.Decompress);
            return JsonSerializer.Deserialize<Baseline>(json);
        }
        catch (Exception error) when (error is CryptographicException or FormatException)
        {
            return null;
        }
    }

    public string Write(HttpContext http)
    {
        using var packed = new MemoryStream();
        using (var json = new DeflateStream(packed, CompressionLevel.Optimal))
        {
            JsonSerializer.Serialize(json, this);
        }

        return Base64Url.EncodeToString(Protector(http).Protect(packed.ToArray()));
    }

    private static IDataProtector Protector(HttpContext http) =>
        http.RequestServices.GetRequiredService<IDataProtectionProvider>().CreateProtector(nameof(Baseline));

    internal sealed record Entry(FieldId Id, string Hash);
}
