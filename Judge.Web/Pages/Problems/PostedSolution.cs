using System.Text;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Text;
using Judge.Web.Forms;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Judge.Web.Pages.Problems;

/// <summary>
/// The editor's form. The framework's reader drops a whole form when one part is too large; this one keeps the start
/// of each part, so that a huge file chosen by mistake does not lose the typed code.
/// </summary>
internal sealed class PostedSolution
{
    public static readonly ByteSize LargestPart = Bounds.EditorPart;
    private const int LargestField = Bounds.EditorField;
    private const int MostParts = Bounds.EditorParts;

    private static readonly string[] LargeParts =
    [
        "source",
        "file",
        "input",
        VisualiserForm.InputField,
        VisualiserForm.InputField + VisualiserForm.FileSuffix,
        VisualiserForm.OutputField,
        VisualiserForm.OutputField + VisualiserForm.FileSuffix,
    ];

    private readonly Dictionary<string, Part> parts = [];

    /// <summary>The name of the chosen file, if one was chosen.</summary>
    public string? FileName { get; private set; }

    public string Typed => TextFile.Normalise(this["source"] ?? "");

    public bool IsTypedCut => parts.GetValueOrDefault("source")?.IsCut ?? false;

    /// <summary>Null for a field that is absent or empty.</summary>
    public string? this[string field] =>
        parts.GetValueOrDefault(field) is { Bytes.Length: > 0 } part ? Encoding.UTF8.GetString(part.Bytes) : null;

    public static async Task<PostedSolution> ReadAsync(HttpRequest request)
    {
        var form = new PostedSolution();
        try
        {
            await (
                request.GetMultipartBoundary() is { Length: > 0 } boundary
                    ? form.ReadPartsAsync(request, boundary)
                    : form.ReadFieldsAsync(request)
            );
        }
        catch (Exception error)
            when (error
                    is (IOException or InvalidDataException or NotSupportedException)
                        and not BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }
            )
        {
            throw new BadInputException("The form did not arrive whole. Go back and send it again.", error);
        }

        using var digest = new FormDigest();
        foreach (var (name, part) in form.parts)
        {
            digest.Add(name, form.FileName);
            digest.Append(part.Bytes);
        }

        await (SentForm.Of(request.HttpContext)?.ClaimAsync(form[FormKey.Field], digest) ?? Task.CompletedTask);
        return form;
    }

    public async Task<string> DecodeFileAsync(ByteSize limit)
    {
        var file = parts.GetValueOrDefault("file");
        if (FileName is null || file is null || file.IsCut)
        {
            throw new BadInputException(
                $"{FileName ?? "The file"} is "
                    + $"{(file is { IsCut: true } ? "far larger than the source limit" : "missing")}. "
                    + "Choose the file with the source code."
            );
        }

        using var bytes = new MemoryStream(file.Bytes);
        return await SourceCode.ReadAsync(bytes, FileName, limit);
    }

    /// <summary>An input or an output for the visualiser: its file if one was chosen, or else its typed text.</summary>
    /// <param name="what">The word for it in an error.</param>
    public string DrawnText(string field, string what)
    {
        var file = parts.GetValueOrDefault(field + VisualiserForm.FileSuffix) is { Bytes.Length: > 0 } chosen
            ? chosen
            : null;
        return (file ?? parts.GetValueOrDefault(field)) is { IsCut: true }
                ? throw new BadInputException($"The {what} is larger than {LargestPart}. 'judge draw' takes any size.")
            : file is null ? this[field] ?? ""
            : TextFile.Decode(file.Bytes, $"The {what}");
    }

    /// <summary>The chosen language, unless the file's extension belongs to another.</summary>
    public string? LanguageAmong(OfferedLanguages languages) =>
        FileName is null
        || (
            languages
                .Find(this["language"])
                ?.Extensions.Contains(Path.GetExtension(FileName), StringComparer.OrdinalIgnoreCase)
            ?? false
        )
            ? this["language"]
            : languages.ForFile(FileName)?.Id ?? this["language"];

    private async Task ReadFieldsAsync(HttpRequest request)
    {
        foreach (var (name, value) in request.HasFormContentType ? await request.ReadFormAsync() : FormCollection.Empty)
        {
            parts[name] = new Part(Encoding.UTF8.GetBytes(value.ToString()), IsCut: false);
        }
    }

    private async Task ReadPartsAsync(HttpRequest request, string boundary)
    {
        var reader = new MultipartReader(boundary, request.Body, bufferSize: 64 * 1024);
        for (var count = 0; count < MostParts && await reader.ReadNextSectionAsync() is { } section; count++)
        {
            var header = section.GetContentDispositionHeader();
            var name = HeaderUtilities.RemoveQuotes(header?.Name ?? "").ToString();
            if (name == "file" && header!.IsFileDisposition())
            {
                FileName = section.AsFileSection()!.FileName is { Length: > 0 } chosen ? chosen : null;
            }

            parts[name] = await ReadStartAsync(
                section.Body,
                LargeParts.Contains(name) ? LargestPart.Bytes : LargestField
            );
        }

        // The anti-forgery check looks for its token here, and the body cannot be read twice.
        request.Form = new FormCollection(
            parts.Keys.Except(LargeParts).ToDictionary(name => name, name => new StringValues(this[name]))
        );
    }

    private static async Task<Part> ReadStartAsync(Stream body, long limit)
    {
        using var kept = new MemoryStream();
        var buffer = new byte[64 * 1024];
        long total = 0;
        for (int count; (count = await body.ReadAsync(buffer)) > 0; total += count)
        {
            kept.Write(buffer, 0, (int)Math.Clamp(limit - total, 0, count));
        }

        return new Part(kept.ToArray(), total > limit);
    }

    private sealed record Part(byte[] Bytes, bool IsCut);
}
